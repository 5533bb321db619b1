package baton.engine.attempt;

import baton.api.Conflicts;
import baton.api.Rng;
import baton.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Long2LongCounterMap;

/**
 * One worker's conflicts by row, by column and by pair of types. A row has a few cells to choose from, and takes the one
 * that has lost the least time. So the worst rows stay and are counted in full, and memory is fixed.
 */
public final class ConflictCounts {
    private static final int WAYS = 4;
    private static final int MOST_ROWS = 1024;
    private static final int ROWS_IN_ALL = 1 << 18;

    // The fields of a row's or a column's cell.
    private static final int ABORTS = 0;
    private static final int WAIT = 1;
    private static final int LOST = 2;
    private static final int TABLE = 3;
    private static final int KEY = 4;
    private static final int ROW_FIELDS = 5;
    private static final int COLUMN_FIELDS = 3;

    /** The aborts and the waiting that have a row, and the part of that waiting which was between writers. */
    public long aborts;

    public long waitNanos;
    public long writeWaitNanos;

    private final int tables;
    private final long[] rows;
    private final long[] columns;
    private final long[] everWritten;
    private final Long2LongCounterMap byTypes = new Long2LongCounterMap(0);

    /**
     * What a row or a column has cost.
     *
     * @param table its id. The one after the workload's last stands for all the gaps between scanned rows
     * @param place a row's key, or a column's number from 1, where 0 is an insert or a delete
     * @param lostNanos the waiting, and the work of the attempts that it aborted
     */
    public record Loss(int table, long place, long aborts, long waitNanos, long lostNanos) {}

    /** Takes a count of the aborts of one type by another. */
    @FunctionalInterface
    public interface TypePairs {
        void accept(int victim, int cause, long aborts);
    }

    /** {@code tables} is one more than the highest id of the workload's. */
    public ConflictCounts(int tables, int workers) {
        this.tables = tables;
        everWritten = new long[tables];
        rows = new long[ROW_FIELDS * Math.min(MOST_ROWS, Integer.highestOneBit(ROWS_IN_ALL / workers))];
        columns = new long[COLUMN_FIELDS * Long.SIZE * tables];
    }

    /** It allocates nothing, since the window opens with it. */
    public void reset() {
        Arrays.fill(rows, 0);
        Arrays.fill(columns, 0);
        byTypes.clear();
        aborts = 0;
        waitNanos = 0;
        writeWaitNanos = 0;
    }

    public List<Loss> rows() {
        List<Loss> losses = new ArrayList<>();
        for (int at = 0; at < rows.length; at += ROW_FIELDS) {
            list(rows, at, (int) rows[at + TABLE], rows[at + KEY], losses);
        }
        return losses;
    }

    public List<Loss> columns() {
        List<Loss> losses = new ArrayList<>();
        for (int cell = 0; cell < Long.SIZE * tables; cell++) {
            list(columns, cell * COLUMN_FIELDS, cell / Long.SIZE, cell % Long.SIZE, losses);
        }
        return losses;
    }

    public void forEachPair(TypePairs pairs) {
        byTypes.forEach((pair, count) -> pairs.accept((int) (pair >>> Integer.SIZE), (int) pair, count));
    }

    /** An attempt that had a conflict has written these columns. */
    void learn(Table table, long written) {
        if (table.id() < tables && (written & Table.EXISTS) == 0) {
            everWritten[table.id()] |= written;
        }
    }

    void addWait(Conflict conflict, long nanos) {
        writeWaitNanos += conflict.isBetweenWriters() ? nanos : 0;
        add(conflict, 0, nanos, nanos);
    }

    void addAbort(Conflict conflict, int victim, long wasted) {
        if (conflict.rivalType != Conflicts.UNKNOWN) {
            byTypes.incrementAndGet((long) victim << Integer.SIZE | conflict.rivalType);
        }
        add(conflict, 1, 0, wasted);
    }

    private void add(Conflict conflict, int aborted, long waited, long lost) {
        Table table = conflict.table;
        if (table == null) {
            return;
        }
        aborts += aborted;
        waitNanos += waited;
        boolean gap = table.id() >= tables;
        count(rows, cellOf(table.id(), gap ? 0 : conflict.key), aborted, waited, lost);
        long set = gap ? 0 : columnsOf(conflict, table);
        for (long rest = (set & Table.EXISTS) == 0 ? set : Table.EXISTS; rest != 0; rest &= rest - 1) {
            int cell = table.id() * Long.SIZE + Long.numberOfTrailingZeros(rest);
            count(columns, cell * COLUMN_FIELDS, aborted, waited, lost);
        }
    }

    /** A read for update also names columns that are only read. Those that no conflict has seen written are left out. */
    private long columnsOf(Conflict conflict, Table table) {
        long written = conflict.written();
        learn(table, written);
        return written != 0 ? written : conflict.intended() & everWritten[table.id()];
    }

    private int cellOf(int table, long key) {
        int sets = rows.length / (WAYS * ROW_FIELDS);
        int first = ((int) Rng.mix(key + ((long) table << 48)) & (sets - 1)) * WAYS * ROW_FIELDS;
        int least = first;
        for (int at = first; at < first + WAYS * ROW_FIELDS; at += ROW_FIELDS) {
            if (rows[at + KEY] == key && rows[at + TABLE] == table) {
                return at;
            }
            least = rows[at + LOST] < rows[least + LOST] ? at : least;
        }
        Arrays.fill(rows, least, least + TABLE, 0);
        rows[least + TABLE] = table;
        rows[least + KEY] = key;
        return least;
    }

    private static void count(long[] cells, int at, int aborted, long waited, long lost) {
        cells[at + ABORTS] += aborted;
        cells[at + WAIT] += waited;
        cells[at + LOST] += lost;
    }

    private static void list(long[] cells, int at, int table, long place, List<Loss> losses) {
        if (cells[at + ABORTS] + cells[at + WAIT] > 0) {
            losses.add(new Loss(table, place, cells[at + ABORTS], cells[at + WAIT], cells[at + LOST]));
        }
    }
}
