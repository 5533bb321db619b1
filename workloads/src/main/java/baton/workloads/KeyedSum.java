package baton.workloads;

import baton.api.Check;
import baton.api.Database;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Table;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A sum of amounts that belong to keys. It also weighs each by a hash of its key, since in a plain total a lost debit
 * and a lost credit cancel. Not thread-safe.
 */
public final class KeyedSum {
    private long total;
    private long weighted;

    public static KeyedSum of(Stream<KeyedSum> parts) {
        KeyedSum sum = new KeyedSum();
        parts.forEach(sum::add);
        return sum;
    }

    /** The sum over a table's rows. */
    public static KeyedSum of(Database database, Table table, ToLongFunction<Row> amount) {
        KeyedSum sum = new KeyedSum();
        database.forEach(table, row -> sum.add(row.key(), amount.applyAsLong(row)));
        return sum;
    }

    public void add(long key, long amount) {
        total += amount;
        weighted += amount * (Rng.mix(key) | 1);
    }

    public void add(KeyedSum other) {
        total += other.total;
        weighted += other.weighted;
    }

    public void clear() {
        total = 0;
        weighted = 0;
    }

    public long total() {
        return total;
    }

    /** The check that this, which the store holds, is what the ledger expects. */
    public Check check(String name, String what, KeyedSum expected) {
        return total == expected.total && weighted != expected.weighted
                ? new Check(name, false, what + ": " + total + " as expected, but not under the expected keys")
                : Invariant.equal(name, what, total, expected.total);
    }
}
