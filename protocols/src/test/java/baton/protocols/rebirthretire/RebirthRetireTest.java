package baton.protocols.rebirthretire;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.W;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.Z;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.protocols.bamboo.Bamboo;
import baton.protocols.locking.StarvationGuard;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RebirthRetireTest {
    private final Script.Builder setup = Script.of(new RebirthRetire());

    @Test
    void anOlderWriterIsRebornBehindAYoungerOneThatBambooWounds() {
        assertThat(fateOfAYoungerHolder(new RebirthRetire())).isEqualTo("ok");
        assertThat(fateOfAYoungerHolder(new Bamboo())).isEqualTo("wounded");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 63, 127})
    void onlyAHolderThatDependsOnTheRequesterIsWounded(int idleWorkers) {
        try (Script script = setup.workers(idleWorkers + 4).start()) {
            Session requester = script.begin();
            for (int i = 0; i < idleWorkers; i++) {
                script.begin().commit();
            }
            Session child = script.begin();
            Session grandchild = script.begin();
            Session stranger = script.begin();
            requester.add(X, A, 1);
            child.add(X, A, 1);
            child.add(Y, A, 1);
            stranger.add(Z, A, 1);
            grandchild.add(Z, A, 10);
            grandchild.add(Y, A, 1);

            assertThat(requester.add(Z, A, 100).value()).isEqualTo(1);

            assertThat(grandchild.commit().cause()).isEqualTo("wounded");
            List<Step> commits = List.of(child.commit(), requester.commit(), stranger.commit());
            assertThat(commits).allMatch(Step::isDone);
        }
    }

    @Test
    void descendantsAreRebornTooSoALaterCycleIsStillSeen() {
        try (Script script = setup.start()) {
            Session parent = script.begin();
            Session child = script.begin();
            Session holder = script.begin();
            parent.add(X, A, 1);
            child.add(X, A, 1);
            child.add(Z, A, 1);
            holder.add(Y, A, 1);
            parent.add(Y, A, 1);

            assertThat(holder.add(Z, A, 1).value()).isZero();
            assertThat(child.commit().cause()).isEqualTo("wounded");
        }
    }

    @Test
    void aDependencyOfAnEarlierAttemptIsNoCycle() {
        try (Script script = setup.start()) {
            Session requester = script.begin();
            Session holder = script.begin();
            requester.add(X, A, 1);
            holder.add(X, A, 1);
            requester.add(X, A, 1);
            assertThat(holder.commit().cause()).isEqualTo("re-update");
            holder.retry().add(Y, A, 1);

            assertThat(requester.add(Y, A, 1).value()).isEqualTo(1);
            assertThat(holder.commit().isDone()).isTrue();
        }
    }

    @Test
    void twoRequestsThatRaceToCloseACycleCannotBothMissIt() {
        List<Long> commits = atEveryPrimitive(setup, (script, pause) -> {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            t2.add(Y, A, 1);
            pause.within(t1, session -> session.add(Y, A, 1));
            t2.add(X, A, 1);
            t1.resume();
            t1.commit();
            t2.commit();
            assertThat(t1.hasEnded() && t2.hasEnded()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(script.committed(Y, A));
            return script.committed(X, A);
        });

        assertThat(commits).contains(1L).isSubsetOf(0L, 1L);
    }

    @Test
    void aDescendantThatJoinsDuringARebirthEndsUpBehindTheHolder() {
        List<String> outcomes = atEveryPrimitive(setup, (script, pause) -> {
            Session parent = script.begin();
            Session child = script.begin();
            Session latecomer = script.begin();
            Session holder = script.begin();
            parent.add(X, A, 1);
            child.add(X, A, 1);
            child.add(Z, A, 1);
            latecomer.add(W, A, 1);
            script.begin().read(W, A);
            holder.add(Y, A, 1);
            pause.within(parent, session -> session.add(Y, A, 1));
            latecomer.add(Z, A, 1);
            parent.resume();

            holder.add(W, A, 1);

            List<Step> commits = List.of(latecomer.commit(), child.commit(), parent.commit(), holder.commit());
            return commits.stream().map(Step::cause).toList().toString();
        });

        assertThat(outcomes).containsOnly("[wounded, ok, ok, ok]");
    }

    @Test
    void aWriteDoesNotNeedTheRowsLatchAsItDoesUnderBamboo() {
        int latched = writeIsBlockedByAPausedRequest(new Bamboo()).indexOf(true);

        assertThat(latched).isNotNegative();
        assertThat(writeIsBlockedByAPausedRequest(new RebirthRetire()).get(latched))
                .isFalse();
    }

    @Test
    void anOwnerThatHasToWaitLetsOthersRetireWhatItHasNotWritten() {
        try (Script script = setup.start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.readForUpdate(X, A);
            t2.readForUpdate(Y, A);
            Step first = t1.readForUpdate(Y, A);
            assertThat(first.isBlocked()).isTrue();

            assertThat(t2.readForUpdate(X, A).isDone()).isTrue();
            t2.commit();
            t1.commit();

            assertThat(t1.hasEnded() && t2.hasEnded()).isTrue();
            assertThat(t1.isCommitted()).isNotEqualTo(t2.isCommitted());
        }
    }

    @ParameterizedTest
    @CsvSource({"on, wounded", "off, ok"})
    void theGuardLetsAStarvingTransactionWound(String setting, String cause) {
        try (Script script = setup.option("starvation-guard", setting).start()) {
            Session starving = script.begin();
            Session source = script.begin();
            for (int i = 0; i < StarvationGuard.STARVING_ABORTS; i++) {
                source.write(X, A, 1);
                starving.add(X, A, 1);
                source.rollback();
                starving.commit();
                starving.retry();
                source = source.next();
            }
            source.add(Y, A, 1);
            starving.add(Y, A, 1);

            assertThat(source.commit().cause()).isEqualTo(cause);
        }
    }

    private static String fateOfAYoungerHolder(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session older = script.begin();
            Session younger = script.begin();
            older.add(X, A, 1);
            script.begin().add(X, A, 1);
            younger.add(Y, A, 1);
            older.add(Y, A, 1);
            older.commit();
            Step commit = younger.commit();
            assertThat(older.isCommitted()).isTrue();
            return commit.cause();
        }
    }

    private static List<Boolean> writeIsBlockedByAPausedRequest(Protocol protocol) {
        return atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session owner = script.begin();
            owner.readForUpdate(X, A);
            pause.within(script.begin(), session -> session.read(X, A));
            return owner.write(X, A, 1).isBlocked();
        });
    }
}
