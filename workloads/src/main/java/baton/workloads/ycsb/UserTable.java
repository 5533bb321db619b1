package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Column;
import baton.api.Delta;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import java.util.Arrays;

/**
 * Where records and fields lie in {@code usertable}.
 *
 * <p>A field's first eight bytes are its value. Where there is room, its last eight are a seal made of the value and
 * the field's place, so that a torn or misplaced write shows. Each field is a column while there are columns enough;
 * beyond that, neighbours share one.
 */
final class UserTable {
    /** Keys have this many bits, so that key times fields fits in a long. */
    static final int KEY_BITS = 40;

    private static final long LAST_KEY = (1L << KEY_BITS) - 1;
    private static final int PARTITION_ROW_BITS = 10;

    final Table table = new Schema().table("usertable");
    final int fields;

    private final int fieldSize;
    private final int fieldsPerColumn;
    private final boolean hashed;
    private final Column[] columns;
    private final int[] offsets;

    /** The bytes of a fresh column: letters, with every value 0. */
    private final byte[] filler;

    UserTable(int fields, int fieldSize, boolean hashed, long seed) {
        long bytes = (long) fields * fieldSize;
        if (bytes > Table.MAX_WIDTH - table.width()) {
            throw new BadInput("a row of " + fields + " fields of " + fieldSize + " bytes takes " + bytes
                    + " bytes; it must be under " + (Table.MAX_WIDTH >> 20) + " MiB, so lower fields or field-size");
        }
        this.fields = fields;
        this.fieldSize = fieldSize;
        this.hashed = hashed;
        fieldsPerColumn = (fields + Table.MAX_COLUMNS - 1) / Table.MAX_COLUMNS;
        columns = new Column[fields];
        for (int first = 0; first < fields; first += fieldsPerColumn) {
            int count = Math.min(fieldsPerColumn, fields - first);
            String name = "field" + first + (count == 1 ? "" : ".." + (first + count - 1));
            Arrays.fill(columns, first, first + count, table.addBytes(name, count * fieldSize));
        }
        offsets = new int[fields];
        Arrays.setAll(offsets, field -> field % fieldsPerColumn * fieldSize);
        filler = new byte[fieldsPerColumn * fieldSize];
        Rng rng = new Rng(seed, -1);
        for (int at = 0; at < filler.length; at++) {
            filler[at] = (byte) (at % fieldSize < Long.BYTES ? 0 : rng.between('a', 'z'));
        }
    }

    /** Stores the table so that each partition of its ordered index, if it needs one, starts with some 1,000 rows. */
    Storage storage(long rows, boolean inserts, boolean scans) {
        Storage storage = Storage.of(table, rows).dumped(Storage.Dump.KEY_AND_COLUMNS);
        int spreadBits = hashed ? KEY_BITS - (Long.SIZE - Long.numberOfLeadingZeros(rows)) : 0;
        storage = scans ? storage.ordered(spreadBits + PARTITION_ROW_BITS) : storage;
        return inserts ? storage.growing() : storage;
    }

    /** The record's number itself or, if keys are hashed, a one-to-one scramble of it. */
    long keyOf(long record) {
        if (!hashed) {
            return record;
        }
        long key = (record * 0x9E3779B97F4A7C15L) & LAST_KEY;
        key = ((key ^ (key >>> (KEY_BITS / 2))) * 0xBF58476D1CE4E5B9L) & LAST_KEY;
        return key ^ (key >>> (KEY_BITS / 2));
    }

    /** Replaces the first {@code count} record numbers by their keys. */
    void toKeys(long[] records, int count) {
        for (int i = 0; hashed && i < count; i++) {
            records[i] = keyOf(records[i]);
        }
    }

    /** The last key that a scan of {@code length} rows can need. */
    long scanEnd(long first, int length) {
        return hashed ? LAST_KEY : first + length - 1;
    }

    /** A field's number in a history. */
    long register(long key, int field) {
        return key * fields + field;
    }

    /** The column set of one field. */
    long columnOf(int field) {
        return columns[field].bit();
    }

    /** Whether a field can be written without reading it, which it cannot if it shares its column. */
    boolean allowsBlindWrites() {
        return fieldsPerColumn == 1;
    }

    boolean hasSeals() {
        return fieldSize >= 2 * Long.BYTES;
    }

    long value(Row row, int field) {
        return fieldsPerColumn == 1 ? row.getLong(columns[field]) : row.getLong(columns[field], offsets[field]);
    }

    /** The sum of the values of all fields. */
    long sum(Row row) {
        long sum = 0;
        for (int field = 0; field < columns.length; field++) {
            sum += value(row, field);
        }
        return sum;
    }

    boolean isWhole(Row row, int field) {
        return !hasSeals()
                || row.getLong(columns[field], sealOffset(field)) == seal(row.key(), field, value(row, field));
    }

    /** Gives a field a new value. Its column must have been read or filled. */
    void put(Delta delta, long key, int field, long value) {
        delta.putLong(columns[field], offsets[field], value);
        if (hasSeals()) {
            delta.putLong(columns[field], sealOffset(field), seal(key, field, value));
        }
    }

    /** Sets every byte of the column that starts with this field, if one does. */
    void fill(Delta delta, int field) {
        if (offsets[field] == 0) {
            delta.putBytes(columns[field], filler, 0, columns[field].size());
        }
    }

    private int sealOffset(int field) {
        return offsets[field] + fieldSize - Long.BYTES;
    }

    private long seal(long key, int field, long value) {
        return value ^ ~(register(key, field) * 0x9E3779B97F4A7C15L);
    }
}
