package baton.engine.conform;

import baton.api.Names;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One statement of a {@link Program}.
 *
 * @param id names it while the program shrinks
 * @param row its row; for a scan, where it starts
 * @param fields those that it reads or writes
 * @param last where a scan ends
 * @param limit the most rows that a scan returns
 */
record Statement(int id, Kind kind, Key row, List<Field> fields, long last, int limit) {
    static final int NO_LIMIT = 100;

    enum Kind {
        READ,
        READ_FOR_UPDATE,
        UPDATE,
        INSERT,
        DELETE,
        SCAN,
        SCAN_FOR_UPDATE;

        boolean isScan() {
            return this == SCAN || this == SCAN_FOR_UPDATE;
        }
    }

    Statement withId(int newId) {
        return new Statement(newId, kind, row, fields, last, limit);
    }

    Statement withFields(List<Field> newFields) {
        return new Statement(id, kind, row, newFields, last, limit);
    }

    Statement withRow(Key newRow) {
        return new Statement(id, kind, newRow, fields, last, limit);
    }

    long columns() {
        return Field.setOf(row.table(), fields);
    }

    @Override
    public String toString() {
        String target = kind.isScan() ? row.table() + "[" + row.key() + ".." + last + "]" : row.toString();
        String names = fields.stream().map(Names::of).collect(Collectors.joining(","));
        return Names.of(kind) + " " + target + (names.isEmpty() ? "" : " " + names)
                + (kind.isScan() && limit != NO_LIMIT ? " limit " + limit : "");
    }
}
