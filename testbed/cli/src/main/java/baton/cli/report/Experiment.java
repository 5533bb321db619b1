package baton.cli.report;

import baton.cli.results.Pooled;
import baton.cli.results.StoredResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The results of one sweep on one workload in one mode and model, laid out as lines over axes: a section of the page. */
final class Experiment {
    private final List<PlottedRun> runs;
    private final List<Dimension> axes;
    private final List<Series> series;
    private final List<Cell> cells = new ArrayList<>();
    /** The conditions that do not vary. */
    private final Map<String, String> fixed;

    /** Cells that differ only along the axes that a chart shows, and the name of what they share. */
    record Facet(String name, List<Cell> cells) {
        static List<Cell> cellsOf(List<Facet> facets) {
            return facets.stream().flatMap(facet -> facet.cells.stream()).toList();
        }
    }

    private Experiment(List<StoredResult> results) {
        runs = PlottedRun.of(results);
        promoteSweptVariant(runs);
        axes = Dimension.of(runs);
        series = Series.of(runs);
        for (List<PlottedRun> repeats :
                grouped(runs, run -> List.of(Series.of(run), at(run))).values()) {
            Pooled pooled = new Pooled(repeats.stream().map(PlottedRun::result).toList());
            cells.add(new Cell(seriesOf(repeats.get(0)), at(repeats.get(0)), pooled));
        }
        fixed = new TreeMap<>(runs.get(0).conditions());
        axes.forEach(axis -> axis.names().forEach(fixed::remove));
    }

    static List<Experiment> of(List<StoredResult> results) {
        return grouped(
                        results,
                        result -> List.of(
                                sweepText(result, "name"),
                                sweepText(result, "title"),
                                result.point().mode(),
                                result.model(),
                                result.point().workload()))
                .values()
                .stream()
                .map(Experiment::new)
                .toList();
    }

    /** The sweep and label of a result. Two sweeps may share a point, and each must then show it. */
    static List<String> origin(StoredResult result) {
        return List.of(sweepText(result, "name"), sweepText(result, "title"), sweepText(result, PlottedRun.LABEL));
    }

    /** Such as "threads=16, warehouses=1". */
    static String describe(Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The sweep's name, or else its title. It is empty outside a sweep. */
    String name() {
        return StringUtils.defaultIfEmpty(sweepText(first(), "name"), sweepText(first(), "title"));
    }

    String title() {
        return StringUtils.defaultIfEmpty(sweepText(first(), "title"), name());
    }

    String workload() {
        return first().point().workload();
    }

    boolean simulated() {
        return first().point().simulated();
    }

    int model() {
        return first().model();
    }

    List<PlottedRun> runs() {
        return runs;
    }

    List<Dimension> axes() {
        return axes;
    }

    List<Series> series() {
        return series;
    }

    List<Cell> cells() {
        return cells;
    }

    Map<String, String> fixed() {
        return fixed;
    }

    int seriesOf(PlottedRun run) {
        return series.indexOf(Series.of(run));
    }

    List<Integer> at(PlottedRun run) {
        return axes.stream().map(axis -> axis.position(run)).toList();
    }

    List<Integer> axesBut(List<Integer> leftOut) {
        return IntStream.range(0, axes.size())
                .filter(axis -> !leftOut.contains(axis))
                .boxed()
                .toList();
    }

    /** The cells, split by every axis but those that are shown. */
    List<Facet> facets(List<Cell> some, List<Integer> shown) {
        List<Integer> others = axesBut(shown);
        Comparator<Cell> order =
                Comparator.comparing(cell -> others.stream().mapToInt(cell::at).toArray(), Arrays::compare);
        List<Cell> ordered =
                some.stream().sorted(order.thenComparingInt(Cell::series)).toList();
        return grouped(ordered, cell -> others.stream().map(cell::at).toList()).values().stream()
                .map(members -> new Facet(placeName(members.get(0).at(), others), members))
                .toList();
    }

    String placeName(List<Integer> at) {
        return placeName(at, axesBut(List.of()));
    }

    /** The values that the page's controls for these axes have at a place. */
    Map<String, String> choices(List<Integer> at, List<Integer> some) {
        Map<String, String> choices = new LinkedHashMap<>();
        some.forEach(axis -> choices.put(axes.get(axis).name(), axes.get(axis).value(at.get(axis))));
        return choices;
    }

    private String placeName(List<Integer> at, List<Integer> some) {
        return some.stream()
                .map(axis -> describe(axes.get(axis).settings(at.get(axis))))
                .collect(Collectors.joining(", "));
    }

    private StoredResult first() {
        return runs.get(0).result();
    }

    /** A protocol's own option becomes a condition when the sweep puts it on the x axis. */
    private static void promoteSweptVariant(List<PlottedRun> runs) {
        PlottedRun.sweepAxes(runs.get(0).result()).stream()
                .filter(name -> !Set.of("protocol", "workload").contains(name))
                .limit(1)
                .filter(name -> runs.stream().allMatch(run -> run.variant().containsKey(name)))
                .forEach(name -> runs.forEach(
                        run -> run.conditions().put(name, run.variant().remove(name))));
    }

    /** Titles that differ only in their blanks look the same, and so are the same. */
    private static String sweepText(StoredResult result, String field) {
        return StringUtils.normalizeSpace(
                result.json().path("sweep").path(field).asText(""));
    }

    static <K, V> Map<K, List<V>> grouped(Collection<V> values, Function<V, K> key) {
        return values.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
    }
}
