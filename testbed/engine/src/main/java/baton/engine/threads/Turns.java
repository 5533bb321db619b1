package baton.engine.threads;

import java.util.concurrent.locks.LockSupport;

/** One worker's turns on the CPU of its {@link Lane}. */
final class Turns {
    private static final long NOT_BEGUN = -1;

    private final Threads threads;
    private final Lane lane;
    private final NativeCore core;
    private long ends = NOT_BEGUN;

    Turns(Threads threads, Lane lane, NativeCore core) {
        this.threads = threads;
        this.lane = lane;
        this.core = core;
    }

    boolean isOver(long now) {
        return now >= ends;
    }

    boolean isWaiting() {
        return !lane.isHeldBy(core);
    }

    /** Hands the CPU on, and waits for the next turn. Returns whether the workers still take turns. */
    boolean next() {
        if (ends != NOT_BEGUN) {
            lane.pass();
        }
        await();
        boolean sparing = threads.sparesCompiler(core.now());
        LockSupport.parkNanos(sparing ? threads.pacing().turnNanos() : 0);
        long now = core.now();
        ends = now + threads.pacing().turnNanos();
        return sparing || now < threads.pacing().turnsUntil();
    }

    void leave() {
        await();
        lane.leave();
    }

    private void await() {
        while (isWaiting()) {
            threads.requireRunning();
            LockSupport.park();
        }
    }
}
