package baton.cli.report;

import baton.api.Names;
import baton.cli.format.Warnings;
import baton.cli.results.Estimate;
import baton.cli.results.StoredResult;
import baton.cli.results.StoredResult.Status;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** The repeats behind one mark in a chart. Only those of the soundest status count; the others are reported. */
final class Cell {
    private static final double CONFIDENCE = 0.95;
    private static final int HOTTEST = 10;

    private final List<StoredResult> all;
    private final Status status;
    private final List<JsonNode> counted;

    Cell(List<StoredResult> repeats) {
        all = repeats;
        status = repeats.stream()
                .map(StoredResult::status)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        counted = repeats.stream()
                .filter(result -> result.status() == status)
                .map(StoredResult::json)
                .toList();
    }

    void write(ObjectNode json) {
        // One failed check casts doubt on the repeats that passed: the fault was in them too, unseen.
        boolean wrong = all.stream().anyMatch(result -> result.status() == Status.WRONG);
        json.put("status", Names.of(wrong ? Status.WRONG : status));
        json.put("runs", status == Status.FAILED ? 0 : counted.size());
        json.put("leftOut", status == Status.FAILED ? all.size() : all.size() - counted.size());
        if (status == Status.FAILED) {
            return;
        }
        Estimate throughput = Estimate.of(values(run -> number(run.path("throughput"))));
        json.put("throughput", throughput.mean());
        putIfFinite(json, "margin", throughput.margin(CONFIDENCE));
        json.put(
                "oversubscribed",
                counted.stream()
                        .anyMatch(run -> run.path("mode").asText().equals("native")
                                && run.path("host").path("oversubscribed").asBoolean()));
        putIfFinite(json, "abortRate", mean(run -> number(run.path("abort_rate"))));
        putIfFinite(json, "running", mean(run -> number(run.path("running"))));
        ObjectNode causes = json.putObject("causes");
        keys("abort_causes").forEach(cause -> putIfFinite(causes, cause, mean(run -> abortRate(run, cause))));
        ObjectNode counters = json.putObject("counters");
        keys("counters")
                .forEach(name -> putIfFinite(
                        counters,
                        name,
                        mean(run -> number(run.path("counters").path(name)) / number(run.path("commits")))));
        ObjectNode time = json.putObject("time");
        keys("time")
                .forEach(kind -> putIfFinite(
                        time, kind, mean(run -> number(run.path("time").path(kind)))));
        double turn = mean(run -> run.at("/waits/turn").asDouble());
        if (turn > 0) {
            time.put("turn", turn).put("wait", Math.max(0, time.path("wait").asDouble() - turn));
        }
        ObjectNode warnings = json.putObject("warnings");
        counted.stream()
                .flatMap(run -> Warnings.of(run).stream())
                .forEach(warning -> warnings.putIfAbsent(warning.code(), warnings.textNode(warning.message())));
        ObjectNode latency = json.putObject("latency");
        keys("latency_ns").forEach(type -> writeLatency(type, latency));
        putIfFinite(json, "oldestUnfinished", StatUtils.max(values(run -> number(run.path("oldest_unfinished_ns")))));
        writeHottest("rows", "key", json.putArray("hotRows"));
        writeHottest("columns", "column", json.putArray("hotColumns"));
    }

    /** The spans of the first run that has any; a missing node if none has. */
    JsonNode timeline() {
        return counted.stream()
                .map(run -> run.path("timeline").path("spans"))
                .filter(spans -> !spans.isEmpty())
                .findFirst()
                .orElse(counted.get(0).path("timeline").path("spans"));
    }

    private static double abortRate(JsonNode run, String cause) {
        return number(run.path("abort_rate"))
                * run.path("abort_causes").path(cause).asDouble()
                / Math.max(1, run.path("aborts").asDouble());
    }

    /** Percentiles do not average, so each is the median over the runs, and the maximum is the largest. */
    private void writeLatency(String type, ObjectNode latency) {
        ObjectNode json = latency.objectNode();
        for (String percentile : List.of("p50", "p99", "p999", "max")) {
            double[] nanos = values(run -> {
                JsonNode histogram = run.path("latency_ns").path(type);
                // Without commits, 1.0.0 wrote 0 for each.
                return histogram.path("count").asLong(run.path("commits").asLong(1)) == 0
                        ? Double.NaN
                        : number(histogram.path(percentile));
            });
            putIfFinite(
                    json,
                    percentile,
                    percentile.equals("max") ? StatUtils.max(nanos) : StatUtils.percentile(nanos, 50));
        }
        if (!json.isEmpty()) {
            latency.set(type, json);
        }
    }

    /** Accesses an attempt, from the run with the largest sample: a run lists only its own top few. */
    private void writeHottest(String list, String nameField, ArrayNode json) {
        JsonNode hottest = counted.stream()
                .map(run -> run.path("hottest"))
                .max(Comparator.comparingLong(
                        node -> node.path("sampled_attempts").asLong()))
                .orElseThrow();
        double attempts = hottest.path("sampled_attempts").asDouble();
        for (JsonNode item : hottest.path(list)) {
            if (attempts > 0 && json.size() < HOTTEST) {
                json.addArray()
                        .add(item.path("table").asText() + " "
                                + item.path(nameField).asText())
                        .add((float) (item.path("reads").asDouble() / attempts))
                        .add((float) (item.path("writes").asDouble() / attempts));
            }
        }
    }

    private Set<String> keys(String field) {
        Set<String> keys = new LinkedHashSet<>();
        counted.forEach(run -> run.path(field).fieldNames().forEachRemaining(keys::add));
        return keys;
    }

    private double mean(ToDoubleFunction<JsonNode> measure) {
        return StatUtils.mean(values(measure));
    }

    private double[] values(ToDoubleFunction<JsonNode> measure) {
        return counted.stream().mapToDouble(measure).filter(Double::isFinite).toArray();
    }

    private static double number(JsonNode node) {
        return node.isNumber() ? node.asDouble() : Double.NaN;
    }

    private static void putIfFinite(ObjectNode json, String name, double value) {
        if (Double.isFinite(value)) {
            json.put(name, value);
        }
    }
}
