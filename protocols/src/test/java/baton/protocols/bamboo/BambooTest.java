package baton.protocols.bamboo;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.locking.StarvationGuard;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BambooTest {
    private final Script.Builder setup = Script.of(new Bamboo());

    @Test
    void anOlderWriterWoundsTheYoungerAndFollowsTheOlder() {
        try (Script script = setup.option("dynamic-timestamps", "off").start()) {
            Session oldest = script.begin();
            Session middle = script.begin();
            Session youngest = script.begin();
            oldest.add(X, A, 1);
            youngest.add(X, A, 100);

            assertThat(middle.add(X, A, 10).value()).isEqualTo(1);
            assertThat(youngest.commit().cause()).isEqualTo("wounded");
        }
    }

    @Test
    void aWoundAndACommitCannotBothSucceed() {
        List<String> outcomes = atEveryPrimitive(setup.option("dynamic-timestamps", "off"), (script, pause) -> {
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

    @ParameterizedTest
    @CsvSource({"on, ok", "off, wounded"})
    void withDynamicTimestampsTheHolderAtTheFirstConflictIsTheOlder(String setting, String cause) {
        try (Script script = setup.option("dynamic-timestamps", setting).start()) {
            Session beganFirst = script.begin();
            Session holder = script.begin();
            holder.add(X, A, 1);
            beganFirst.add(X, A, 1);

            assertThat(holder.commit().cause()).isEqualTo(cause);
        }
    }

    @ParameterizedTest
    @CsvSource({"31, on, false", "32, on, true", "32, off, false"})
    void aRetryKeepsItsTimestampOnlyOnceItStarves(int aborts, String guard, boolean kept) {
        try (Script script = setup.option("starvation-guard", guard).start()) {
            Session writer = script.begin();
            Session victim = script.begin();
            Session other = script.begin();
            for (int abort = 0; abort < aborts; abort++) {
                if (abort > 0) {
                    writer = writer.next();
                    victim = victim.retry();
                }
                writer.add(X, A, 1);
                victim.add(X, A, 1);
                writer.rollback();
                assertThat(victim.commit().cause()).isEqualTo("cascade");
            }
            other.add(Y, A, 1);
            victim.retry().add(Y, A, 1);

            assertThat(other.commit().isAborted()).isEqualTo(kept);
        }
    }

    @Test
    void ofTwoThatStarveOnlyTheOlderKeepsItsTimestamp() {
        try (Script script = setup.start()) {
            Session writer = script.begin();
            Session older = script.begin();
            Session younger = script.begin();
            Session other = script.begin();
            for (int abort = 0; abort < StarvationGuard.STARVING_ABORTS; abort++) {
                writer.add(X, A, 1);
                older.add(X, A, 1);
                younger.add(X, A, 1);
                writer.rollback();
                older.commit();
                younger.commit();
                writer = writer.next();
                older = older.retry();
                younger = younger.retry();
            }
            other.add(Y, A, 1);
            younger.add(Y, A, 1);

            assertThat(other.commit().isAborted()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"on, ok", "off, wounded"})
    void anOlderReaderPassesAYoungerWriterInsteadOfWoundingIt(String setting, String cause) {
        setup.option("dynamic-timestamps", "off").option("readers-pass", setting);
        try (Script script = setup.start()) {
            Session oldest = script.begin();
            Session reader = script.begin();
            Session youngest = script.begin();
            oldest.write(X, A, 1);
            youngest.write(X, A, 2);

            assertThat(reader.read(X, A).value()).isEqualTo(1);
            Step commit = youngest.commit();
            oldest.commit();
            assertThat(commit.isDone()).isFalse();
            reader.commit();
            assertThat(commit.cause()).isEqualTo(cause);
        }
    }

    @ParameterizedTest
    @CsvSource({"on, false", "off, true"})
    void aReadThatRetiresAsItAcquiresNeverMakesAWriterQueue(String setting, boolean canQueue) {
        List<Boolean> queued = atEveryPrimitive(setup.option("read-retire", setting), (script, pause) -> {
            Session reader = script.begin();
            Session writer = script.begin();
            pause.within(reader, session -> session.read(X, A));
            Step write = writer.write(X, A, 1);
            boolean waits = write.isBlocked() && !writer.waitsFor().isEmpty();
            reader.resume();
            assertThat(write.isDone()).isTrue();
            return waits;
        });

        assertThat(queued.contains(true)).isEqualTo(canQueue);
    }

    /** As in the authors' code: it retires if its place, from 0, is at most floor(accesses * (1 - delta)). */
    @ParameterizedTest
    @CsvSource({"0.6, true", "0.5, false", "0.15, false", "0, false"})
    void aWriteAmongTheLastAccessesDoesNotRetire(String delta, boolean kept) {
        try (Script script = setup.option("retire-delta", delta).start()) {
            Session writer = script.begin();
            writer.expectAccesses(2);
            writer.write(X, A, 1);
            writer.write(Y, A, 1);

            assertThat(script.begin().read(X, A).value()).isEqualTo(1);
            assertThat(script.begin().read(Y, A).isBlocked()).isEqualTo(kept);
        }
    }

    @Test
    void aKeptWriteRetiresOnceTheCommitWaitPassesItsShareOfTheRunningTime() {
        try (Script script = setup.option("retire-delta", "0.75").start()) {
            Session predecessor = script.begin();
            Session reader = script.begin();
            Session writer = script.begin();
            predecessor.write(X, A, 1);
            writer.expectAccesses(2);
            writer.read(X, A);
            writer.write(Y, A, 5);
            script.advance(1000);
            writer.commit();
            Step read = reader.read(Y, A);

            script.advance(749);
            assertThat(read.isBlocked()).isTrue();
            script.advance(1);
            assertThat(read.value()).isEqualTo(5);
        }
    }
}
