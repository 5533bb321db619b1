package baton.engine.stepping;

import baton.api.Column;
import baton.api.Table;
import java.util.List;

/** The columns of both {@link SmallTables}. Each holds a long. */
public enum Field {
    A,
    B,
    C;

    public Column of(Table table) {
        return SmallTables.column(table, this);
    }

    /** The column set of these fields. */
    public static long setOf(Table table, List<Field> fields) {
        long set = 0;
        for (Field field : fields) {
            set |= field.of(table).bit();
        }
        return set;
    }
}
