package baton.engine.snapshot;

import baton.engine.core.EngineCore;
import baton.engine.store.Layout;
import baton.engine.store.Memory;
import baton.engine.store.Store;
import org.agrona.UnsafeApi;

/**
 * One worker's snapshot, and the old column values that its commits leave for other snapshots.
 *
 * <pre>version: | older version | its horizon | commit that replaced this | columns | their bytes |</pre>
 *
 * A row's versions are chained in the order of installs. That is commit order for each column, but not for the row. A
 * horizon is the latest commit in a chain: a reader follows a link only if the horizon is after its snapshot. So a
 * version whose horizon no snapshot precedes is never reached, and its memory is reused without unlinking it.
 */
public final class OldVersions {
    private static final int OLDER = 0;
    private static final int OLDER_HORIZON = 8;
    private static final int COMMIT = 16;
    private static final int COLUMNS = 24;
    private static final int HEADER = 32;

    /** A block starts with the next younger block, and the latest horizon of its versions. */
    private static final int BLOCK_NEXT = 0;

    private static final int BLOCK_HORIZON = 8;
    private static final int BLOCK_HEADER = 16;
    private static final int BLOCK = 32 << 10;
    private static final long NONE = -1;

    private final EngineCore core;
    private final CommitOrder order;
    private final Memory memory;
    private final int blockSize;
    private long oldestBlock;
    private long block;
    private int used;
    private long snapshot = NONE;

    public OldVersions(Store store, CommitOrder order, EngineCore core, boolean eager) {
        this.core = core;
        this.order = order;
        memory = store.memory();
        int widest = store.tables().stream()
                .mapToInt(t -> t.layout().dataBytes())
                .max()
                .orElse(0);
        blockSize = Math.max(eager ? 0 : BLOCK, BLOCK_HEADER + HEADER + widest);
        used = blockSize;
    }

    public void takeSnapshotIfNone() {
        if (snapshot == NONE) {
            takeSnapshot();
        }
    }

    public void takeSnapshot() {
        snapshot = order.takeSnapshot(core, snapshot != NONE);
    }

    public void dropSnapshot() {
        if (snapshot != NONE) {
            order.dropSnapshot(core);
            snapshot = NONE;
        }
    }

    public boolean changedSinceSnapshot(Layout layout, long row) {
        return core.load(layout.horizonWord(row)) > snapshot;
    }

    /** Copies the row as it is, then undoes later commits. Whatever tore the copy saved its old value first. */
    public void read(Layout layout, long row, long image, long columns) {
        core.copyIn(layout, layout.data(row), image, columns);
        if (!changedSinceSnapshot(layout, row)) {
            return;
        }
        long version = core.load(layout.versionsWord(row));
        while (true) {
            core.visit(1);
            long saved = UnsafeApi.getLong(version + COLUMNS);
            if (UnsafeApi.getLong(version + COMMIT) > snapshot && (saved & columns) != 0) {
                core.copyVersion(layout, -1, layout.savedData(version + HEADER, saved), image, saved & columns);
            }
            if (UnsafeApi.getLong(version + OLDER_HORIZON) <= snapshot) {
                return;
            }
            version = UnsafeApi.getLong(version + OLDER);
        }
    }

    /** Saves the columns that commit {@code commit} is about to overwrite. */
    public void save(Layout layout, long row, long columns, long commit) {
        long saved = layout.worthSaving(layout.data(row), columns);
        long olderHorizon = core.load(layout.horizonWord(row));
        long horizon = Math.max(olderHorizon, commit);
        long version = allocate(HEADER + layout.savedBytes(saved), horizon);
        UnsafeApi.putLong(version + OLDER, core.load(layout.versionsWord(row)));
        UnsafeApi.putLong(version + OLDER_HORIZON, olderHorizon);
        UnsafeApi.putLong(version + COMMIT, commit);
        UnsafeApi.putLong(version + COLUMNS, saved);
        core.copyIn(layout, layout.data(row), layout.savedData(version + HEADER, saved), saved);
        core.store(layout.versionsWord(row), version);
        core.store(layout.horizonWord(row), horizon);
    }

    private long allocate(int size, long horizon) {
        if (size > blockSize - used) {
            nextBlock();
        }
        UnsafeApi.putLong(block + BLOCK_HORIZON, Math.max(horizon, UnsafeApi.getLong(block + BLOCK_HORIZON)));
        used += size;
        return block + used - size;
    }

    private void nextBlock() {
        long fresh;
        if (oldestBlock != block && UnsafeApi.getLong(oldestBlock + BLOCK_HORIZON) <= order.oldestSnapshot()) {
            fresh = oldestBlock;
            oldestBlock = UnsafeApi.getLong(oldestBlock + BLOCK_NEXT);
        } else {
            fresh = memory.allocate(blockSize);
        }
        if (block == 0) {
            oldestBlock = fresh;
        } else {
            UnsafeApi.putLong(block + BLOCK_NEXT, fresh);
        }
        block = fresh;
        used = BLOCK_HEADER;
    }
}
