package baton.bench;

import baton.api.Column;
import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Schema;
import baton.api.Settings;
import baton.api.Storage;
import baton.api.Table;
import baton.engine.attempt.Instance;
import baton.engine.store.RowFormat;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import java.util.List;
import java.util.Map;

/** A store with one loaded table, whose keys count from 0. */
public final class OneTable {
    public static final Table TABLE = new Schema().table("rows");
    public static final Column VALUE = TABLE.addLong("value");

    private OneTable() {}

    public static Store load(long rows, RowFormat format, long memory) {
        Store store = new Store(List.of(Storage.of(TABLE, rows).ordered(10)), format, memory);
        RowLoader loader = store.loader(1);
        for (long key = 0; key < rows; key++) {
            loader.insert(TABLE, key);
        }
        return store;
    }

    /** The protocol with its default options, at {@code serializable}. */
    public static Instance instance(Protocol protocol, long rows, int workers, long memory) {
        Store store =
                load(rows, Instance.format(protocol, new Settings(Map.of()), Isolation.SERIALIZABLE, false), memory);
        return new Instance(store, protocol, new Settings(Map.of()), Isolation.SERIALIZABLE, workers, false);
    }
}
