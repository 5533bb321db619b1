package baton.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.attempt.Counters;
import baton.engine.threads.NativeCore;
import org.junit.jupiter.api.Test;

class StopwatchTest {
    private final WorkerCore core = NativeCore.spinning(1).get(0);
    private final Window window = new Window(100, 200);
    private final Tally tally = new Tally(1, 1, new Counters());
    private final Stopwatch stopwatch = new Stopwatch(core, window, tally);

    @Test
    void onlyThePartOfALapInsideTheWindowIsBooked() {
        stopwatch.start();
        assertThat(stopwatch.lap(90, Share.BACKOFF)).isTrue();
        assertThat(stopwatch.lap(130, Share.USEFUL)).isTrue();
        assertThat(stopwatch.lap(260, Share.WASTED)).isFalse();
        assertThat(tally.nanosByShare).containsExactly(30, 70, 0, 0, 0, 0);
    }

    @Test
    void aWaitIsCutInProportionWithItsLap() {
        stopwatch.start();
        core.waitedForLog(100);
        stopwatch.lap(200, Share.USEFUL);
        assertThat(tally.nanosByShare).containsExactly(50, 0, 0, 50, 0, 0);
    }

    @Test
    void theWarmUpIsForgottenAsTheWindowOpens() {
        stopwatch.start();
        tally.committed(0, 5);
        stopwatch.lap(99, Share.USEFUL);
        assertThat(stopwatch.isPastWarmup()).isFalse();
        stopwatch.lap(100, Share.USEFUL);
        assertThat(stopwatch.isPastWarmup()).isTrue();
        assertThat(tally.latencies[0].getTotalCount()).isZero();
    }

    @Test
    void aRunThatEndsInItsWarmUpKeepsTheWarmUp() {
        stopwatch.start();
        tally.committed(0, 5);
        window.closeEarly(60, "interrupt");
        assertThat(stopwatch.lap(150, Share.USEFUL)).isFalse();
        assertThat(window.hasOpened()).isFalse();
        assertThat(tally.nanosByShare).containsExactly(60, 0, 0, 0, 0, 0);
        assertThat(tally.latencies[0].getTotalCount()).isOne();
    }

    @Test
    void waitsForATurnAndInAbortedAttemptsAreAlsoCountedApart() {
        stopwatch.start();
        stopwatch.lapTurn(80);
        stopwatch.lapTurn(110);
        core.waitedForLog(7);
        stopwatch.lap(130, Share.USEFUL);
        core.waitedForLog(5);
        assertThat(stopwatch.lapAborted(150)).isTrue();
        assertThat(stopwatch.lapTurn(300)).isFalse();
        assertThat(tally.nanosByShare).containsExactly(13, 15, 60, 12, 0, 0);
        assertThat(tally.turnWait).isEqualTo(60);
        assertThat(tally.abortedWait).isEqualTo(5);
    }
}
