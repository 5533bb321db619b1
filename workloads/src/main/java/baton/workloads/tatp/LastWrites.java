package baton.workloads.tatp;

import baton.api.Check;
import baton.api.Column;
import baton.api.Database;
import baton.api.Row;
import baton.workloads.Invariant;
import java.util.Arrays;
import java.util.List;

/**
 * The last value that one writer committed to each key of a column, for the lowest keys. Whatever the order of commits,
 * the stored value must be some worker's last, or the loaded one if no worker has written. Subscribers are drawn
 * uniformly, so the lowest keys are a fair sample, and a record of them all would cost a cache miss a write.
 */
final class LastWrites {
    static final int KEYS = 1024;

    private static final int NONE = -1;

    private final Column column;
    private final int[] values = new int[KEYS];

    LastWrites(Column column) {
        this.column = column;
        Arrays.fill(values, NONE);
    }

    /** The value must not be negative. */
    void wrote(long key, int value) {
        if (key < KEYS) {
            values[(int) key] = value;
        }
    }

    /** Called on the loader's record. */
    Check check(String name, Database database, List<LastWrites> workers) {
        Invariant rule =
                new Invariant(name, column + " holds some worker's last committed write, or else what was loaded");
        for (int key = 0; key < KEYS; key++) {
            int at = key;
            List<Integer> written = workers.stream()
                    .map(worker -> worker.values[at])
                    .filter(value -> value != NONE)
                    .toList();
            List<Integer> allowed = written.isEmpty() ? List.of(values[key]) : written;
            Row row = database.find(column.table(), key);
            int stored = row == null ? NONE : row.getInt(column);
            if (!allowed.contains(stored)) {
                rule.violated("key %d holds %d, not a value such as %d", key, stored, allowed.get(0));
            }
        }
        return rule.check();
    }
}
