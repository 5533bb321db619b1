package baton.engine.conform;

import baton.api.Isolation;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What an isolation level promises one transaction, given the states that the commits before it have left: first the
 * initial one, and last the one that it commits on.
 */
final class Promise {
    /** How a transaction contradicts its place. The text is built only for a report. */
    @FunctionalInterface
    interface Breach {
        String describe();
    }

    private Promise() {}

    /** Returns null if the transaction can come next. */
    static @Nullable Breach check(Isolation level, Finished txn, List<State> states) {
        State latest = states.get(states.size() - 1);
        return switch (level) {
            case SERIALIZABLE -> seesOnly(latest, txn);
            case SNAPSHOT -> inAnySnapshot(states, from -> snapshotIsolation(txn, states.subList(from, states.size())));
            case REPEATABLE_READ -> inAnySnapshot(states, from -> mixed(txn, List.of(states.get(from)), latest, true));
            case READ_COMMITTED -> mixed(txn, states, latest, false);
        };
    }

    /** Every statement sees this state and the transaction's own writes. */
    static @Nullable Breach seesOnly(State start, Finished txn) {
        State view = start.copy();
        for (Observation seen : txn.observations()) {
            List<Found> expected = view.find(seen.statement());
            if (!expected.equals(seen.rows())) {
                return misread(txn, seen, expected);
            }
            if (seen.writes()) {
                view.apply(seen);
            }
        }
        return null;
    }

    /** If no snapshot fits, tells why the latest does not. */
    private static @Nullable Breach inAnySnapshot(List<State> states, IntFunction<@Nullable Breach> check) {
        Breach ofLatest = check.apply(states.size() - 1);
        for (int from = states.size() - 2; ofLatest != null && from >= 0; from--) {
            if (check.apply(from) == null) {
                return null;
            }
        }
        return ofLatest == null || states.size() == 1
                ? ofLatest
                : () -> ofLatest.describe() + ", and no earlier snapshot is allowed";
    }

    /** It sees the first of these states, and nobody has since written what it writes. */
    private static @Nullable Breach snapshotIsolation(Finished txn, List<State> since) {
        State snapshot = since.get(0);
        for (Observation seen : txn.observations()) {
            if (txn.committed()
                    && seen.writes()
                    && !since.stream().allMatch(later -> later.agreesOnTarget(seen.statement(), snapshot))) {
                return () -> txn.name() + " is not the first to " + seen.statement();
            }
        }
        return seesOnly(snapshot, txn);
    }

    /**
     * Locking reads and writes see the latest state. Each plain read sees one of the snapshots, none earlier than the
     * last read's, except that it sees the latest of any row that the transaction has written.
     */
    private static @Nullable Breach mixed(Finished txn, List<State> snapshots, State latest, boolean holdsGaps) {
        State current = latest.copy();
        List<Key> written = new ArrayList<>();
        int snapshot = 0;
        for (Observation seen : txn.observations()) {
            Statement statement = seen.statement();
            List<Found> expected;
            if (statement.kind() == Statement.Kind.READ || statement.kind() == Statement.Kind.SCAN) {
                do {
                    State view = snapshots.get(snapshot).copy();
                    written.forEach(row -> view.copyRow(row, current));
                    expected = view.find(statement);
                } while (!expected.equals(seen.rows()) && ++snapshot < snapshots.size());
            } else {
                expected = statement.kind().isScan() && !holdsGaps ? sameRows(seen, current) : current.find(statement);
            }
            if (!expected.equals(seen.rows())) {
                return misread(txn, seen, expected);
            }
            if (seen.writes()) {
                current.apply(seen);
                written.add(statement.row());
            }
        }
        return null;
    }

    /** A locking scan that holds no gaps is owed only the rows that it found. */
    private static List<Found> sameRows(Observation scan, State state) {
        return scan.rows().stream()
                .flatMap(row ->
                        state.find(SmallTables.item(row.key()), scan.statement().fields()).stream())
                .toList();
    }

    private static Breach misread(Finished txn, Observation seen, List<Found> expected) {
        Statement statement = seen.statement();
        return () -> txn.name() + "'s " + statement + " would find " + Found.describe(statement, expected) + ", not "
                + Found.describe(statement, seen.rows());
    }
}
