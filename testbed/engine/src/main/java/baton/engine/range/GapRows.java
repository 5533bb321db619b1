package baton.engine.range;

import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;

/**
 * The rows that stand for scanned gaps. Each worker takes turns among a few, so that an insert that conflicted with one
 * attempt seldom delays the next.
 */
public final class GapRows {
    private static final int PER_WORKER = 4;

    private final StoredTable table;
    private final int perWorker;

    /** An eager run has one row a worker, so that short tests reach its reuse. */
    public GapRows(Store store, int workers, boolean eager) {
        perWorker = eager ? 1 : PER_WORKER;
        table = store.addHiddenTable("gaps", (long) workers * perWorker);
        RowLoader loader = store.loader(1);
        for (long key = 0; key < (long) workers * perWorker; key++) {
            loader.addRow(table, key);
        }
    }

    /** The row of a worker that has made this many attempts with a scan. */
    long key(int worker, int scanningAttempts) {
        return (long) worker * perWorker + (scanningAttempts & (perWorker - 1));
    }

    public StoredTable table() {
        return table;
    }
}
