package baton.engine.measure;

import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Table;
import baton.engine.attempt.ConflictCounts;
import baton.engine.attempt.ConflictCounts.Loss;
import baton.engine.worker.Share;
import baton.engine.worker.Tally;
import baton.engine.worker.Worker;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Adds up the workers' conflicts into a result's {@code conflicts}. The worst are those that lost the most time. */
final class ConflictRanking {
    private static final int SHOWN = 20;

    private final Scenario scenario;
    private final List<Worker> workers;
    private final Map<Integer, Table> tables;

    ConflictRanking(Scenario scenario, List<Storage> storage, List<Worker> workers) {
        this.scenario = scenario;
        this.workers = workers;
        tables = storage.stream().map(Storage::table).collect(Collectors.toMap(Table::id, table -> table));
    }

    void describe(ObjectNode conflicts) {
        ArrayNode rows = conflicts.putArray("rows");
        worst(ConflictCounts::rows).forEach(row -> describeRow(row, rows.addObject()));
        ArrayNode columns = conflicts.putArray("columns");
        worst(ConflictCounts::columns).forEach(column -> describeColumn(column, columns.addObject()));
        long withCause = describeTypes(conflicts.putArray("types"));
        long aborts = sum(tally -> Arrays.stream(tally.abortsByCode).sum());
        long waited = sum(tally -> tally.nanosByShare[Share.WAIT.ordinal()]
                + tally.nanosByShare[Share.COMMIT_WAIT.ordinal()]
                - tally.turnWait);
        conflicts
                .put("inferred", workers.stream().anyMatch(Worker::infersConflicts))
                .putObject("unattributed")
                .put("aborts", aborts - sum(tally -> tally.conflicts.aborts))
                .put("wait_ns", Math.max(0, waited - sum(tally -> tally.conflicts.waitNanos)))
                .put("causes", aborts - withCause);
    }

    private void describeRow(Loss row, ObjectNode into) {
        Table table = tables.get(row.table());
        into.put("table", table == null ? "(gaps)" : table.name()).put("key", row.place());
        if (table == null) {
            into.put("label", "the gaps between scanned rows");
        } else {
            scenario.describeRow(table, row.place()).ifPresent(label -> into.put("label", label));
        }
        describeLoss(row, into);
    }

    private void describeColumn(Loss column, ObjectNode into) {
        Table table = Objects.requireNonNull(tables.get(column.table()));
        String name = column.place() == 0
                ? "(insert or delete)"
                : table.columns().get((int) column.place() - 1).name();
        describeLoss(column, into.put("table", table.name()).put("column", name));
    }

    private static void describeLoss(Loss loss, ObjectNode into) {
        into.put("aborts", loss.aborts()).put("wait_ns", loss.waitNanos()).put("lost_ns", loss.lostNanos());
    }

    /** Returns how many aborts it lists. */
    private long describeTypes(ArrayNode into) {
        List<String> types = scenario.transactionTypes();
        Map<List<String>, Long> pairs = new HashMap<>();
        for (Worker worker : workers) {
            worker.tally().conflicts.forEachPair((victim, cause, aborts) -> {
                if (cause >= 0 && cause < types.size()) {
                    pairs.merge(List.of(types.get(victim), types.get(cause)), aborts, Long::sum);
                }
            });
        }
        pairs.entrySet().stream()
                .sorted(Map.Entry.<List<String>, Long>comparingByValue()
                        .reversed()
                        .thenComparing(pair -> pair.getKey().toString()))
                .forEach(pair -> into.addObject()
                        .put("victim", pair.getKey().get(0))
                        .put("cause", pair.getKey().get(1))
                        .put("aborts", pair.getValue()));
        return pairs.values().stream().mapToLong(Long::longValue).sum();
    }

    private List<Loss> worst(Function<ConflictCounts, List<Loss>> part) {
        Map<List<Long>, Loss> merged = new LinkedHashMap<>();
        for (Worker worker : workers) {
            for (Loss loss : part.apply(worker.tally().conflicts)) {
                merged.merge(List.of((long) loss.table(), loss.place()), loss, ConflictRanking::add);
            }
        }
        return merged.values().stream()
                .sorted(Comparator.comparingLong(Loss::lostNanos).reversed())
                .limit(SHOWN)
                .toList();
    }

    private static Loss add(Loss one, Loss other) {
        return new Loss(
                one.table(),
                one.place(),
                one.aborts() + other.aborts(),
                one.waitNanos() + other.waitNanos(),
                one.lostNanos() + other.lostNanos());
    }

    private long sum(ToLongFunction<Tally> field) {
        return workers.stream().map(Worker::tally).mapToLong(field).sum();
    }
}
