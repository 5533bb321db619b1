package baton.engine.conform;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Access;
import baton.api.Isolation;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Wait;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ExplorationTest {
    private static final long PATIENT = 60_000;

    @Test
    void aCorrectProtocolPasses() {
        Exploration exploration = exploring(Sketch::new, PATIENT);

        assertThat(exploration.run(1, 100, passed -> {})).isEmpty();
        assertThat(exploration.randomSchedules()).isEqualTo(100);
    }

    @Test
    void aProtocolThatPollsThroughItsCorePasses() {
        Protocol.Executors polling = worker -> new Sketch(worker) {
            @Override
            boolean lock(Access row) {
                for (int tries = 0; tries < 600; tries++) {
                    if (super.lock(row)) {
                        return true;
                    }
                }
                return false;
            }
        };

        assertThat(exploring(polling, PATIENT).run(1, 30, passed -> {})).isEmpty();
    }

    @Test
    void waitingInACircleIsADeadlock() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    boolean lock(Access row) {
                        while (!super.lock(row)) {
                            core.awaitChange(row.word(0), 1, Wait.ACCESS);
                        }
                        return true;
                    }
                }))
                .contains("deadlock", "T1 on worker 0 waits for a row", "T2 on worker 1 waits for a row");
    }

    @Test
    void locksThatOutliveAnAbortAreALivelock() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    public void abort() {
                        locked = 0;
                    }
                }))
                .contains("livelock", "has aborted 100 times");
    }

    @Test
    void pollingForEverIsALivelock() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    boolean lock(Access row) {
                        while (core.load(row.word(1)) == 0) {
                            core.fence();
                        }
                        return true;
                    }
                }))
                .contains("livelock", "primitives a worker still runs");
    }

    @Test
    void locksThatOutliveTheLastCommitAreFoundByTheAudit() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    void unlock() {
                        locked = 0;
                    }
                }))
                .contains("left something behind", "audit");
    }

    @Test
    void aLatchThatOutlivesItsAttemptIsNamed() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    boolean lock(Access row) {
                        core.latch(row.word(1));
                        return true;
                    }
                }))
                .contains("still holds a latch");
    }

    @Test
    void waitingUnderALatchIsNamed() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    boolean lock(Access row) {
                        core.latch(row.word(1));
                        core.await(() -> false, Wait.ACCESS);
                        return true;
                    }
                }))
                .contains("waits while it holds a latch");
    }

    @Test
    void anExceptionComesWithItsStack() {
        assertThat(failureOf(worker -> new Sketch(worker) {
                    @Override
                    public Outcome write(Access row, long columns) {
                        throw new ArithmeticException("broken write");
                    }
                }))
                .contains("the protocol threw", "ArithmeticException: broken write", ".write(ExplorationTest.java");
    }

    @Test
    void aLoopOutsideTheApiIsReportedAndDoesNotHangTheRun() {
        AtomicBoolean released = new AtomicBoolean();
        try {
            String account = failureOf(1_000, worker -> new Sketch(worker) {
                @Override
                boolean lock(Access row) {
                    while (!released.get()) {
                        Thread.onSpinWait();
                    }
                    return true;
                }
            });

            assertThat(account).contains("never returns from a loop");
        } finally {
            released.set(true);
        }
    }

    private static String failureOf(Protocol.Executors executors) {
        return failureOf(PATIENT, executors);
    }

    private static String failureOf(long patienceMillis, Protocol.Executors executors) {
        return exploring(executors, patienceMillis)
                .run(1, 0, passed -> {})
                .orElseThrow()
                .account();
    }

    private static Exploration exploring(Protocol.Executors executors, long patienceMillis) {
        Subject subject = new Subject(Sketch.protocol(executors), new Settings(Map.of()), Isolation.SERIALIZABLE);
        return new Exploration(List.of(subject), patienceMillis, false);
    }
}
