package baton.protocols.woundwait;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WoundWaitTest {
    private final Script.Builder setup = Script.of(new WoundWait());

    @Test
    void aYoungerWriterWaitsUntilTheFirstCommits() {
        try (Script script = setup.start()) {
            Session older = script.begin();
            Session younger = script.begin();
            older.add(X, A, 1);
            Step second = younger.add(X, A, 1);
            assertThat(second.isBlocked()).isTrue();
            assertThat(younger.waitsFor()).containsExactly(older.worker());

            older.commit();

            assertThat(second.value()).isEqualTo(1);
        }
    }

    @Test
    void aWriterWoundsYoungerReadersAndWaitsForOlderOnes() {
        try (Script script = setup.start()) {
            Session older = script.begin();
            Session writer = script.begin();
            Session younger = script.begin();
            assertThat(younger.read(X, A).isDone()).isTrue();
            assertThat(older.read(X, A).isDone()).isTrue();

            Step write = writer.write(X, A, 1);

            assertThat(writer.waitsFor()).containsExactly(older.worker());
            assertThat(younger.commit().cause()).isEqualTo("wounded");
            assertThat(older.commit().isDone()).isTrue();
            assertThat(write.isDone()).isTrue();
        }
    }

    @Test
    void aWoundEndsTheVictimsOwnWait() {
        try (Script script = setup.start()) {
            Session older = script.begin();
            Session younger = script.begin();
            older.add(X, A, 1);
            younger.add(Y, A, 1);
            Step waiting = younger.add(X, A, 1);

            assertThat(older.add(Y, A, 1).value()).isZero();
            assertThat(waiting.cause()).isEqualTo("wounded");
        }
    }

    @Test
    void waitersAreServedOldestFirst() {
        try (Script script = setup.start()) {
            Session holder = script.begin();
            List<Session> waiters = List.of(script.begin(), script.begin(), script.begin(), script.begin());
            holder.add(X, A, 1);
            List<Step> steps =
                    Stream.of(2, 0, 3, 1).map(i -> waiters.get(i).add(X, A, 1)).toList();
            waiters.forEach(Session::commit);

            holder.commit();

            assertThat(steps).map(Step::value).containsExactly(3L, 1L, 4L, 2L);
        }
    }

    @Test
    void aReaderQueuesBehindAnOlderWaiterAndPassesAYoungerOne() {
        try (Script script = setup.start()) {
            Session holder = script.begin();
            Session olderReader = script.begin();
            Session writer = script.begin();
            Session youngerReader = script.begin();
            holder.read(X, A);
            writer.write(X, A, 1);

            assertThat(youngerReader.read(X, A).isBlocked()).isTrue();
            assertThat(olderReader.read(X, A).isDone()).isTrue();
        }
    }

    @Test
    void ofTwoUpgradesTheOlderWins() {
        try (Script script = setup.start()) {
            Session older = script.begin();
            Session younger = script.begin();
            older.read(X, A);
            younger.read(X, A);
            Step waiting = younger.write(X, A, 2);
            assertThat(waiting.isBlocked()).isTrue();

            assertThat(older.write(X, A, 1).isDone()).isTrue();
            assertThat(waiting.cause()).isEqualTo("wounded");
        }
    }

    @Test
    void aWoundAndACommitCannotBothSucceed() {
        List<String> outcomes = atEveryPrimitive(setup, (script, pause) -> {
            Session older = script.begin();
            Session younger = script.begin();
            younger.add(X, A, 1);
            Step commit = pause.within(younger, Session::commit);
            older.add(X, A, 10);
            older.commit();
            younger.resume();
            return commit.cause() + " " + script.committed(X, A);
        });

        assertThat(outcomes).containsOnly("wounded 10", "ok 11");
    }

    @Test
    void aVictimNeverSeesARowThatChangedUnderIt() {
        List<String> seen = atEveryPrimitive(setup, (script, pause) -> {
            Session older = script.begin();
            Session younger = script.begin();
            Step read = pause.within(younger, session -> session.read(X, A, B));
            older.write(X, A, 1);
            older.write(X, B, 1);
            older.commit();
            younger.resume();
            return read.isDone() ? read.values().toString() : read.cause();
        });

        assertThat(seen).containsOnly("[0, 0]", "[1, 1]", "wounded");
    }
}
