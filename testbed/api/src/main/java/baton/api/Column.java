package baton.api;

/**
 * A column, made by its {@link Table}. It is a record so that the JIT folds the fields of a constant column.
 *
 * @param bit the column set that holds only this column
 * @param offset where the store keeps it in a row; procedures have no use for it
 */
public record Column(
        Table table,
        String name,
        Type type,
        int scale,
        long bit,
        @Internal int offset,
        int size) {
    /** How a dump shows the column. */
    public enum Type {
        INT,
        NULLABLE_INT,
        LONG,
        TIMESTAMP,
        TEXT,
        BYTES
    }

    /** Use the {@code add} methods of {@link Table}. */
    @Internal
    public Column {}

    /** The column set of these columns. */
    public static long setOf(Column... columns) {
        long set = 0;
        for (Column column : columns) {
            set |= column.bit;
        }
        return set;
    }

    @Override
    public String toString() {
        return table.name() + "." + name;
    }
}
