package baton.engine.worker;

import baton.api.Wait;

/**
 * Cuts one worker's time into laps, and books each to its tally as far as it lies in the window. The warm-up is booked
 * the same way and forgotten as the window opens, so the code that the JIT has seen is the code that is measured.
 */
final class Stopwatch {
    private final WorkerCore core;
    private final Window window;
    private final Tally tally;
    private long last;
    /** When the window opens, until this worker has seen that; then never. */
    private long opensAt;

    // One fact in two forms. To derive either takes a branch, whose first use would discard the compiled worker.
    private boolean pastWarmup;
    private int quotaStep;

    private long allocatedAtOpening;
    private double bookedShare;
    private long bookedWork;

    // Since the run began. The controller reads them from other threads, and a stale value does it no harm.
    private long usefulNanos;
    private long lostNanos;

    Stopwatch(WorkerCore core, Window window, Tally tally) {
        this.core = core;
        this.window = window;
        this.tally = tally;
        opensAt = window.opensAt();
    }

    /** Returns whether the lap ended before the window closed. The core's waits during it go to their own shares. */
    boolean lap(long now, Share share) {
        long length = now - last;
        long accessWait = core.takeWaited(Wait.ACCESS);
        long commitWait = core.takeWaited(Wait.COMMIT);
        if (share == Share.USEFUL) {
            usefulNanos += length - accessWait - commitWait;
            lostNanos += accessWait + commitWait;
        } else if (share == Share.WASTED) {
            lostNanos += length;
        }
        long from = now >= opensAt ? open(now) : last;
        long closesAt = window.closesAt();
        long booked = Math.max(0, Math.min(now, closesAt) - from);
        bookedShare = 1;
        if (booked != length) {
            bookedShare = (double) booked / (double) length;
            accessWait = (long) ((double) accessWait * (double) booked / (double) length);
            commitWait = (long) ((double) commitWait * (double) booked / (double) length);
        }
        tally.spent(Share.WAIT, accessWait);
        tally.spent(Share.COMMIT_WAIT, commitWait);
        bookedWork = booked - accessWait - commitWait;
        tally.spent(share, bookedWork);
        last = now;
        return now < closesAt;
    }

    /** The lap of a wait for a turn. */
    boolean lapTurn(long now) {
        long waited = lapWaits(now, Share.WAIT);
        tally.turnWait += waited;
        return now < window.closesAt();
    }

    /** The lap of an aborted attempt. */
    boolean lapAborted(long now) {
        long waited = lapWaits(now, Share.WASTED);
        tally.abortedWait += waited;
        return now < window.closesAt();
    }

    /** When the last lap ended. */
    long last() {
        return last;
    }

    /** The part of the last lap that lay in the window. */
    double bookedShare() {
        return bookedShare;
    }

    /** Its time there, less its waits. */
    long bookedWork() {
        return bookedWork;
    }

    long usefulNanos() {
        return usefulNanos;
    }

    /** The time in aborted attempts, and in the waits of the others. */
    long lostNanos() {
        return lostNanos;
    }

    boolean isPastWarmup() {
        return pastWarmup;
    }

    /** What a transaction that ends now takes from the quota: 1, or 0 in the warm-up. */
    int quotaStep() {
        return quotaStep;
    }

    void start() {
        allocatedAtOpening = core.allocatedBytes();
        lap(0, Share.USEFUL);
    }

    void stop() {
        tally.allocatedBytes = core.allocatedBytes() - allocatedAtOpening;
    }

    /** Returns the waiting that a lap books. The lap that opens the window starts from an empty tally. */
    private long lapWaits(long now, Share share) {
        boolean wasPastWarmup = isPastWarmup();
        long before = tally.waited();
        lap(now, share);
        return tally.waited() - (wasPastWarmup == isPastWarmup() ? before : 0);
    }

    /** Returns where the booked part of the current lap starts. */
    private long open(long now) {
        if (!window.open(now)) {
            opensAt = window.opensAt();
            return last;
        }
        opensAt = Window.NEVER;
        pastWarmup = true;
        quotaStep = 1;
        tally.reset();
        allocatedAtOpening = core.allocatedBytes();
        return window.opensAt();
    }
}
