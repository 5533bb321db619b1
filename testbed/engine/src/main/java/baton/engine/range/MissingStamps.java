package baton.engine.range;

import baton.engine.store.StoredTable;

/** Names the version of a key that has no row, in a store whose rows are stamped. */
public interface MissingStamps {
    /** The stamp that a key has while it has no row: its last delete's, or 0. */
    long stampOfMissing(StoredTable table, long key);
}
