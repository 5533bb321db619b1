package baton.engine.stepping;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Names;
import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import baton.engine.store.RowFormat;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import java.util.List;
import java.util.Map;

/** The two tables that scripts run on. A script starts with {@link #X} to {@link #W} in each, all zeros. */
public final class SmallTables {
    private static final Schema SCHEMA = new Schema();

    /** Ordered, so it can be scanned. */
    public static final Table ITEMS = withFields("items");

    /** Has a hash index alone. */
    public static final Table OTHERS = withFields("others");

    public static final Key X = item(10);
    public static final Key Y = item(20);
    public static final Key Z = item(30);
    public static final Key W = item(40);

    private static final List<List<Column>> COLUMNS = List.of(ITEMS.columns(), OTHERS.columns());
    private static final int ROWS = 4;
    private static final long MEMORY = 1L << 30;

    private SmallTables() {}

    public static Key item(long key) {
        return new Key(ITEMS, key);
    }

    public static Key other(long key) {
        return new Key(OTHERS, key);
    }

    /** A store of these rows, each with a value for every field. {@code partitionBits} is that of {@link #ITEMS}. */
    public static Store store(RowFormat format, int partitionBits, Map<Key, List<Long>> rows) {
        Store store = new Store(
                List.of(Storage.of(ITEMS, ROWS).ordered(partitionBits), Storage.of(OTHERS, ROWS)), format, MEMORY);
        RowLoader loader = store.loader(1);
        rows.forEach((row, values) -> put(loader.insert(row.table(), row.key()), row.table(), values));
        return store;
    }

    /** Sets the first fields of a row. */
    public static void put(Delta delta, Table table, List<Long> values) {
        for (int i = 0; i < values.size(); i++) {
            delta.putLong(COLUMNS.get(table.id()).get(i), values.get(i));
        }
    }

    static Column column(Table table, Field field) {
        return COLUMNS.get(table.id()).get(field.ordinal());
    }

    private static Table withFields(String name) {
        Table table = SCHEMA.table(name);
        for (Field field : Field.values()) {
            table.addLong(Names.of(field));
        }
        return table;
    }
}
