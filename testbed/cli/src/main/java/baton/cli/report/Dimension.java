package baton.cli.report;

import baton.api.Durations;
import baton.cli.results.StoredPoint;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A condition that varies in an experiment, with those that move in step with it, as warehouses may with threads. */
final class Dimension {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final Pattern DURATION = Pattern.compile("[0-9]{1,15}(ns|us)|[0-9]{1,9}ms|[0-9]{1,6}s");

    private final List<String> names = new ArrayList<>();

    /** A run for each value, which also gives the values of the conditions that move along. */
    private final List<PlottedRun> examples;

    private final Map<String, Integer> positions = new HashMap<>();

    private Dimension(String name, List<PlottedRun> runs) {
        names.add(name);
        Map<String, PlottedRun> byValue = new LinkedHashMap<>();
        runs.forEach(run -> byValue.putIfAbsent(run.condition(name), run));
        examples = byValue.values().stream()
                .sorted(Comparator.comparingDouble(run -> number(run.condition(name))))
                .toList();
        examples.forEach(run -> positions.put(run.condition(name), positions.size()));
    }

    /** The independent axes of an experiment, the best one for x first. */
    static List<Dimension> of(List<PlottedRun> runs) {
        Set<String> conditions = runs.stream()
                .flatMap(run -> run.conditions().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> swept = PlottedRun.sweepAxes(runs.get(0).result());
        List<Dimension> candidates = conditions.stream()
                .map(name -> new Dimension(name, runs))
                .filter(axis -> axis.examples.size() > 1)
                .sorted(Comparator.comparingInt((Dimension axis) -> axis.rank(swept))
                        .thenComparingInt(axis -> -axis.examples.size()))
                .toList();
        List<Dimension> axes = new ArrayList<>();
        for (Dimension candidate : candidates) {
            axes.stream()
                    .filter(axis -> axis.carries(candidate, runs, !swept.isEmpty()))
                    .findFirst()
                    .ifPresentOrElse(axis -> axis.names.add(candidate.name()), () -> axes.add(candidate));
        }
        return axes;
    }

    List<String> names() {
        return names;
    }

    int position(PlottedRun run) {
        return Objects.requireNonNull(positions.get(run.condition(name())));
    }

    void write(ObjectNode json) {
        names.forEach(json.putArray("names")::add);
        ArrayNode values = json.putArray("values");
        for (PlottedRun example : examples) {
            ObjectNode value = values.addObject();
            names.stream().map(example::condition).forEach(value.putArray("texts")::add);
            double number = number(example.condition(name()));
            value.put(
                    "number",
                    Double.isFinite(number) && !name().equals(StoredPoint.PLUGIN) ? Double.valueOf(number) : null);
        }
    }

    private String name() {
        return names.get(0);
    }

    private int rank(List<String> swept) {
        if (swept.contains(name())) {
            return swept.indexOf(name()) - swept.size();
        }
        // These usually follow another option, or are tuned away.
        return name().equals("threads")
                ? 0
                : List.of("backoff-max", "machine", StoredPoint.PLUGIN).contains(name()) ? 2 : 1;
    }

    /**
     * A sweep may pair a stretch of values with one on purpose. Elsewhere, that is more likely two separate studies. So it
     * is along the back-off, whose values suit their conditions: a page takes the best of them, which must not hide those.
     */
    private boolean carries(Dimension other, List<PlottedRun> runs, boolean inSweep) {
        long changes = IntStream.range(1, examples.size())
                .filter(i -> other.position(examples.get(i)) != other.position(examples.get(i - 1)))
                .count();
        boolean fits = StoredPoint.BACKOFF.contains(name())
                ? StoredPoint.BACKOFF.contains(other.name())
                : changes < other.examples.size();
        return fits
                && (inSweep || other.examples.size() == examples.size())
                && !List.of("machine", StoredPoint.PLUGIN).contains(other.name())
                && runs.stream().allMatch(run -> other.position(run) == other.position(examples.get(position(run))));
    }

    /** A value as a number, a duration in nanoseconds, or NaN, which sorts last. */
    private static double number(String text) {
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        return DURATION.matcher(text).matches() ? (double) Durations.parse(text) : Double.NaN;
    }
}
