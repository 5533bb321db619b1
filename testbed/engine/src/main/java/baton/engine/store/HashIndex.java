package baton.engine.store;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.agrona.UnsafeApi;

/**
 * Finds rows by key. Chains run through the rows themselves. Look-ups take no lock and write nothing; adding and
 * removing lock one bucket.
 *
 * <pre>bucket: | filter: 16 | first row: 47 | locked: 1 |</pre>
 *
 * The filter has a bit for each key in the chain, so most misses, and so most inserts, never walk it. A removed row
 * keeps its link, and must not be reused while a look-up may stand on it.
 */
public final class HashIndex {
    private static final long LOCKED = 1;
    private static final int FILTER_SHIFT = 48;
    private static final long ROW = (1L << FILTER_SHIFT) - 2;
    private static final long SPREAD = 0x9E3779B97F4A7C15L;
    private static final int SPINS_BEFORE_SLEEP = 2000;

    private final long buckets;
    private final int bits;
    private final long mask;

    /** {@code count} is a power of two. */
    HashIndex(Memory memory, long count) {
        buckets = memory.allocate(count * Long.BYTES);
        bits = Long.numberOfTrailingZeros(count);
        mask = count - 1;
    }

    /** Returns the row, which may be absent or already reclaimed, or 0. */
    public long find(long key) {
        return findInChain(firstCandidate(UnsafeApi.getLongAcquire(null, bucket(key)), key), key);
    }

    /** The row that was last added to a {@link #bucket}, or 0. It is most likely the key's own. */
    public static long firstRow(long bucket) {
        return UnsafeApi.getLong(bucket) & ROW;
    }

    /** The row that a look-up would try first, or 0, given what the key's bucket holds. */
    private static long firstCandidate(long bucket, long key) {
        return (bucket & filterBit(key)) == 0 ? 0 : bucket & ROW;
    }

    /** Adds a row that has its key set, unless the key is there. Returns the row that the key now has. */
    long addIfMissing(long row) {
        long key = Layout.key(row);
        long address = bucket(key);
        long bucket = lock(address);
        long found = findInChain(firstCandidate(bucket, key), key);
        if (found != 0) {
            UnsafeApi.putLongRelease(null, address, bucket);
            return found;
        }
        UnsafeApi.putLong(row + Layout.NEXT, bucket & ROW);
        UnsafeApi.putLongRelease(null, address, (bucket & ~ROW) | filterBit(key) | row);
        return row;
    }

    /** Marks the row reclaimed and removes it, if its mark is still {@code ticket}. */
    boolean removeIfMarked(long row, long ticket) {
        long address = bucket(Layout.key(row));
        long bucket = lock(address);
        boolean removed = UnsafeApi.compareAndSetLong(null, row + Layout.MARK, ticket, Layout.RECLAIMED);
        UnsafeApi.putLongRelease(null, address, removed ? without(bucket & ROW, row) : bucket);
        return removed;
    }

    /** Visits every row, while nothing changes the index. */
    void forEach(LongConsumer visitor) {
        for (long i = 0; i <= mask; i++) {
            for (long row = UnsafeApi.getLong(buckets + i * Long.BYTES) & ROW; row != 0; row = next(row)) {
                visitor.accept(row);
            }
        }
    }

    /**
     * The address of a key's bucket. Each window of as many keys as there are buckets is rotated by a hash of its
     * number. So consecutive keys never collide, and their buckets share cache lines.
     */
    public long bucket(long key) {
        long window = key >>> bits;
        return buckets + (window == 0 ? key : (key + rotation(window)) & mask) * Long.BYTES;
    }

    private static long rotation(long window) {
        long mixed = window * SPREAD;
        return ((mixed ^ (mixed >>> 32)) * SPREAD) >>> 16;
    }

    private static long filterBit(long key) {
        return 1L << (FILTER_SHIFT + ((key * SPREAD) >>> 60));
    }

    private static long next(long row) {
        return UnsafeApi.getLongAcquire(null, row + Layout.NEXT) & ROW;
    }

    private static long findInChain(long first, long key) {
        long row = first;
        while (row != 0 && Layout.key(row) != key) {
            row = next(row);
        }
        return row;
    }

    /** Unlinks a row, and returns the bucket for what remains. */
    private static long without(long first, long removed) {
        long bucket = first == removed ? next(removed) : first;
        for (long row = bucket; row != 0; row = next(row)) {
            if (next(row) == removed) {
                UnsafeApi.putLongRelease(
                        null, row + Layout.NEXT, (long) Layout.note(row) << FILTER_SHIFT | next(removed));
            }
            bucket |= filterBit(Layout.key(row));
        }
        return bucket;
    }

    /** No scheduler switches workers while a bucket is locked, so only real threads ever spin here. */
    private static long lock(long address) {
        for (int spins = 0; ; spins++) {
            long bucket = UnsafeApi.getLongVolatile(null, address);
            if ((bucket & LOCKED) == 0 && UnsafeApi.compareAndSetLong(null, address, bucket, bucket | LOCKED)) {
                return bucket;
            }
            if (spins < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(1);
            }
        }
    }
}
