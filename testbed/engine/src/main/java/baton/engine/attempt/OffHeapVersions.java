package baton.engine.attempt;

import baton.api.Access;
import baton.api.VersionStore;
import baton.engine.core.EngineCore;
import baton.engine.store.Layout;
import baton.engine.store.Memory;
import org.agrona.UnsafeApi;

/**
 * One worker's {@link VersionStore}. Versions come in sizes, each with a list of free ones, and the last to be freed is
 * the first to be reused, since it is still in the cache.
 *
 * <pre>| the protocol's words | next retired or free | retired at | columns | size: 4 | creator: 4 | their bytes |</pre>
 */
final class OffHeapVersions implements VersionStore {
    private static final int NEXT = WORDS * Long.BYTES;
    private static final int RETIRED_AT = NEXT + 8;
    private static final int COLUMNS = NEXT + 16;
    private static final int SIZE = NEXT + 24;
    private static final int CREATOR = NEXT + 28;
    private static final int HEADER = NEXT + 32;

    /** Up to this many cache lines, every number of them is a size. Beyond, each power of two times this is. */
    private static final int SMALL_SIZES = 64;

    private static final int BLOCK = 16 << 10;

    private final EngineCore core;
    private final Memory memory;
    private final long[] free = new long[SMALL_SIZES + Integer.SIZE];

    private long next;
    private long end;
    private long firstRetired;
    private long lastRetired;
    private long horizon;

    OffHeapVersions(EngineCore core, Memory memory) {
        this.core = core;
        this.memory = memory;
    }

    @Override
    public long saveRow(Access access, long columns) {
        Slot slot = (Slot) access;
        Layout layout = slot.stored().layout();
        long data = layout.data(slot.row());
        long saved = layout.worthSaving(data, columns & slot.stored().allColumns());
        long version = allocate(layout, saved);
        core.copyIn(layout, data, layout.savedData(version + HEADER, saved), saved);
        return version;
    }

    @Override
    public long saveDelta(Access access) {
        Slot slot = (Slot) access;
        Layout layout = slot.stored().layout();
        long version = allocate(layout, slot.written());
        core.copyVersion(
                layout,
                core.worker(),
                slot.address(),
                layout.savedData(version + HEADER, slot.written()),
                slot.written());
        return version;
    }

    @Override
    public void fetch(Access access, long version, long columns) {
        Slot slot = (Slot) access;
        Layout layout = slot.stored().layout();
        long saved = UnsafeApi.getLong(version + COLUMNS);
        int creator = UnsafeApi.getInt(version + CREATOR);
        core.copyVersion(
                layout,
                creator,
                layout.savedData(version + HEADER, saved),
                slot.address(),
                saved & slot.missing(columns));
    }

    @Override
    public void retire(long version, long time) {
        UnsafeApi.putLong(version + NEXT, 0);
        UnsafeApi.putLong(version + RETIRED_AT, time);
        if (firstRetired == 0) {
            firstRetired = version;
        } else {
            UnsafeApi.putLong(lastRetired + NEXT, version);
        }
        lastRetired = version;
    }

    @Override
    public void advanceHorizon(long time) {
        horizon = Math.max(horizon, time);
    }

    long horizon() {
        return horizon;
    }

    /** Frees retired versions, in order, up to the first that the horizon has not reached. */
    void reclaim() {
        while (firstRetired != 0 && UnsafeApi.getLong(firstRetired + RETIRED_AT) <= horizon) {
            long version = firstRetired;
            int size = UnsafeApi.getInt(version + SIZE);
            firstRetired = UnsafeApi.getLong(version + NEXT);
            UnsafeApi.putLong(version + NEXT, free[size]);
            free[size] = version;
        }
    }

    private long allocate(Layout layout, long columns) {
        int lines = (HEADER + (columns == 0 ? 0 : layout.savedBytes(columns)) + Memory.LINE - 1) / Memory.LINE;
        int doublings = Integer.SIZE - Integer.numberOfLeadingZeros((lines - 1) / SMALL_SIZES);
        int size = doublings == 0 ? lines : SMALL_SIZES + doublings;
        long version = free[size];
        if (version == 0) {
            version = fresh((long) (doublings == 0 ? lines : SMALL_SIZES << doublings) * Memory.LINE);
        } else {
            free[size] = UnsafeApi.getLong(version + NEXT);
        }
        UnsafeApi.putLong(version + COLUMNS, columns);
        UnsafeApi.putInt(version + SIZE, size);
        UnsafeApi.putInt(version + CREATOR, core.worker());
        return version;
    }

    private long fresh(long bytes) {
        if (bytes > end - next) {
            long block = Math.max(bytes, BLOCK);
            next = memory.allocate(block);
            end = next + block;
        }
        next += bytes;
        return next - bytes;
    }
}
