package baton.protocols.mv2pl;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.Z;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Isolation;
import baton.engine.stepping.Key;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class Mv2plTest {
    private final Script.Builder setup = Script.of(new Mv2pl());

    @Test
    void waitersAreServedOldestFirstAndNobodyIsWounded() {
        try (Script script = setup.start()) {
            Session oldest = script.begin();
            Session middle = script.begin();
            Session youngest = script.begin();
            youngest.add(X, A, 1);
            Step second = middle.add(X, A, 1);
            Step first = oldest.add(X, A, 1);

            assertThat(youngest.commit().isDone()).isTrue();
            assertThat(first.value()).isEqualTo(1);
            assertThat(second.isBlocked()).isTrue();
            assertThat(middle.waitsFor()).containsExactly(oldest.worker());
        }
    }

    @ParameterizedTest
    @EnumSource(Isolation.class)
    void theYoungestOfACycleIsTheVictimWhoeverClosesIt(Isolation level) {
        for (int closer = 0; closer < 3; closer++) {
            try (Script script = setup.isolation(level).start()) {
                List<Session> cycle = List.of(script.begin(), script.begin(), script.begin());
                List<Key> rows = List.of(X, Y, Z);
                for (int i = 0; i < 3; i++) {
                    cycle.get(i).add(rows.get(i), A, 1);
                }
                for (int i = closer + 1; i <= closer + 3; i++) {
                    cycle.get(i % 3).add(rows.get((i + 1) % 3), A, 1);
                }

                assertThat(cycle).map(Session::isAborted).containsExactly(false, false, true);
                assertThat(cycle.get(2).outcome().cause()).isEqualTo("deadlock");
                assertThat(cycle.get(1).isBlocked()).isFalse();
            }
        }
    }

    @Test
    void aYoungerWaiterOutsideTheCycleIsSpared() {
        try (Script script = setup.start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session bystander = script.begin();
            t1.add(X, A, 1);
            t2.add(Y, A, 1);
            Step outside = bystander.add(Y, A, 1);
            Step victim = t2.add(X, A, 1);

            t1.add(Y, A, 1);

            assertThat(victim.cause()).isEqualTo("deadlock");
            t1.commit();
            assertThat(outside.isDone()).isTrue();
        }
    }

    @Test
    void oneRequestBreaksEveryCycleThatItCloses() {
        try (Script script = setup.start()) {
            Session writer = script.begin();
            List<Session> readers = List.of(script.begin(), script.begin());
            writer.write(X, A, 1);
            readers.forEach(reader -> reader.read(Y, A));
            List<Step> waits = readers.stream().map(reader -> reader.read(X, A)).toList();

            assertThat(writer.write(Y, A, 1).isDone()).isTrue();
            assertThat(waits).map(Step::cause).containsExactly("deadlock", "deadlock");
        }
    }

    @Test
    void aCycleThroughAReaderThatQueuesBehindAWriterIsFound() {
        try (Script script = setup.start()) {
            Session holder = script.begin();
            Session writer = script.begin();
            Session reader = script.begin();
            holder.read(X, A);
            reader.write(Y, A, 1);
            writer.write(X, A, 1);
            Step queued = reader.read(X, A);

            assertThat(holder.read(Y, A).value()).isZero();
            assertThat(queued.cause()).isEqualTo("deadlock");
        }
    }

    @Test
    void anUpgradeGoesAheadOfTheWaitersButTwoUpgradesDeadlock() {
        try (Script script = setup.start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.read(X, A);
            t2.read(X, A);
            Step earlierWaiter = script.begin().write(X, A, 3);
            Step upgrade = t1.write(X, A, 1);

            assertThat(t2.write(X, A, 2).cause()).isEqualTo("deadlock");
            assertThat(upgrade.isDone()).isTrue();
            assertThat(earlierWaiter.isBlocked()).isTrue();
        }
    }

    @Test
    void twoRequestsThatRaceToCloseACycleCannotBothMissIt() {
        List<String> outcomes = atEveryPrimitive(setup, (script, pause) -> {
            Session older = script.begin();
            Session younger = script.begin();
            older.add(X, A, 1);
            younger.add(Y, A, 1);
            Step first = pause.within(older, session -> session.add(Y, A, 1));
            Step second = younger.add(X, A, 1);
            older.resume();
            return first.cause() + " " + second.cause();
        });

        assertThat(outcomes).containsOnly("ok deadlock");
    }

    @ParameterizedTest
    @EnumSource(Isolation.class)
    void onlyASerializableReadWaitsForAWriter(Isolation level) {
        try (Script script = setup.isolation(level).start()) {
            script.begin().write(X, A, 1);

            assertThat(script.begin().read(X, A).isBlocked()).isEqualTo(level == Isolation.SERIALIZABLE);
            assertThat(script.begin().readForUpdate(X, A).isBlocked()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"SERIALIZABLE, ok", "SNAPSHOT, write-conflict", "REPEATABLE_READ, ok", "READ_COMMITTED, ok"})
    void onlyAtSnapshotDoesTheFirstUpdaterWin(Isolation level, String cause) {
        try (Script script = setup.isolation(level).start()) {
            Session first = script.begin();
            first.add(X, A, 1);
            Step second = script.begin().add(X, A, 1);

            first.commit();

            assertThat(second.cause()).isEqualTo(cause);
        }
    }
}
