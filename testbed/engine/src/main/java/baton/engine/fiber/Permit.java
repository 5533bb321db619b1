package baton.engine.fiber;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread's permission to run, which another gives it. */
final class Permit {
    private volatile boolean given;
    private volatile @Nullable Thread sleeper;

    void give() {
        given = true;
        LockSupport.unpark(sleeper);
    }

    /** Waits for the turn, and uses it up. An interrupt is kept for the caller. */
    void take() {
        boolean interrupted = false;
        sleeper = Thread.currentThread();
        while (!given) {
            LockSupport.park();
            interrupted |= Thread.interrupted();
        }
        given = false;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
