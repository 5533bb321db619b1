package baton.engine.snapshot;

import baton.api.Wait;
import baton.engine.core.EngineCore;
import baton.engine.store.Memory;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * Numbers the commits that write, from 1, for snapshots and for the log. A run with neither never touches it.
 *
 * <p>Commits can finish installing out of order, so a snapshot is the number up to which all have.
 */
public final class CommitOrder {
    private static final long NO_SNAPSHOT = Long.MAX_VALUE;
    private static final int SPACING = 2 * Memory.LINE;
    /** How far the commits may run ahead of one that is still installing. */
    private static final int LEAD = 1 << 14;

    private final int workers;
    private final long last;
    private final long installedPrefix;
    private final long snapshots;
    private final long finished;
    private final int ringSize;

    public CommitOrder(Memory memory, int workers, boolean versioned, boolean eager) {
        this.workers = workers;
        last = memory.allocate(SPACING);
        installedPrefix = memory.allocate(SPACING);
        ringSize = versioned ? BitUtil.findNextPositivePowerOfTwo((eager ? 64 : LEAD) + workers) : 0;
        finished = versioned ? memory.allocate((long) ringSize * Long.BYTES) : 0;
        snapshots = versioned ? memory.allocate((long) workers * SPACING) : 0;
        for (int worker = 0; versioned && worker < workers; worker++) {
            UnsafeApi.putLong(snapshotOf(worker), NO_SNAPSHOT);
        }
    }

    public long next(EngineCore core) {
        return core.getAndAdd(last, 1) + 1;
    }

    public long latest(EngineCore core) {
        return core.load(last);
    }

    /** Commit {@code number} has installed everything. Whoever fills the first hole moves the prefix on. */
    public void installed(EngineCore core, long number) {
        long prefix = core.load(installedPrefix);
        while (number - prefix > ringSize) {
            prefix = core.awaitChange(installedPrefix, prefix, Wait.COMMIT);
        }
        core.store(cell(number), number);
        core.fence();
        prefix = core.load(installedPrefix);
        while (core.load(cell(prefix + 1)) == prefix + 1 && core.compareAndSet(installedPrefix, prefix, prefix + 1)) {
            prefix++;
        }
    }

    /** Takes a snapshot, and keeps its versions until the next one or {@link #dropSnapshot}. */
    long takeSnapshot(EngineCore core, boolean holdsOne) {
        long published = snapshotOf(core.worker());
        if (!holdsOne) {
            // Hold everything first: a reclaimer that misses this store has read a prefix no later than ours.
            core.store(published, 0);
            core.fence();
        }
        long snapshot = core.load(installedPrefix);
        core.store(published, snapshot);
        return snapshot;
    }

    void dropSnapshot(EngineCore core) {
        core.store(snapshotOf(core.worker()), NO_SNAPSHOT);
    }

    /** No snapshot, present or future, is older than this. */
    public long oldestSnapshot() {
        long oldest = UnsafeApi.getLongVolatile(null, installedPrefix);
        for (int worker = 0; worker < workers; worker++) {
            oldest = Math.min(oldest, UnsafeApi.getLongVolatile(null, snapshotOf(worker)));
        }
        return oldest;
    }

    private long cell(long number) {
        return finished + (number & (ringSize - 1)) * Long.BYTES;
    }

    private long snapshotOf(int worker) {
        return snapshots + (long) worker * SPACING;
    }
}
