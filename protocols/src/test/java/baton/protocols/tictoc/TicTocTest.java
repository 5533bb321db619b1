package baton.protocols.tictoc;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.Z;
import static baton.engine.stepping.SmallTables.item;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.silo.Silo;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicTocTest {
    @Test
    void commitsBeforeAWriterThatReplacedItsReadWhereSiloAborts() {
        assertThat(commitAfterItsReadIsReplaced(new TicToc())).isEqualTo("ok");
        assertThat(commitAfterItsReadIsReplaced(new Silo())).isEqualTo("validation");
    }

    @Test
    void extendingAReadMakesItsNextWriterCommitLater() {
        try (Script script = Script.of(new TicToc()).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.read(X, A);
            t1.write(Y, A, 1);
            t1.commit();
            assertThat(TsWord.rts(firstRowWord(t1))).isEqualTo(1);

            t2.write(X, A, 1);
            t2.commit();
            assertThat(TsWord.wts(firstRowWord(t2))).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"on, preemptive", "off, validation"})
    void preemptiveAbortFindsAReplacedReadBeforeLocking(String setting, String cause) {
        try (Script script =
                Script.of(new TicToc()).option("preemptive-abort", setting).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.read(X, A);
            t1.write(Y, A, 1);
            t2.write(X, A, 1);
            t2.commit();

            assertThat(t1.commit().cause()).isEqualTo(cause);
        }
    }

    @ParameterizedTest
    @CsvSource({"on, false", "off, true"})
    void noWaitLockingLetsGoOfItsLocksWhileItWaits(String setting, boolean blocksReaders) {
        Script.Builder setup = Script.of(new TicToc()).option("no-wait-locking", setting);
        List<Boolean> blocked = atEveryPrimitive(setup, (script, pause) -> {
            Session holder = script.begin();
            Session waiter = script.begin();
            holder.write(Y, A, 1);
            waiter.write(X, A, 2);
            waiter.write(Y, A, 2);
            pause.within(holder, Session::commit);
            waiter.commit();
            return script.begin().read(X, A).isBlocked();
        });

        assertThat(blocked.contains(true)).isEqualTo(blocksReaders);
    }

    @Test
    void anInsertCannotSlipInBeforeAScanThatHasCommitted() {
        try (Script script = Script.of(new TicToc()).start()) {
            Session inserter = script.begin();
            Session scanner = script.begin();
            extendToTimeOne(script.begin());
            inserter.read(X, A);
            scanner.scan(21, 29, A);
            scanner.write(X, A, 1);
            assertThat(scanner.commit().isDone()).isTrue();

            inserter.insert(item(25), 1);

            assertThat(inserter.commit().isAborted()).isTrue();
        }
    }

    @Property(tries = 200, seed = "1")
    void anExtensionReachesItsTimeAndMovesWtsOnlyWhenItMust(
            @ForAll @LongRange(max = 1L << 46) long wts, @ForAll @LongRange(max = 1 << 17) long delta) {
        long word = TsWord.extendedTo(TsWord.writtenAt(wts), wts + delta);

        assertThat(TsWord.rts(word)).isEqualTo(wts + delta);
        assertThat(TsWord.wts(word)).isBetween(wts, wts + delta);
        assertThat(TsWord.wts(word) == wts).isEqualTo(delta < 1 << 15);
    }

    private static String commitAfterItsReadIsReplaced(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            extendToTimeOne(script.begin());
            Session reader = script.begin();
            Session writer = script.begin();
            reader.read(X, A);
            writer.write(X, A, 1);
            writer.commit();
            reader.write(Y, A, 1);
            return reader.commit().cause();
        }
    }

    /** Makes the loaded version of X valid up to time 1. */
    private static void extendToTimeOne(Session session) {
        session.read(X, A);
        session.write(Z, A, 1);
        session.commit();
    }

    private static long firstRowWord(Session ended) {
        return ended.attempt().core().load(ended.attempt().access(0).word(0));
    }
}
