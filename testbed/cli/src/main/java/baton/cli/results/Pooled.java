package baton.cli.results;

import baton.cli.results.StoredResult.Status;
import baton.engine.attempt.Counters;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The repeats of one point, taken together. Only those of the soundest status count. A figure that no run has is NaN.
 */
public final class Pooled {
    /** The key of the latency of every type together. */
    public static final String ALL = "all";

    private static final double CONFIDENCE = 0.95;

    private final Status status;
    private final List<StoredResult> counted;
    private final int leftOut;
    private final double throughput;
    private final double margin;
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final Map<String, Optional<Latency>> latencies = new HashMap<>();

    public Pooled(List<StoredResult> repeats) {
        List<Status> statuses = repeats.stream().map(StoredResult::status).toList();
        Status soundest = statuses.stream().min(Comparator.naturalOrder()).orElseThrow();
        // One failed check casts doubt on the repeats that passed: the fault was in them too, unseen.
        status = statuses.contains(Status.WRONG) ? Status.WRONG : soundest;
        counted = repeats.stream()
                .filter(result -> soundest != Status.FAILED && result.status() == soundest)
                .toList();
        leftOut = repeats.size() - counted.size();
        Estimate estimate = Estimate.of(values(run -> number(run.path("throughput"))));
        throughput = estimate.mean();
        margin = counted.size() > 1 ? estimate.margin(CONFIDENCE) : Double.NaN;
        counted.stream()
                .flatMap(run -> run.warnings().stream())
                .forEach(warning -> warnings.putIfAbsent(warning.code(), warning.message()));
    }

    public Status status() {
        return status;
    }

    /** Whether it may be joined by a line, or ranked. */
    public boolean isSound() {
        return status == Status.VERIFIED || status == Status.UNCHECKED;
    }

    /** The fields of the runs that count. */
    public Stream<JsonNode> results() {
        return counted.stream().map(StoredResult::json);
    }

    public int runs() {
        return counted.size();
    }

    public int leftOut() {
        return leftOut;
    }

    public double throughput() {
        return throughput;
    }

    /** Half of the throughput's 95% interval. */
    public double margin() {
        return margin;
    }

    public double abortRate() {
        return mean("/abort_rate");
    }

    /** The mean of the field at a JSON pointer. */
    public double mean(String pointer) {
        return StatUtils.mean(values(run -> number(run.at(pointer))));
    }

    /** Of one type's attempts in all runs together. */
    public double abortRate(String type) {
        List<StoredResult> runs = counted.stream()
                .filter(run -> run.json().path("by_type").has(type))
                .toList();
        double aborts = 0;
        double attempts = 0;
        for (StoredResult run : runs) {
            JsonNode counts = run.json().path("by_type").path(type);
            aborts += counts.path("aborts").asDouble();
            attempts += counts.path("aborts").asDouble()
                    + counts.path("rollbacks").asDouble()
                    + (double) Latency.commits(run, type);
        }
        return aborts / attempts;
    }

    /** The age of the oldest transaction of a type that any run left open. */
    public double oldestUnfinished(String type) {
        return StatUtils.max(values(
                run -> number((type.equals(ALL) ? run : run.path("by_type").path(type)).path("oldest_unfinished_ns"))));
    }

    public boolean isOversubscribed() {
        return counted.stream()
                .anyMatch(run -> !run.point().simulated()
                        && run.json().path("host").path("oversubscribed").asBoolean());
    }

    /** The first message of each code. */
    public Map<String, String> warnings() {
        return warnings;
    }

    /** As shares of all attempts. */
    public Map<String, Double> causes() {
        return means(
                "abort_causes",
                (run, count) -> number(run.path("abort_rate"))
                        * count.asDouble()
                        / Math.max(1, run.path("aborts").asDouble()));
    }

    /** For each commit, except for a largest value. */
    public Map<String, Double> counters() {
        Map<String, Double> counters =
                new LinkedHashMap<>(means("counters", (run, count) -> number(count) / number(run.path("commits"))));
        means("counters", (run, count) -> number(count)).forEach((name, value) -> {
            if (name.startsWith(Counters.MAXIMUM)) {
                counters.put(name, value);
            }
        });
        return counters;
    }

    /** Shares of the workers' time. The wait for a turn on a CPU is the host's doing, so it is apart from the others. */
    public Map<String, Double> time() {
        Map<String, Double> time = means("time", (run, share) -> number(share));
        double turn = StatUtils.mean(values(run -> run.at("/waits/turn").asDouble()));
        if (turn > 0) {
            time.put("turn", turn);
            time.put("wait", Math.max(0, time.getOrDefault("wait", 0.0) - turn));
        }
        return time;
    }

    /** The keys of the latencies, with {@link #ALL}. */
    public List<String> types() {
        return keys("latency_ns");
    }

    /** In all runs together. */
    public long commits(String type) {
        return counted.stream().mapToLong(run -> Latency.commits(run, type)).sum();
    }

    /** Throws {@link baton.api.BadInput} if a histogram is damaged. */
    public Optional<Latency> latency(String type) {
        return latencies.computeIfAbsent(type, key -> Latency.of(counted, type));
    }

    private Map<String, Double> means(String field, ToDoubleBiFunction<JsonNode, JsonNode> ofRunAndMember) {
        Map<String, Double> means = new LinkedHashMap<>();
        for (String key : keys(field)) {
            means.put(
                    key,
                    StatUtils.mean(values(run ->
                            ofRunAndMember.applyAsDouble(run, run.path(field).path(key)))));
        }
        means.values().removeIf(mean -> mean.isNaN());
        return means;
    }

    private List<String> keys(String field) {
        return results()
                .flatMap(run -> run.path(field).propertyStream())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    private double[] values(ToDoubleFunction<JsonNode> measure) {
        return results().mapToDouble(measure).filter(Double::isFinite).toArray();
    }

    private static double number(JsonNode node) {
        return node.isNumber() ? node.asDouble() : Double.NaN;
    }
}
