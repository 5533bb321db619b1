package baton.cli.gate;

import baton.cli.results.StoredResult;
import baton.engine.point.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs of one point on both sides.
 *
 * @param inTurns whether the lists hold pairs of runs made back to back, to which more may be added
 */
record Evidence(String point, List<StoredResult> baseline, List<StoredResult> candidate, boolean inTurns) {
    Stream<StoredResult> runs() {
        return Stream.concat(baseline.stream(), candidate.stream());
    }

    boolean simulated() {
        return runs().anyMatch(run -> run.point().simulated());
    }

    /** The simulated runs whose seed both sides have once, in pairs. Nothing if there are none. */
    Optional<Evidence> deterministicPairs() {
        if (!simulated()) {
            return Optional.empty();
        }
        Map<Long, List<StoredResult>> bySeed = candidate.stream().collect(Collectors.groupingBy(StoredResult::seed));
        if (bySeed.size() < candidate.size()
                || baseline.stream().map(StoredResult::seed).distinct().count() < baseline.size()) {
            return Optional.empty();
        }
        List<StoredResult> shared =
                baseline.stream().filter(run -> bySeed.containsKey(run.seed())).toList();
        List<StoredResult> partners = shared.stream()
                .flatMap(run -> bySeed.getOrDefault(run.seed(), List.of()).stream())
                .toList();
        return shared.isEmpty() ? Optional.empty() : Optional.of(new Evidence(point, shared, partners, inTurns));
    }

    /** Each side's warnings, by the side's name. The first message of a code stands for the others. */
    Map<String, List<Warning>> warnings() {
        return new TreeMap<>(Map.of("baseline", warnings(baseline), "candidate", warnings(candidate)));
    }

    private static List<Warning> warnings(List<StoredResult> runs) {
        Map<String, Warning> firsts = new LinkedHashMap<>();
        runs.forEach(run -> run.warnings().forEach(warning -> firsts.putIfAbsent(warning.code(), warning)));
        return List.copyOf(firsts.values());
    }

    static double[] throughputs(List<StoredResult> runs) {
        return runs.stream().mapToDouble(StoredResult::throughput).toArray();
    }

    static double total(List<StoredResult> runs, String field) {
        return runs.stream()
                .mapToDouble(run -> run.json().path(field).asDouble())
                .sum();
    }
}
