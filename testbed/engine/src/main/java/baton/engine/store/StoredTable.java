package baton.engine.store;

import baton.api.Storage;
import baton.api.Table;
import java.util.stream.LongStream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the indexes over them. */
public final class StoredTable {
    /** A growing table has a bucket for this many of the rows that would fill all memory. */
    private static final int FULL_LOAD = 8;

    private static final long MOST_SPARE_BUCKETS = 1 << 27;

    private final Storage storage;
    private final Table table;
    private final long allColumns;
    private final Layout layout;
    private final HashIndex hash;
    private final Stripes stripes;
    private final boolean hidden;
    private final @Nullable OrderedIndex ordered;

    StoredTable(Storage storage, RowFormat format, Memory memory, boolean hidden) {
        this.hidden = hidden;
        this.storage = storage;
        table = storage.table();
        allColumns = table.allColumns();
        layout = new Layout(storage, format);
        hash = new HashIndex(memory, buckets(storage, layout, memory.limit()));
        stripes = new Stripes(memory, storage);
        ordered = storage.isOrdered() ? new OrderedIndex(layout) : null;
    }

    /** The memory that the table takes once loaded. A double, since a request may be past any long. */
    static double loadedBytes(Storage storage, RowFormat format, long limit) {
        Layout layout = new Layout(storage, format);
        return (double) storage.rows() * layout.stride() + (double) buckets(storage, layout, limit) * Long.BYTES;
    }

    public Storage storage() {
        return storage;
    }

    public Table table() {
        return table;
    }

    public long allColumns() {
        return allColumns;
    }

    public Layout layout() {
        return layout;
    }

    public HashIndex hash() {
        return hash;
    }

    public Stripes stripes() {
        return stripes;
    }

    /** Whether it is the engine's own, and no workload's. */
    public boolean isHidden() {
        return hidden;
    }

    public boolean isOrdered() {
        return ordered != null;
    }

    public OrderedIndex ordered() {
        if (ordered == null) {
            throw new IllegalStateException("table " + table + " is scanned, but its Storage is not ordered()");
        }
        return ordered;
    }

    /** The keys of all rows in the index, while nothing changes it. */
    public long[] sortedKeys() {
        LongStream.Builder keys = LongStream.builder();
        hash.forEach(row -> keys.add(Layout.key(row)));
        return keys.build().sorted().toArray();
    }

    /** Call it before {@link #addIfMissing}, and before taking a latch for that. */
    public void requireKey(long key) {
        if (key < 0) {
            throw new IllegalArgumentException("key " + key + " of table " + table + " is negative");
        }
    }

    /**
     * Indexes a zeroed row under a key, unless the key has a row. Returns the row that the key now has. For an ordered
     * table the caller holds the key's stripe, so a scan meets every row that a look-up has found.
     */
    public long addIfMissing(long key, long row) {
        UnsafeApi.putLong(row + Layout.KEY, key);
        long indexed = hash.addIfMissing(row);
        if (ordered != null && indexed == row) {
            ordered.add(stripes.of(key), row);
        }
        return indexed;
    }

    /** Takes a row out of the indexes if its mark is still {@code ticket}. Latched as {@link #addIfMissing}. */
    public boolean removeIfMarked(long row, long ticket) {
        boolean removed = hash.removeIfMarked(row, ticket);
        if (ordered != null && removed) {
            ordered.remove(stripes.of(Layout.key(row)), row);
        }
        return removed;
    }

    private static long buckets(Storage storage, Layout layout, long limit) {
        long loaded = Long.highestOneBit(2 * Math.min(Math.max(storage.rows(), 1), 1L << 60) - 1);
        long spare = Math.min(Long.highestOneBit(limit / layout.stride() / FULL_LOAD), MOST_SPARE_BUCKETS);
        return storage.grows() ? Math.max(loaded, spare) : loaded;
    }
}
