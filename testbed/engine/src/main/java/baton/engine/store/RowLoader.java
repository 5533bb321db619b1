package baton.engine.store;

import baton.api.BadInput;
import baton.api.Delta;
import baton.api.Loader;
import baton.api.Table;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Adds committed rows, for one thread, before the workers start. Several loaders may run at once. */
public final class RowLoader implements Loader {
    private final Store store;
    private final Slab slab;
    private @Nullable Image image;

    RowLoader(Store store, Slab slab) {
        this.store = store;
        this.slab = slab;
    }

    @Override
    public Delta insert(Table table, long key) {
        StoredTable stored = store.stored(table);
        long data = stored.layout().data(addRow(stored, key));
        if (image == null) {
            image = new Image(stored);
        }
        image.bind(stored, key, data, stored.allColumns());
        image.openDelta(0);
        return image;
    }

    /** Adds a row that exists and is all zeros, and returns its address. */
    public long addRow(StoredTable stored, long key) {
        if (store.memory().isExhausted()) {
            throw new BadInput("loading table " + stored.table() + " passed the memory limit of "
                    + (store.memory().limit() >> 20) + " MiB; raise --memory or load less");
        }
        stored.requireKey(key);
        long row = slab.allocate(stored.layout().stride());
        Layout.setExists(stored.layout().data(row), true);
        if ((stored.isOrdered() ? addLatched(stored, key, row) : stored.addIfMissing(key, row)) != row) {
            throw new IllegalArgumentException("key " + key + " of table " + stored.table() + " is loaded twice");
        }
        return row;
    }

    private static long addLatched(StoredTable stored, long key, long row) {
        long latch = stored.stripes().of(key);
        while (!UnsafeApi.compareAndSetLong(null, latch, 0, 1)) {
            Thread.onSpinWait();
        }
        try {
            return stored.addIfMissing(key, row);
        } finally {
            UnsafeApi.putLongRelease(null, latch, 0);
        }
    }
}
