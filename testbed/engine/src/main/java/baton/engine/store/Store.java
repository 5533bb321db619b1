package baton.engine.store;

import baton.api.Database;
import baton.api.Row;
import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tables of one run. As a {@link Database} it shows the committed state, while no worker runs. */
public final class Store implements Database, AutoCloseable {
    private final Memory memory;
    private final RowFormat format;
    private final List<StoredTable> tables = new ArrayList<>();
    private final @Nullable StoredTable[] byId;

    public Store(List<Storage> storage, RowFormat format, long memoryLimit) {
        this.format = format;
        memory = new Memory(memoryLimit);
        byId = new StoredTable
                [storage.stream().mapToInt(s -> s.table().id() + 1).max().orElse(0)];
        for (Storage each : storage) {
            if (byId[each.table().id()] != null) {
                throw new IllegalArgumentException(
                        "table " + each.table() + " is listed twice, or is of another Schema");
            }
            StoredTable stored = new StoredTable(each, format, memory, false);
            byId[each.table().id()] = stored;
            tables.add(stored);
        }
    }

    /** The memory that a store of these tables takes once loaded. */
    public static double loadedBytes(List<Storage> storage, RowFormat format, long memoryLimit) {
        return storage.stream()
                .mapToDouble(each -> StoredTable.loadedBytes(each, format, memoryLimit))
                .sum();
    }

    public Memory memory() {
        return memory;
    }

    public RowFormat format() {
        return format;
    }

    /** The workload's tables, in the order in which it listed them. */
    public List<StoredTable> tables() {
        return List.copyOf(tables);
    }

    /** One more than the highest id of those. */
    public int tableIds() {
        return byId.length;
    }

    public StoredTable stored(Table table) {
        StoredTable stored = table.id() < byId.length ? byId[table.id()] : null;
        if (stored == null || stored.table() != table) {
            throw new IllegalArgumentException("table " + table + " is not in the scenario's storage()");
        }
        return stored;
    }

    /** Creates a table of the engine's own, whose id follows the workload's. It has one int column. */
    public StoredTable addHiddenTable(String name, long rows) {
        Schema schema = new Schema();
        for (int id = 0; id < byId.length; id++) {
            schema.table("taken" + id);
        }
        Table table = schema.table(name);
        table.addInt("changed");
        return new StoredTable(Storage.of(table, rows), format, memory, true);
    }

    /** A loader for one of {@code loaders} threads. */
    public RowLoader loader(int loaders) {
        return new RowLoader(this, new Slab(memory, loaders));
    }

    @Override
    public @Nullable Row find(Table table, long key) {
        StoredTable stored = stored(table);
        long row = stored.hash().find(key);
        Image image = new Image(stored);
        return row != 0 && show(image, row) ? image : null;
    }

    @Override
    public void forEach(Table table, Consumer<Row> visitor) {
        Image image = new Image(stored(table));
        image.stored().hash().forEach(row -> {
            if (show(image, row)) {
                visitor.accept(image);
            }
        });
    }

    @Override
    public void close() {
        memory.close();
    }

    private static boolean show(Image image, long row) {
        StoredTable stored = image.stored();
        image.bind(stored, Layout.key(row), stored.layout().data(row), stored.allColumns());
        return image.exists();
    }
}
