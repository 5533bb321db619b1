package baton.protocols.contract;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import baton.protocols.woundwait.WoundWait;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ScriptTest {
    @Test
    void aBlockedStepAndThoseBehindItGoOnWhenTheHolderCommits() {
        try (Script script = Script.of(new WoundWait()).row(X, 5, 7).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            Step second = t2.add(X, A, 1);
            Step behind = t2.read(X, B, A);
            assertThat(second.isBlocked()).isTrue();
            assertThat(t2.waitsFor()).containsExactly(t1.worker());

            t1.commit();
            t2.commit();

            assertThat(second.value()).isEqualTo(6);
            assertThat(behind.values()).containsExactly(7L, 7L);
            assertThat(script.committed(X, A)).isEqualTo(7);
        }
    }

    @Test
    void aRetryKeepsItsAgeAndCountsTheAbort() {
        try (Script script = Script.of(new WoundWait()).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            long age = t2.attempt().age();
            t2.write(X, A, 2);
            t1.write(X, A, 1);
            assertThat(t2.commit().cause()).isEqualTo("wounded");

            t2.retry();

            assertThat(t2.attempt().age()).isEqualTo(age);
            assertThat(t2.attempt().aborts()).isEqualTo(1);
            assertThat(t2.read(X, A).isBlocked()).isTrue();
        }
    }

    @Test
    void anUpdateReachesTheProtocolBeforeItsStepReturns() {
        try (Script script = Script.of(new WoundWait()).start()) {
            Session t1 = script.begin();
            t1.read(X, A);
            t1.write(X, A, 1);

            assertThat(script.begin().read(X, A).isBlocked()).isTrue();
        }
    }

    @Test
    void scansInsertsAndDeletesShowInStepsAndInTheStore() {
        try (Script script = Script.of(new WoundWait()).start()) {
            Session t1 = script.begin();
            t1.insert(item(15), 3);
            assertThat(t1.delete(Y).found()).isTrue();
            assertThat(t1.scan(35, 0, 2, A).keys()).containsExactly(30L, 15L);
            t1.commit();

            assertThat(script.exists(Y)).isFalse();
            assertThat(t1.next().insert(item(15)).isFaulted()).isTrue();
        }
    }

    @Test
    void pausesReachBothSidesOfARace() {
        Set<Boolean> committed = new HashSet<>();
        boolean paused = true;
        for (int primitive = 1; paused; primitive++) {
            try (Script script = Script.of(new WoundWait()).start()) {
                Session older = script.begin();
                Session younger = script.begin();
                younger.add(X, A, 1);
                younger.pauseBefore(primitive).commit();
                paused = younger.isPaused();
                older.add(X, A, 10);
                younger.resume();
                older.commit();

                committed.add(younger.isCommitted());
                assertThat(script.committed(X, A)).isEqualTo(younger.isCommitted() ? 11 : 10);
            }
        }
        assertThat(committed).containsExactlyInAnyOrder(true, false);
    }
}
