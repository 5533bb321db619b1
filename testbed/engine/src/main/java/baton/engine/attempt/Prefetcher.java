package baton.engine.attempt;

import baton.api.Table;
import baton.engine.store.HashIndex;
import baton.engine.store.Layout;
import baton.engine.store.Memory;
import baton.engine.store.StoredTable;
import org.agrona.UnsafeApi;

/**
 * Overlaps the cache misses of hinted rows. Java has no prefetch instruction, so it loads a byte of each line: first of
 * all buckets, then of all rows. It lists the addresses beforehand, because the processor's window holds the most
 * misses when a loop does nothing but load.
 */
final class Prefetcher {
    private static final int LINE = Memory.LINE;
    private static final int CAPACITY = 48;
    /** Past this, the hardware streams the rest of a column as it is copied. */
    private static final int MOST_BYTES = 2048;
    /** A row's later runs of columns are left to the hardware too. */
    private static final int MOST_RUNS = 4;

    private final long[] keys = new long[CAPACITY];
    /** The addresses of the keys' buckets, then what those hold, then the rows. */
    private final long[] targets = new long[CAPACITY];

    /** Runs of columns within three lines, and longer ones. Each is packed by {@link #span}. */
    private final long[] shortSpans = new long[CAPACITY * MOST_RUNS];

    private final long[] longSpans = new long[CAPACITY * MOST_RUNS];
    /** An address in each line to load. */
    private final long[] lines = new long[CAPACITY * (1 + 3 * MOST_RUNS)];

    private int size;
    private int shortCount;
    private int longCount;

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the loads.
    private int sink;

    void add(StoredTable table, long key, long wanted) {
        if (size == CAPACITY) {
            run();
        }
        keys[size] = key;
        targets[size] = table.hash().bucket(key);
        Layout layout = table.layout();
        long rest = wanted & table.allColumns() & ~Table.EXISTS;
        for (int runs = 0; rest != 0 && runs < MOST_RUNS; runs++) {
            long run = Layout.firstRun(rest);
            rest ^= run;
            int first = (int) layout.data(layout.start(run));
            int length = Math.min((int) layout.data(layout.end(run)) - first, MOST_BYTES);
            // Both lists get the span and one keeps it, since reads and writes come in random order.
            int isLong = (2 * LINE - length) >>> 31;
            long span = span(size, first, length);
            shortSpans[shortCount] = span;
            longSpans[longCount] = span;
            shortCount += 1 - isLong;
            longCount += isLong;
        }
        size++;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
        shortCount = 0;
        longCount = 0;
    }

    void run() {
        for (int i = 0; i < size; i++) {
            targets[i] = UnsafeApi.getLong(targets[i]);
        }
        int count = listLines();
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += UnsafeApi.getByte(lines[i]);
        }
        for (int i = 0; i < longCount; i++) {
            sum += touchLong(longSpans[i]);
        }
        sink = sum;
        clear();
    }

    /** Finds the rows, and lists their first lines and their short spans, without touching any. */
    private int listLines() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            long row = HashIndex.firstCandidate(targets[i], keys[i]);
            targets[i] = row;
            if (row != 0) {
                lines[count++] = row;
            }
        }
        for (int i = 0; i < shortCount; i++) {
            long span = shortSpans[i];
            long row = targets[hint(span)];
            if (row != 0) {
                long at = row + first(span);
                lines[count] = at;
                lines[count + 1] = at + length(span) - 1;
                lines[count + 2] = at + LINE;
                count += 2 + ((LINE - length(span)) >>> 31);
            }
        }
        return count;
    }

    private int touchLong(long span) {
        long row = targets[hint(span)];
        if (row == 0) {
            return 0;
        }
        long at = row + first(span);
        long end = at + length(span);
        int sum = 0;
        for (; end - at > 2 * LINE; at += 2 * LINE) {
            sum += UnsafeApi.getByte(at) + UnsafeApi.getByte(at + LINE);
        }
        return sum + touchEnds(at, (int) (end - at));
    }

    /** Up to two lines' worth of bytes. Loading a line twice is cheaper than a mispredicted branch. */
    private static int touchEnds(long at, int length) {
        return UnsafeApi.getByte(at) + UnsafeApi.getByte(at + (length >> 1)) + UnsafeApi.getByte(at + length - 1);
    }

    private static long span(int hint, int first, int length) {
        return (long) first << Integer.SIZE | length << Short.SIZE | hint;
    }

    private static int hint(long span) {
        return (char) span;
    }

    private static int first(long span) {
        return (int) (span >>> Integer.SIZE);
    }

    private static int length(long span) {
        return (int) span >>> Short.SIZE;
    }
}
