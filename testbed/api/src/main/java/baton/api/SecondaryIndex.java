package baton.api;

import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's rows by something other than their key. An entry pairs a <em>value</em> with an <em>id</em>, which is
 * the row's key or enough of it to rebuild the rest. Both are numbers from 0, so pack several columns into one, and give
 * text the number that it is spelt from or a hash.
 *
 * <p>The entries are rows of a table that dumps leave out, so they are isolated, logged and recovered like any others.
 * List {@link #storage} among the scenario's tables, and add or remove an entry in the transaction that changes its row.
 * Each such call is one statement.
 */
public final class SecondaryIndex {
    /** The id of no row. */
    public static final long NONE = -1;

    private final Table table;
    private final boolean fixed;
    /** Holds the id where values are unique. Otherwise the id is the low {@link #idBits} of an entry's key. */
    private final @Nullable Column idColumn;

    private final int idBits;

    private SecondaryIndex(Table table, boolean fixed, int idBits) {
        this.table = table;
        this.fixed = fixed;
        this.idBits = idBits;
        idColumn = idBits == 0 ? table.addLong("id") : null;
    }

    /** An index in which a value has at most one row. */
    public static SecondaryIndex unique(Schema schema, String name) {
        return new SecondaryIndex(schema.table(name), false, 0);
    }

    /**
     * A unique index that never changes after loading. A look-up in it is part of the statement that then reads the row:
     * it takes no lock and no round trip.
     */
    public static SecondaryIndex fixed(Schema schema, String name) {
        return new SecondaryIndex(schema.table(name), true, 0);
    }

    /** An index in which a value has any number of rows, in order of id. Ids take {@code idBits}, and values the rest of 63. */
    public static SecondaryIndex ordered(Schema schema, String name, int idBits) {
        if (idBits < 1 || idBits > Long.SIZE - 2) {
            throw new IllegalArgumentException("idBits is " + idBits + "; it must be from 1 to 62");
        }
        return new SecondaryIndex(schema.table(name), false, idBits);
    }

    /** How to store about this many loaded entries. Make it {@link Storage#growing} if the table is. */
    public Storage storage(long entries) {
        Storage storage = Storage.of(table, entries).dumped(Storage.Dump.NONE);
        return idColumn == null ? storage.ordered(idBits) : storage;
    }

    public void load(Loader loader, long value, long id) {
        fill(loader.insert(table, key(value, id)), id);
    }

    /** Adds an entry, which must be new. In a unique index its value must be. */
    public void add(Transaction txn, long value, long id) {
        requireChangeable();
        fill(txn.insert(table, key(value, id)), id);
    }

    /** Removes an entry, and returns whether there was one. A unique index goes by the value alone. */
    public boolean remove(Transaction txn, long value, long id) {
        requireChangeable();
        return txn.delete(table, key(value, id));
    }

    /** As {@link Transaction#prefetch}, for a look-up in a unique index. */
    public void prefetch(Transaction txn, long value) {
        if (idColumn != null) {
            txn.prefetch(table, key(value, 0), idColumn.bit());
        }
    }

    /** The lowest id with this value, or {@link #NONE}. */
    public long first(Transaction txn, long value) {
        if (idColumn == null) {
            return idOfOnly(scan(txn, value, 1));
        }
        if (fixed) {
            return txn.peek(idColumn, key(value, 0), NONE);
        }
        Row entry = txn.find(table, key(value, 0), idColumn.bit());
        return entry == null ? NONE : id(entry);
    }

    /** The highest id with this value, or {@link #NONE}. */
    public long last(Transaction txn, long value) {
        return idColumn == null
                ? idOfOnly(txn.scan(table, key(value, lastId()), key(value, 0), 1, Table.EXISTS))
                : first(txn, value);
    }

    /** Up to {@code limit} entries of an ordered index that have this value, from the lowest {@link #id}. */
    public Rows scan(Transaction txn, long value, int limit) {
        if (idColumn != null) {
            throw new IllegalStateException("index " + table + " is unique; use first()");
        }
        return txn.scan(table, key(value, 0), key(value, lastId()), limit, Table.EXISTS);
    }

    public long id(Row entry) {
        return idColumn == null ? entry.key() & lastId() : entry.getLong(idColumn);
    }

    public long value(Row entry) {
        return entry.key() >>> idBits;
    }

    /** Checks that the index has one entry for each row of {@code indexed}, and no other. */
    public Check verify(
            String name, Database database, Table indexed, ToLongFunction<Row> valueOf, ToLongFunction<Row> idOf) {
        LongSummaryStatistics rows = new LongSummaryStatistics();
        LongSummaryStatistics missing = new LongSummaryStatistics();
        LongSummaryStatistics entries = new LongSummaryStatistics();
        database.forEach(indexed, row -> {
            rows.accept(row.key());
            long value = valueOf.applyAsLong(row);
            long id = idOf.applyAsLong(row);
            Row entry = fits(value, id) ? database.find(table, key(value, id)) : null;
            if (entry == null || id(entry) != id) {
                missing.accept(row.key());
            }
        });
        database.forEach(table, entry -> entries.accept(entry.key()));
        String counts =
                table + " has " + entries.getCount() + " entries for " + rows.getCount() + " rows of " + indexed;
        return missing.getCount() == 0
                ? new Check(name, entries.getCount() == rows.getCount(), counts)
                : new Check(
                        name,
                        false,
                        counts + ", and none for " + missing.getCount() + ", such as key " + missing.getMin());
    }

    /** Visits every entry in no particular order, for a check of the workload's own. */
    public void forEach(Database database, Consumer<Row> visitor) {
        database.forEach(table, visitor);
    }

    @Override
    public String toString() {
        return table.name();
    }

    private long key(long value, long id) {
        if (!fits(value, id)) {
            throw new IllegalArgumentException("value " + value + " with id " + id + " does not fit index " + table);
        }
        return idColumn == null ? value << idBits | id : value;
    }

    private boolean fits(long value, long id) {
        return value >>> (Long.SIZE - 1 - idBits) == 0 && id >= 0 && (idColumn != null || id <= lastId());
    }

    private long lastId() {
        return (1L << idBits) - 1;
    }

    private void fill(Delta entry, long id) {
        if (idColumn != null) {
            entry.putLong(idColumn, id);
        }
    }

    private long idOfOnly(Rows entries) {
        return entries.size() == 0 ? NONE : id(entries.get(0));
    }

    private void requireChangeable() {
        if (fixed) {
            throw new IllegalStateException("index " + table + " is fixed, so only a loader may add to it");
        }
    }
}
