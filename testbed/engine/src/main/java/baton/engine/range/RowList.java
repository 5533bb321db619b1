package baton.engine.range;

import baton.engine.store.StoredTable;
import java.util.Arrays;

/** Rows, each with its table, a ticket and a time, in one array that only grows. */
final class RowList {
    private static final int FIELDS = 4;
    /** Room for a batch, which a worker may not fill until long after its warm-up. */
    private static final int FIRST_CAPACITY = 128;

    private long[] fields = new long[FIRST_CAPACITY * FIELDS];
    private int size;

    void add(StoredTable table, long row, long ticket, long time) {
        int at = size++ * FIELDS;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, 2 * at);
        }
        fields[at] = table.table().id();
        fields[at + 1] = row;
        fields[at + 2] = ticket;
        fields[at + 3] = time;
    }

    int size() {
        return size;
    }

    int tableId(int index) {
        return (int) fields[index * FIELDS];
    }

    long row(int index) {
        return fields[index * FIELDS + 1];
    }

    long ticket(int index) {
        return fields[index * FIELDS + 2];
    }

    long time(int index) {
        return fields[index * FIELDS + 3];
    }

    boolean endsWith(long row) {
        return size > 0 && row(size - 1) == row;
    }

    void removeFirst(int count) {
        if (count > 0) {
            size -= count;
            System.arraycopy(fields, count * FIELDS, fields, 0, size * FIELDS);
        }
    }

    void clear() {
        size = 0;
    }
}
