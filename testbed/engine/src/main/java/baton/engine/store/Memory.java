package baton.engine.store;

import baton.engine.host.Pages;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;

/**
 * The off-heap memory of one run, freed all at once. Passing the limit does not fail an allocation, since a commit
 * cannot stop half way; it raises {@link #isExhausted}, and the run ends.
 */
public final class Memory implements AutoCloseable {
    /** The size of a cache line. Every block starts on one. */
    public static final int LINE = Pages.LINE;

    private static final long FIRST_REGION = 128 << 10;
    private static final long LARGEST_REGION = 64 << 20;

    private final long limit;
    private final List<Pages> regions = new ArrayList<>();
    private long regionSize = FIRST_REGION;
    private long next;
    private long end;
    private long used;
    private long reserved;
    private volatile boolean exhausted;

    public Memory(long limit) {
        this.limit = limit;
    }

    /** Returns zeroed lines. It takes a lock: the measured path goes through a {@link Slab}. */
    public synchronized long allocate(long bytes) {
        long size = BitUtil.align(bytes, LINE);
        used += size;
        if (used + reserved > limit) {
            exhausted = true;
        }
        return carve(size);
    }

    /** As {@link #allocate}, for a caller that can do without: past the limit, it returns 0. */
    synchronized long tryAllocate(long bytes) {
        if (used + reserved + bytes > limit) {
            exhausted = true;
            return 0;
        }
        return allocate(bytes);
    }

    /** Returns lines for later use, or 0. A reserve may go unused, so it leaves the last quarter of the limit alone. */
    synchronized long reserve(long size) {
        if (used + reserved + size > limit - limit / 4) {
            return 0;
        }
        reserved += size;
        return carve(size);
    }

    /** Counts reserved lines as used. */
    synchronized void useReserved(long size) {
        reserved -= size;
        used += size;
    }

    public long limit() {
        return limit;
    }

    public synchronized long used() {
        return used;
    }

    public boolean isExhausted() {
        return exhausted;
    }

    @Override
    public synchronized void close() {
        regions.forEach(Pages::close);
        regions.clear();
    }

    private long carve(long size) {
        if (size > LARGEST_REGION / 8) {
            return addRegion(size);
        }
        if (size > end - next) {
            long length = Math.max(regionSize, size);
            regionSize = Math.min(2 * regionSize, LARGEST_REGION);
            next = addRegion(length);
            end = next + length;
        }
        next += size;
        return next - size;
    }

    private long addRegion(long length) {
        Pages region = Pages.allocate(length);
        regions.add(region);
        return region.address();
    }
}
