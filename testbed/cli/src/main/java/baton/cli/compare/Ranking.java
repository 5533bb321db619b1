package baton.cli.compare;

import baton.cli.results.Latency;
import baton.cli.results.Pooled;
import baton.cli.results.StoredResult;
import baton.cli.results.StoredResult.Status;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Protocols in the order of their throughput at one point, with the figures that a report would show for it. */
final class Ranking {
    private final List<Standing> standings = new ArrayList<>();
    /** The protocols whose figures mean nothing, and why. */
    private final Map<String, String> unranked = new LinkedHashMap<>();

    /** The margin is half of the 95% interval. */
    private record Standing(String protocol, Pooled runs, double throughput, double margin) {
        boolean isClearlyAbove(Standing other) {
            return throughput - margin > other.throughput + other.margin;
        }
    }

    Ranking(List<StoredResult> results) {
        results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.point().protocol(), LinkedHashMap::new, Collectors.toList()))
                .forEach(this::add);
        standings.sort(Comparator.comparingDouble(standing -> -standing.throughput));
    }

    List<String> protocols() {
        return standings.stream().map(Standing::protocol).toList();
    }

    boolean isClearlyAhead(String one, String other) {
        List<String> names = protocols();
        return names.containsAll(List.of(one, other))
                && standings.get(names.indexOf(one)).isClearlyAbove(standings.get(names.indexOf(other)));
    }

    void write(ObjectNode json) {
        ArrayNode ranking = json.putArray("ranking");
        int rank = 1;
        for (int place = 0; place < standings.size(); place++) {
            rank = hasGapBefore(place) ? place + 1 : rank;
            write(standings.get(place), rank, ranking.addObject());
        }
        ArrayNode others = json.putArray("unranked");
        unranked.forEach(
                (protocol, why) -> others.addObject().put("protocol", protocol).put("why", why));
    }

    /** One unsound run is enough: the mean of the others would be that of the survivors. */
    private void add(String protocol, List<StoredResult> runs) {
        StoredResult worst =
                runs.stream().max(Comparator.comparing(StoredResult::status)).orElseThrow();
        if (worst.status().compareTo(Status.UNCHECKED) > 0) {
            unranked.put(protocol, "seed " + worst.seed() + " " + worst.describeStatus());
            return;
        }
        Pooled pooled = new Pooled(runs);
        // Seeds that happen to agree to the commit have still measured no finer than one commit.
        double oneCommit = 1 / worst.json().path("seconds").asDouble();
        double margin = pooled.margin() > oneCommit ? pooled.margin() : oneCommit;
        standings.add(new Standing(protocol, pooled, pooled.throughput(), margin));
    }

    /** Two protocols have different ranks only if their intervals lie apart, so ranks change only where all do. */
    private boolean hasGapBefore(int place) {
        List<Standing> below = standings.subList(place, standings.size());
        return standings.subList(0, place).stream()
                .allMatch(above -> below.stream().allMatch(above::isClearlyAbove));
    }

    private static void write(Standing standing, int rank, ObjectNode json) {
        Pooled runs = standing.runs;
        json.put("protocol", standing.protocol)
                .put("rank", rank)
                .put("throughput", standing.throughput)
                .put("low", Math.max(0, standing.throughput - standing.margin))
                .put("high", standing.throughput + standing.margin)
                .put("verified", runs.status() == Status.VERIFIED);
        put(json, "abort_rate", runs.abortRate());
        runs.causes().forEach(json.putObject("abort_causes")::put);
        put(json, "p99_ns", runs.latency(Pooled.ALL).map(Latency::p99).orElse(Double.NaN));
        put(json, "running", runs.mean("/running"));
        runs.time().forEach(json.putObject("time")::put);
        ArrayNode warnings = json.putArray("warnings");
        runs.warnings()
                .forEach((code, message) ->
                        warnings.addObject().put("code", code).put("message", message));
    }

    private static void put(ObjectNode json, String name, double value) {
        json.put(name, Double.isNaN(value) ? null : Double.valueOf(value));
    }
}
