package baton.engine.conform;

import baton.api.Database;
import baton.api.Names;
import baton.api.Row;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The model of the database against which the oracle replays transactions. */
final class State {
    private static final List<Field> FIELDS = List.of(Field.values());
    private static final List<Key> KEYS = Stream.of(SmallTables.ITEMS, SmallTables.OTHERS)
            .flatMap(table -> LongStream.range(0, Program.KEYS).mapToObj(key -> new Key(table, key)))
            .toList();

    /** A row's cells are its existence and then its fields. Those of an absent row are 0. */
    private static final int CELLS = 1 + FIELDS.size();

    private final long[] cells;

    private State(long[] cells) {
        this.cells = cells;
    }

    static State of(Database database) {
        long[] cells = new long[KEYS.size() * CELLS];
        for (Key key : KEYS) {
            Row row = database.find(key.table(), key.key());
            if (row != null) {
                cells[existence(key)] = 1;
                FIELDS.forEach(field -> cells[cell(key, field)] = row.getLong(field.of(key.table())));
            }
        }
        return new State(cells);
    }

    State copy() {
        return new State(cells.clone());
    }

    /** What a statement finds here. */
    List<Found> find(Statement statement) {
        Key start = statement.row();
        return switch (statement.kind()) {
            case READ, READ_FOR_UPDATE -> find(start, statement.fields());
            case UPDATE, INSERT, DELETE -> find(start, List.of());
            case SCAN, SCAN_FOR_UPDATE -> {
                List<Found> rows = new ArrayList<>();
                long step = start.key() <= statement.last() ? 1 : -1;
                long end = statement.last() + step;
                for (long key = start.key(); key != end && rows.size() < statement.limit(); key += step) {
                    rows.addAll(find(SmallTables.item(key), statement.fields()));
                }
                yield rows;
            }
        };
    }

    List<Found> find(Key row, List<Field> fields) {
        if (cells[existence(row)] == 0) {
            return List.of();
        }
        List<Long> values = new ArrayList<>(fields.size());
        fields.forEach(field -> values.add(cells[cell(row, field)]));
        return List.of(new Found(row.key(), values));
    }

    /** Carries out a statement that {@link Observation#writes}. */
    void apply(Observation write) {
        Statement statement = write.statement();
        int row = existence(statement.row());
        if (statement.kind() != Statement.Kind.UPDATE) {
            Arrays.fill(cells, row, row + CELLS, 0);
            cells[row] = statement.kind() == Statement.Kind.INSERT ? 1 : 0;
        }
        statement.fields().forEach(field -> cells[cell(statement.row(), field)] = write.value());
    }

    void copyRow(Key row, State from) {
        System.arraycopy(from.cells, existence(row), cells, existence(row), CELLS);
    }

    /** Whether the two states agree on everything that a write replaces. */
    boolean agreesOnTarget(Statement write, State other) {
        List<Field> fields = write.kind() == Statement.Kind.UPDATE ? write.fields() : FIELDS;
        return find(write.row(), fields).equals(other.find(write.row(), fields));
    }

    Optional<Key> firstDifference(State other) {
        int cell = Arrays.mismatch(cells, other.cells);
        return cell < 0 ? Optional.empty() : Optional.of(KEYS.get(cell / CELLS));
    }

    String describe(Key row) {
        if (cells[existence(row)] == 0) {
            return "absent";
        }
        return FIELDS.stream()
                .map(field -> Names.of(field) + "=" + cells[cell(row, field)])
                .collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        String rows = KEYS.stream()
                .filter(row -> cells[existence(row)] != 0)
                .map(row -> row + " " + describe(row))
                .collect(Collectors.joining("; "));
        return rows.isEmpty() ? "no rows" : rows;
    }

    private static int existence(Key row) {
        return (row.table().id() * Program.KEYS + (int) row.key()) * CELLS;
    }

    private static int cell(Key row, Field field) {
        return existence(row) + 1 + field.ordinal();
    }
}
