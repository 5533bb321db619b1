package baton.workloads;

import baton.api.Check;
import baton.api.Database;
import baton.api.Row;
import baton.api.Table;
import java.util.Locale;
import java.util.function.Predicate;

/** One rule, checked in many places. It keeps the first violation and counts the rest. */
public final class Invariant {
    private final String name;
    private final String rule;
    private String first = "";
    private long violations;

    public Invariant(String name, String rule) {
        this.name = name;
        this.rule = rule;
    }

    /** The check that the store holds as many of {@code what} as it should. */
    public static Check equal(String name, String what, long stored, long expected) {
        return new Check(
                name, stored == expected, what + ": " + stored + (stored == expected ? "" : ", expected " + expected));
    }

    /** Records a violation, described as by {@link String#format}. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public void violated(String format, Object... arguments) {
        if (violations++ == 0) {
            first = String.format(Locale.ROOT, format, arguments);
        }
    }

    /** Records a violation for each row of a table that is not sound, and returns how many rows it has. */
    public long requireEach(Database database, Table table, Predicate<Row> sound) {
        long[] rows = {0};
        database.forEach(table, row -> {
            rows[0]++;
            if (!sound.test(row)) {
                violated("this fails for key %d of %s", row.key(), table);
            }
        });
        return rows[0];
    }

    /** The same, and one more unless the table has this many rows. */
    public void requireRows(Database database, Table table, long expected, Predicate<Row> sound) {
        long rows = requireEach(database, table, sound);
        if (rows != expected) {
            violated("%s has %d rows, not %d", table, rows, expected);
        }
    }

    public Check check() {
        if (violations == 0) {
            return new Check(name, true, rule);
        }
        String more = violations == 1 ? "" : " (and " + (violations - 1) + " more)";
        return new Check(name, false, "expected " + rule + "; but " + first + more);
    }
}
