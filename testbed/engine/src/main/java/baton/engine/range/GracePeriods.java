package baton.engine.range;

import baton.engine.store.Memory;
import org.agrona.UnsafeApi;

/** Tells which attempts are running. Each worker has a counter, odd during an attempt, on a line of its own. */
public final class GracePeriods {
    private static final int SPACING = 2 * Memory.LINE;

    private final long counters;
    private final int workers;

    public GracePeriods(Memory memory, int workers) {
        counters = memory.allocate((long) workers * SPACING);
        this.workers = workers;
    }

    int workers() {
        return workers;
    }

    /** A full fence: whoever sees the old count can be sure that the attempt's look-ups are still to come. */
    public void enter(int worker) {
        UnsafeApi.getAndAddLong(null, counter(worker), 1);
    }

    public void leave(int worker) {
        UnsafeApi.putLongRelease(null, counter(worker), UnsafeApi.getLong(counter(worker)) + 1);
    }

    /** Notes the attempts that are running now. */
    void note(long[] counts) {
        UnsafeApi.fullFence();
        for (int worker = 0; worker < counts.length; worker++) {
            counts[worker] = UnsafeApi.getLongVolatile(null, counter(worker));
        }
    }

    /** Whether the attempt that a worker was in at {@code notedCount}, if any, has ended. */
    boolean hasMovedOn(int worker, long notedCount) {
        return (notedCount & 1) == 0 || UnsafeApi.getLongVolatile(null, counter(worker)) != notedCount;
    }

    private long counter(int worker) {
        return counters + (long) worker * SPACING;
    }
}
