package baton.api;

import org.jspecify.annotations.Nullable;

/**
 * What a procedure runs against. Each read, update, insert, delete and scan is one statement, and pays one round trip
 * under {@code --rtt}. The engine implements this.
 *
 * <p>A statement ends the attempt by throwing an {@link Error}, which the procedure must not catch: when the protocol
 * aborts, when a row that must exist is missing, and when an inserted key exists. An attempt that is going to abort
 * may see a state that no serial order gives. So a failure or a rollback counts only once its reads have proved valid;
 * otherwise the transaction is retried.
 */
public interface Transaction {
    /** The most rows that one attempt may access. */
    int MAX_ACCESSES = 1 << 20;

    /** Reads columns of a row that must exist. */
    Row read(Table table, long key, long columns);

    /** Reads columns of a row, or returns null if there is none. */
    @Nullable
    Row find(Table table, long key, long columns);

    /** Reads the latest version of a row that must exist, in order to update it: {@code SELECT ... FOR UPDATE}. */
    Row readForUpdate(Table table, long key, long columns);

    /** As {@link #readForUpdate}, or null if there is no such row. */
    @Nullable
    Row findForUpdate(Table table, long key, long columns);

    /** Updates a row that this attempt has read. */
    Delta update(Row row);

    /** Updates a row that must exist, without reading its columns. */
    Delta update(Table table, long key);

    /** Inserts a row that must not exist. Columns that are not set are zero. */
    Delta insert(Table table, long key);

    /** Deletes a row, and returns whether there was one. */
    boolean delete(Table table, long key);

    /**
     * Reads up to {@code limit} rows of an ordered table, from key {@code first} to key {@code last} inclusive. It goes
     * downwards if {@code first} is the greater.
     */
    Rows scan(Table table, long first, long last, int limit, long columns);

    /** As {@link #scan}, reading each row for update. */
    Rows scanForUpdate(Table table, long first, long last, int limit, long columns);

    /** For a fixed {@link SecondaryIndex}, and not a statement: a long in a table that nobody writes, or {@code absent}. */
    @Internal
    default long peek(Column column, long key, long absent) {
        Row row = find(column.table(), key, column.bit());
        return row == null ? absent : row.getLong(column);
    }

    /** Gives up the transaction's writes. The procedure must return without another statement. */
    void rollback();

    /** A hint, not a statement: these columns will be accessed. Hints in a row are fetched from memory together. */
    void prefetch(Table table, long key, long columns);

    /** A hint, not a statement: the procedure will access about this many rows. */
    void expectAccesses(int count);
}
