package baton.engine.attempt;

import baton.api.Table;
import baton.engine.store.HashIndex;
import baton.engine.store.Layout;
import baton.engine.store.Memory;
import baton.engine.store.StoredTable;
import java.lang.invoke.VarHandle;
import org.agrona.UnsafeApi;

/**
 * The rows that a procedure has hinted at. Their cache misses overlap, and each statement then takes its row from here.
 * Java has no prefetch instruction, so this loads a byte of each line: first of all buckets, then of all rows. The
 * processor's window holds the most misses when a loop does little but load, so the hints are plain words:
 *
 * <pre>hint: | key | bucket, then row | table's id: 4 | first byte wanted: 4 | last byte wanted: 4 | existence: 4 |</pre>
 */
final class HintedRows {
    private static final int KEY = 0;
    private static final int ROW = 8;
    private static final int TABLE = 16;
    private static final int FIRST = 20;
    private static final int LAST = 24;
    private static final int EXISTENCE = 28;
    private static final int SIZE = 32;
    private static final int CAPACITY = 64;
    private static final int LINE = Memory.LINE;
    /** Past this, the hardware streams the rest of a row as it is copied. */
    private static final int MOST_BYTES = 2048;

    private final long start;
    /** Room for the addresses of the hints that span more than three lines. */
    private final long wide;
    /** The hint that the next statement is expected to match. */
    private long expected;

    private long fetched;
    private long end;

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the loads.
    private int sink;

    HintedRows(Memory memory) {
        start = memory.allocate((long) CAPACITY * (SIZE + Long.BYTES));
        wide = start + CAPACITY * SIZE;
        clear();
    }

    void clear() {
        expected = start;
        fetched = start;
        end = start;
    }

    void add(StoredTable table, long key, long columns) {
        if (end == wide) {
            fetch();
            clear();
        }
        Layout layout = table.layout();
        long wanted = columns & ~Table.EXISTS;
        int first = (int) layout.data(layout.start(wanted));
        long hint = end;
        UnsafeApi.putLong(hint + KEY, key);
        UnsafeApi.putLong(hint + ROW, table.hash().bucket(key));
        UnsafeApi.putInt(hint + TABLE, table.table().id());
        UnsafeApi.putInt(hint + FIRST, first);
        UnsafeApi.putInt(hint + LAST, Math.min((int) layout.data(layout.end(wanted)) - 1, first + MOST_BYTES));
        UnsafeApi.putInt(hint + EXISTENCE, (int) layout.data(0));
        end = hint + SIZE;
    }

    boolean areFetched() {
        return fetched == end;
    }

    void fetch() {
        long last = end;

        for (long hint = fetched; hint != last; hint += SIZE) {
            UnsafeApi.putLong(hint + ROW, HashIndex.firstRow(UnsafeApi.getLong(hint + ROW)));
        }
        VarHandle.acquireFence();
        int sum = 0;
        long wideEnd = wide;
        for (long hint = fetched; hint != last; hint += SIZE) {
            long row = UnsafeApi.getLong(hint + ROW);
            if (row != 0) {
                long from = row + UnsafeApi.getInt(hint + FIRST);
                long to = row + UnsafeApi.getInt(hint + LAST);
                sum += UnsafeApi.getByte(row) + UnsafeApi.getByte(from) + UnsafeApi.getByte(to);
                sum += UnsafeApi.getByte(from + ((to - from) >> 1))
                        + UnsafeApi.getByte(row + UnsafeApi.getInt(hint + EXISTENCE));
                // Every hint is listed and the wide ones stay, since a branch on that would be mispredicted.
                UnsafeApi.putLong(wideEnd, hint);
                wideEnd += ((3 * LINE - (to - from)) >>> 63) * Long.BYTES;
            }
        }
        for (long listed = wide; listed != wideEnd; listed += Long.BYTES) {
            sum += touchLines(UnsafeApi.getLong(listed));
        }
        sink = sum;
        fetched = last;
    }

    /** The row of a key, if that is the next hint and its row was first in its bucket; or else 0. */
    long take(Table table, long key) {
        long hint = expected;
        if (hint == fetched || UnsafeApi.getLong(hint + KEY) != key || UnsafeApi.getInt(hint + TABLE) != table.id()) {
            return 0;
        }
        expected = hint + SIZE;
        long row = UnsafeApi.getLong(hint + ROW);
        return row != 0 && Layout.key(row) == key ? row : 0;
    }

    /** Loads the last four lines, and then groups of four from the second on. It may skip up to three in between. */
    private static int touchLines(long hint) {
        long row = UnsafeApi.getLong(hint + ROW);
        long from = row + UnsafeApi.getInt(hint + FIRST);
        long at = row + UnsafeApi.getInt(hint + LAST) - 3 * LINE;
        int sum = touchFour(at);
        // The JIT would wrap a loop that it can count in three more, which cost more than these few loads.
        for (long groups = (1L << ((at - from) / (4 * LINE))) - 1; groups != 0; groups >>>= 1, from += 4 * LINE) {
            sum += touchFour(from + LINE);
        }
        return sum;
    }

    private static int touchFour(long at) {
        return UnsafeApi.getByte(at)
                + UnsafeApi.getByte(at + LINE)
                + UnsafeApi.getByte(at + 2 * LINE)
                + UnsafeApi.getByte(at + 3 * LINE);
    }
}
