package baton.engine.store;

import baton.api.Table;
import java.util.function.ToIntFunction;

/**
 * What a run keeps in every row beside its columns.
 *
 * @param protocolWords the protocol's words in a row of each table
 * @param versioned whether rows have a chain of old versions, for snapshots
 * @param stamped whether each column carries a stamp that names its version, for histories
 */
public record RowFormat(ToIntFunction<Table> protocolWords, boolean versioned, boolean stamped) {
    public RowFormat(int protocolWords, boolean versioned, boolean stamped) {
        this(table -> protocolWords, versioned, stamped);
    }
}
