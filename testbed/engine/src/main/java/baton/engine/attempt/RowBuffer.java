package baton.engine.attempt;

import baton.api.Row;
import baton.api.Rows;
import java.util.ArrayList;
import java.util.List;

/** The result of one scan. */
final class RowBuffer implements Rows {
    private final List<Row> rows = new ArrayList<>();

    void clear() {
        rows.clear();
    }

    void add(Row row) {
        rows.add(row);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Row get(int index) {
        return rows.get(index);
    }
}
