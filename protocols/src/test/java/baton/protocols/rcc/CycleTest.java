package baton.protocols.rcc;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.SmallTables.W;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.Z;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.Races;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each member of the family does when two transactions take two rows in opposite orders. */
class CycleTest {
    @Test
    void underOrderAReadGoesBeforeAWriterThatHasMadeFewerAccesses() {
        try (Script script = Script.of(new RccFamily.RccO()).row(X, 5).start()) {
            Session reader = script.begin();
            Session writer = script.begin();
            reader.add(Y, A, 1);
            reader.read(item(15), A);
            writer.add(X, A, 1);

            assertThat(reader.read(X, A).value()).isEqualTo(5);
            assertThat(writer.commit().isBlocked()).isTrue();
            reader.commit();
            assertThat(writer.isCommitted()).isTrue();
        }
    }

    @Test
    void rccRunsThroughACycleAndAbortsAllOfItAtCommit() {
        try (Script script = Script.of(new RccFamily.Rcc()).start()) {
            Session older = script.begin();
            Session younger = script.begin();

            assertThat(cross(older, younger).isDone()).isTrue();
            assertThat(younger.read(Z, A).isDone()).isTrue();

            assertThat(older.commit().cause()).isEqualTo("deadlock");
            assertThat(younger.commit().cause()).isEqualTo("deadlock");
        }
    }

    @Test
    void rccDFindsTheCycleAtTheAccessThatClosesIt() {
        try (Script script = Script.of(new RccFamily.RccD()).start()) {
            Session older = script.begin();
            Session younger = script.begin();
            older.add(X, A, 1);
            younger.add(Y, A, 1);
            older.read(Z, A);
            younger.add(X, A, 1);
            older.read(W, A);

            older.read(Y, A);

            assertThat(younger.read(Z, A).cause()).isEqualTo("deadlock");
        }
    }

    @Test
    void rccWWoundsTheYoungerBeforeACycleCanForm() {
        try (Script script = Script.of(new RccFamily.RccW()).start()) {
            Session older = script.begin();
            Session younger = script.begin();

            assertThat(cross(older, younger).value()).isZero();
            older.commit();

            assertThat(older.isCommitted()).isTrue();
            assertThat(younger.commit().cause()).isEqualTo("wounded");
        }
    }

    @Test
    void rccWWoundsEvenWhereNoCycleWouldForm() {
        try (Script script = Script.of(new RccFamily.RccW()).start()) {
            Session older = script.begin();
            Session younger = script.begin();
            younger.add(X, A, 1);
            older.add(X, A, 1);

            assertThat(younger.commit().cause()).isEqualTo("wounded");
        }
    }

    @Test
    void oneEdgeThatClosesTwoCyclesCostsTheYoungestOfEach() {
        try (Script script = Script.of(new RccFamily.RccD()).start()) {
            Session oldest = script.begin();
            List<Session> readers = List.of(script.begin(), script.begin());
            oldest.add(X, A, 1);
            for (Session reader : readers) {
                reader.read(X, A);
                reader.read(Y, A);
            }

            oldest.add(Y, A, 1);

            for (Session reader : readers) {
                assertThat(reader.read(Z, A).cause()).isEqualTo("deadlock");
            }
            oldest.commit();
            assertThat(oldest.isCommitted()).isTrue();
        }
    }

    @Test
    void theEdgesOfAnAbortedAttemptDoNotCountAgainstItsRetry() {
        try (Script script = Script.of(new RccFamily.Rcc()).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.write(X, A, 1);
            t2.read(X, A);
            t1.write(X, A, 2);
            assertThat(t2.commit().isAborted()).isTrue();

            t2.retry().add(Y, A, 1);
            t1.add(Y, A, 1);
            t1.commit();
            t2.commit();

            assertThat(List.of(t1, t2)).allMatch(Session::isCommitted);
        }
    }

    @ParameterizedTest
    @CsvSource({"on,true", "off,false"})
    void aStarvingTransactionGetsThroughOnlyWithTheGuard(String guard, boolean getsThrough) {
        try (Script script = Script.of(new RccFamily.Rcc())
                .option("starvation-guard", guard)
                .option("starvation-aborts", "2")
                .start()) {
            Session older = script.begin();
            Session younger = script.begin();
            for (int round = 0; round < 2; round++) {
                cross(older, younger);
                assertThat(older.commit().isAborted()).isTrue();
                assertThat(younger.commit().isAborted()).isTrue();
                older.retry();
                younger.retry();
            }

            cross(older, younger);
            older.commit();
            younger.commit();

            assertThat(List.of(older, younger)).allMatch(session -> session.isCommitted() == getsThrough);
        }
    }

    @Test
    void rccOReadsBeforeItsDescendantAndBothCommit() {
        try (Script script = Script.of(new RccFamily.RccO()).row(Y, 5).start()) {
            Session t1 = script.begin();
            Session descendant = script.begin();
            t1.add(X, A, 1);
            descendant.add(Y, A, 1);
            descendant.add(X, A, 1);
            descendant.commit();

            assertThat(t1.read(Y, A).value()).isEqualTo(5);
            t1.commit();

            assertThat(List.of(t1, descendant)).allMatch(Session::isCommitted);
            assertThat(script.committed(Y, A)).isEqualTo(6);
        }
    }

    @Test
    void rccOStaysBeforeAWriterThatItPassedWhenThePathToItVanishes() {
        try (Script script = Script.of(new RccFamily.RccO()).workers(4).start()) {
            Session reader = script.begin();
            Session link = script.begin();
            Session writer = script.begin();
            reader.write(X, A, 1);
            link.read(X, A);
            link.read(Z, A);
            writer.write(Z, A, 1);
            writer.write(Y, A, 1);
            writer.commit();
            assertThat(reader.read(Y, A).value()).isZero();

            reader.write(X, A, 2);
            assertThat(link.commit().isAborted()).isTrue();

            assertThat(writer.isBlocked()).isTrue();
            reader.commit();
            assertThat(writer.isCommitted()).isTrue();
        }
    }

    @Test
    void rccOFollowsADescendantThatStartsToCommitAsTheReadIsPlaced() {
        List<Long> seen = Races.atEveryPrimitive(Script.of(new RccFamily.RccO()), (script, pause) -> {
            Session reader = script.begin();
            Session quitter = script.begin();
            Session link = script.begin();
            Session writer = script.begin();
            reader.write(X, A, 1);
            quitter.write(W, A, 1);
            link.read(X, A);
            link.read(W, A);
            link.read(Z, A);
            writer.write(Z, A, 1);
            writer.write(Y, A, 1);
            writer.commit();

            Step read = pause.within(reader, session -> session.read(Y, A));
            quitter.rollback();
            link.commit();
            reader.resume();

            assertThat(read.value()).as("%s", script).isEqualTo(writer.isCommitted() ? 1 : 0);
            return read.value();
        });

        assertThat(seen).contains(0L, 1L);
    }

    @Test
    void rccOWritesOverOnlyTheDescendantsThatConflictOnThatRow() {
        try (Script script = Script.of(new RccFamily.RccO()).start()) {
            Session t1 = script.begin();
            Session conflicting = script.begin();
            Session bystander = script.begin();
            t1.add(X, A, 1);
            conflicting.add(X, A, 1);
            conflicting.add(Y, A, 1);
            t1.add(Z, A, 1);
            bystander.read(Z, A);
            bystander.add(Y, B, 1);

            assertThat(t1.add(Y, A, 1).value()).isZero();
            t1.commit();
            bystander.commit();

            assertThat(conflicting.commit().cause()).isEqualTo("overtaken");
            assertThat(List.of(t1, bystander)).allMatch(Session::isCommitted);
        }
    }

    /** Returns the access that would close the cycle. */
    private static Step cross(Session first, Session second) {
        first.add(X, A, 1);
        second.add(Y, A, 1);
        second.add(X, A, 1);
        return first.add(Y, A, 1);
    }
}
