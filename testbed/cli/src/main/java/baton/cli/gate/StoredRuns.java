package baton.cli.gate;

import baton.api.BadInput;
import baton.cli.results.Repeats;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredPoint;
import baton.cli.results.StoredResult;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gates on two result files. */
final class StoredRuns {
    private StoredRuns() {}

    static List<Finding> compare(Path baselineFile, Path candidateFile, Limits limits, Consumer<String> notes) {
        Map<StoredPoint, List<StoredResult>> baseline = read(baselineFile, notes);
        Map<StoredPoint, List<StoredResult>> candidate = read(candidateFile, notes);
        Set<StoredPoint> points = new LinkedHashSet<>(baseline.keySet());
        points.addAll(candidate.keySet());
        Set<String> machines = machines(baseline);
        machines.addAll(machines(candidate));
        if (machines.size() > 1) {
            notes.accept("the native runs come from different machines or JDKs: " + String.join("; ", machines));
        }
        Set<String> telling = differingOptions(points);
        List<Evidence> all = points.stream()
                .map(point -> new Evidence(
                        name(point, telling),
                        baseline.getOrDefault(point, List.of()),
                        candidate.getOrDefault(point, List.of()),
                        false))
                .flatMap(StoredRuns::byPluginFile)
                .map(evidence -> ofOneModel(evidence, notes))
                .toList();
        return all.stream().map(new Judge(limits, all.size())::judge).toList();
    }

    /** Where both sides ran a point with the same several files, each file's runs are a point of their own. */
    private static Stream<Evidence> byPluginFile(Evidence evidence) {
        Map<String, List<StoredResult>> before = byPluginFile(evidence.baseline());
        Map<String, List<StoredResult>> after = byPluginFile(evidence.candidate());
        if (before.size() < 2 || !before.keySet().equals(after.keySet())) {
            return Stream.of(evidence);
        }
        return before.entrySet().stream()
                .map(file -> new Evidence(
                        evidence.point() + " plugin=" + file.getKey(),
                        file.getValue(),
                        after.getOrDefault(file.getKey(), List.of()),
                        false));
    }

    private static Map<String, List<StoredResult>> byPluginFile(List<StoredResult> runs) {
        return runs.stream()
                .collect(Collectors.groupingBy(
                        run -> run.options().getOrDefault(StoredPoint.PLUGIN, ""), TreeMap::new, Collectors.toList()));
    }

    /** A renewed file may still hold its earlier runs. The candidate's latest model counts, on both sides if it can. */
    private static Evidence ofOneModel(Evidence evidence, Consumer<String> notes) {
        int wanted = latestModel(evidence.candidate());
        int offered = evidence.baseline().stream().anyMatch(run -> run.model() == wanted)
                ? wanted
                : latestModel(evidence.baseline());
        Evidence kept = new Evidence(
                evidence.point(),
                evidence.baseline().stream()
                        .filter(run -> run.model() == offered)
                        .toList(),
                evidence.candidate().stream()
                        .filter(run -> run.model() == wanted
                                || run.status() == StoredResult.Status.WRONG
                                || run.status() == StoredResult.Status.FAILED)
                        .toList(),
                false);
        if (kept.runs().count() < evidence.runs().count()) {
            notes.accept(evidence.point() + ": runs of another simulation model are left out");
        }
        return kept;
    }

    private static int latestModel(List<StoredResult> runs) {
        return runs.stream().mapToInt(StoredResult::model).max().orElse(1);
    }

    private static Map<StoredPoint, List<StoredResult>> read(Path file, Consumer<String> notes) {
        List<StoredResult> all = ResultFiles.read(file);
        if (all.isEmpty()) {
            throw new BadInput(file + " holds no results");
        }
        List<StoredResult> distinct = Repeats.withoutCopies(all);
        if (distinct.size() < all.size()) {
            notes.accept(file + ": copies of other runs, left out: " + (all.size() - distinct.size()));
        }
        return Repeats.byPoint(distinct);
    }

    private static Set<String> machines(Map<StoredPoint, List<StoredResult>> runs) {
        return runs.values().stream()
                .flatMap(List::stream)
                .flatMap(run -> run.machine().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The options needed to tell apart points that are otherwise described alike. */
    private static Set<String> differingOptions(Collection<StoredPoint> points) {
        Set<String> names = new HashSet<>();
        Map<String, StoredPoint> firsts = new HashMap<>();
        for (StoredPoint point : points) {
            StoredPoint first = firsts.computeIfAbsent(point.describe(), description -> point);
            Set<String> all = new HashSet<>(first.options().keySet());
            all.addAll(point.options().keySet());
            all.removeIf(name ->
                    Objects.equals(first.options().get(name), point.options().get(name)));
            names.addAll(all);
        }
        return names;
    }

    private static String name(StoredPoint point, Set<String> telling) {
        return point.describe()
                + point.options().entrySet().stream()
                        .filter(option -> telling.contains(option.getKey()))
                        .map(option -> " " + option)
                        .collect(Collectors.joining());
    }
}
