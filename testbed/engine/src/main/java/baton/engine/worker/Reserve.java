package baton.engine.worker;

import baton.engine.store.Slab;
import java.util.function.LongSupplier;

/**
 * Gets the memory for one worker's inserts from the system before the window opens. A fresh page can cost a virtual
 * machine sixty times what a recycled one does, so a window that asked for pages would measure the host's recent past.
 */
final class Reserve {
    /** How long the worker inserts undisturbed to show its rate. */
    private static final long SAMPLE_NANOS = 200_000_000;

    private static final double MARGIN = 1.3;
    /** The window stays shut at least this long while a block is touched. */
    private static final long BLOCK_NANOS = 50_000_000;

    private final Slab slab;
    private final Window window;
    private final LongSupplier clock;
    private long dueAt;
    private long sampledFrom;
    private long handedOutThen;
    private long wanted;

    /** Only a real window of a known length has a reserve. */
    Reserve(Slab slab, Window window, LongSupplier clock, boolean simulated) {
        this.slab = slab;
        this.window = window;
        this.clock = clock;
        dueAt = simulated || window.closesAt() == Window.NEVER ? Window.NEVER : SAMPLE_NANOS;
    }

    boolean isDue(long now) {
        return now >= dueAt;
    }

    /** Called between transactions. It touches one block at most, and lengthens the warm-up by the time that takes. */
    void topUp(long now) {
        if (now >= window.opensAt()) {
            dueAt = Window.NEVER;
            return;
        }
        if (wanted == 0) {
            double rate = (double) (slab.handedOut() - handedOutThen) / (double) (now - sampledFrom);
            wanted = (long) (MARGIN * rate * (double) (window.closesAt() - now));
        }
        long warmupLeft = Math.max(window.opensAt() - now, BLOCK_NANOS);
        if (slab.lacks(wanted) && window.holdUntil(now + warmupLeft) && slab.reserveBlock()) {
            window.holdUntil(clock.getAsLong() + warmupLeft);
        } else {
            wanted = 0;
            sampledFrom = now;
            handedOutThen = slab.handedOut();
            dueAt = now + SAMPLE_NANOS;
        }
    }
}
