package baton.cli.report;

import baton.api.Durations;
import baton.cli.chart.Scale;
import baton.cli.chart.Scale.Tick;
import baton.cli.chart.Units;
import baton.cli.results.StoredPoint;
import java.util.ArrayList;
import java.util.Arrays;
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
    /** NaN for a value that is none. */
    private final double[] numbers;

    private Dimension(String name, List<PlottedRun> runs) {
        names.add(name);
        Map<String, PlottedRun> byValue = new LinkedHashMap<>();
        runs.forEach(run -> byValue.putIfAbsent(run.condition(name), run));
        examples = byValue.values().stream()
                .sorted(Comparator.comparingDouble(run -> number(run.condition(name))))
                .toList();
        examples.forEach(run -> positions.put(run.condition(name), positions.size()));
        numbers = examples.stream()
                .mapToDouble(run -> name.equals(StoredPoint.PLUGIN) ? Double.NaN : number(run.condition(name)))
                .toArray();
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

    String name() {
        return names.get(0);
    }

    int size() {
        return examples.size();
    }

    String value(int position) {
        return examples.get(position).condition(name());
    }

    /** Its own value and those that move along, by name. */
    Map<String, String> settings(int position) {
        Map<String, String> settings = new LinkedHashMap<>();
        names.forEach(name -> settings.put(name, examples.get(position).condition(name)));
        return settings;
    }

    /** Such as "threads (warehouses)". */
    String title() {
        return bracketed(names);
    }

    /** Such as "16 (2)". Round thousands are short, as rates and numbers of rows need to be. */
    String valueName(int position) {
        return bracketed(settings(position).values().stream()
                .map(text -> text.matches("[1-9][0-9]{0,2}0{3,12}") ? Units.amount(Double.parseDouble(text)) : text)
                .toList());
    }

    boolean isNumeric() {
        return Arrays.stream(numbers).allMatch(Double::isFinite);
    }

    /** Where a value lies on {@link #scale}. */
    double place(int position) {
        return isEven() ? position : numbers[position];
    }

    /** To scale, by ratio if its values span a wide range, or evenly if that includes 0. */
    Scale scale() {
        List<Tick> ticks = IntStream.range(0, size())
                .mapToObj(position -> new Tick(place(position), valueName(position)))
                .toList();
        double low = place(0);
        double high = place(size() - 1);
        if (isWide()) {
            return new Scale(title() + (isEven() ? ", not to scale" : ", log scale"), low, high, !isEven(), ticks);
        }
        // Of many numbers, the round ones are named.
        List<Double> round = high > low
                ? Scale.between("", low, high, value -> "").ticks().stream()
                        .map(Tick::value)
                        .toList()
                : List.of();
        List<Tick> named = ticks.stream()
                .filter(tick ->
                        tick.value() == low || round.stream().anyMatch(value -> Math.abs(value - tick.value()) < 1e-9))
                .toList();
        return new Scale(title(), low, high, false, size() > 20 && named.size() > 3 ? named : ticks);
    }

    private boolean isWide() {
        double last = numbers[size() - 1];
        double median = (numbers[size() / 2] + numbers[(size() - 1) / 2]) / 2;
        double leastPositive =
                Arrays.stream(numbers).filter(number -> number > 0).findFirst().orElse(Double.NaN);
        return median - numbers[0] < 0.3 * (last - numbers[0]) && last >= 8 * leastPositive;
    }

    private boolean isEven() {
        return numbers[0] <= 0 && isWide();
    }

    private static String bracketed(List<String> texts) {
        return texts.get(0) + (texts.size() > 1 ? " (" + String.join(", ", texts.subList(1, texts.size())) + ")" : "");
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
    static double number(String text) {
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        return DURATION.matcher(text).matches() ? (double) Durations.parse(text) : Double.NaN;
    }
}
