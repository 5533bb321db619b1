package baton.engine.conform;

import baton.api.Isolation;
import baton.engine.stepping.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an order of the finished transactions that keeps the level's {@link Promise} to each, and ends in the state
 * of the store. It sees only what procedures saw. The order need not be that of real time, which TicToc's is not.
 */
final class Oracle {
    private static final int MOST_REASONS = 8;

    private record DeadEnd(List<Finished> order, Promise.Breach breach) {
        @Override
        public String toString() {
            return order.stream().map(Finished::name).collect(Collectors.joining(", ")) + ": " + breach.describe();
        }
    }

    private final Isolation level;
    private final State end;
    private final List<State> states = new ArrayList<>();
    private final List<Finished> order = new ArrayList<>();
    private final List<DeadEnd> deadEnds = new ArrayList<>();

    private Oracle(Isolation level, State start, State end) {
        this.level = level;
        this.end = end;
        states.add(start);
    }

    /** Returns null if some order explains everything, and otherwise why the first few orders do not. */
    static @Nullable String objection(Isolation level, State start, List<Finished> finished, State end) {
        Oracle oracle = new Oracle(level, start, end);
        if (oracle.completes(finished)) {
            return null;
        }
        return dirtyRead(finished).orElseGet(oracle::describeDeadEnds);
    }

    /** The plainest reason, where there is one: a transaction saw a value whose writer did not commit. */
    private static Optional<String> dirtyRead(List<Finished> finished) {
        for (Finished reader : finished) {
            Set<Long> legitimate = finished.stream()
                    .filter(writer -> writer.committed() || writer.equals(reader))
                    .flatMap(writer -> writer.observations().stream().map(Observation::value))
                    .collect(Collectors.toSet());
            for (Observation seen : reader.observations()) {
                Optional<Long> dirty = seen.rows().stream()
                        .flatMap(row -> row.values().stream())
                        .filter(value -> value > Trial.LAST_LOADED_VALUE && !legitimate.contains(value))
                        .findFirst();
                if (dirty.isPresent()) {
                    return Optional.of(reader.name() + "'s " + seen.statement() + " found " + dirty.get()
                            + ", which no attempt that committed wrote");
                }
            }
        }
        return Optional.empty();
    }

    private String describeDeadEnds() {
        return deadEnds.stream().map(DeadEnd::toString).collect(Collectors.joining("\n"))
                + (deadEnds.size() == MOST_REASONS ? "\n..." : "");
    }

    private boolean completes(List<Finished> rest) {
        State latest = states.get(states.size() - 1);
        if (rest.isEmpty()) {
            Optional<Key> wrong = latest.firstDifference(end);
            wrong.ifPresent(
                    row -> deadEnd(() -> row + " would end as " + latest.describe(row) + ", not " + end.describe(row)));
            return wrong.isEmpty();
        }
        for (Finished next : rest) {
            order.add(next);
            Promise.Breach breach = Promise.check(level, next, states);
            if (breach != null) {
                deadEnd(breach);
            } else if (completesAfter(next, latest, rest)) {
                return true;
            }
            order.remove(order.size() - 1);
            if (breach == null && !next.changesState()) {
                // It fits here and affects nobody, so no later place for it can do better.
                return false;
            }
        }
        return false;
    }

    private boolean completesAfter(Finished next, State latest, List<Finished> rest) {
        List<Finished> others = new ArrayList<>(rest);
        others.remove(next);
        if (!next.changesState()) {
            return completes(others);
        }
        State after = latest.copy();
        next.observations().stream().filter(Observation::writes).forEach(after::apply);
        states.add(after);
        boolean completes = completes(others);
        states.remove(states.size() - 1);
        return completes;
    }

    private void deadEnd(Promise.Breach breach) {
        if (deadEnds.size() < MOST_REASONS) {
            deadEnds.add(new DeadEnd(List.copyOf(order), breach));
        }
    }
}
