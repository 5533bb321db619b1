package baton.cli.report;

import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The results of one sweep on one workload in one mode and model, laid out as lines over axes: a section of the page. */
final class Experiment {
    /** Timelines beyond this many spans are left out, so that the page stays quick to open. */
    private static final int MAX_SPANS = 300_000;

    private final List<PlottedRun> runs;
    private final List<Dimension> axes;
    private final List<Series> series;

    private record Place(Series series, List<Integer> at) {}

    private Experiment(List<StoredResult> results) {
        runs = PlottedRun.of(results);
        promoteSweptVariant(runs);
        axes = Dimension.of(runs);
        series = Series.of(runs);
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

    void write(ObjectNode json) {
        StoredResult first = runs.get(0).result();
        String title = sweepText(first, "title").isEmpty() ? sweepText(first, "name") : sweepText(first, "title");
        json.put("title", title).put("workload", first.point().workload());
        json.put("simulated", first.point().simulated()).put("runs", runs.size());
        json.put("model", first.model());
        ArrayNode axisList = json.putArray("axes");
        axes.forEach(axis -> axis.write(axisList.addObject()));
        ArrayNode seriesList = json.putArray("series");
        for (Series line : series) {
            ObjectNode entry = seriesList.addObject().put("protocol", line.protocol());
            line.variant().forEach(entry.put("name", line.name(series)).putObject("variant")::put);
        }
        writeCells(json);
        writeMethod(json);
        ArrayNode doubts = json.putArray("doubts");
        runs.stream()
                .filter(run -> run.result().status() != StoredResult.Status.VERIFIED)
                .forEach(run -> writePlace(place(run), doubts.addObject())
                        .put("where", run.result().where())
                        .put("why", run.result().describeStatus()));
    }

    private void writeCells(ObjectNode json) {
        ArrayNode cells = json.putArray("cells");
        int spans = 0;
        for (Map.Entry<Place, List<PlottedRun>> repeats :
                grouped(runs, this::place).entrySet()) {
            Cell cell =
                    new Cell(repeats.getValue().stream().map(PlottedRun::result).toList());
            ObjectNode entry = writePlace(repeats.getKey(), cells.addObject());
            cell.write(entry);
            JsonNode timeline = cell.timeline();
            spans += timeline.size();
            if (!timeline.isEmpty() && spans <= MAX_SPANS) {
                entry.set("spans", timeline);
            }
        }
        json.put("timelinesLeftOut", spans > MAX_SPANS);
    }

    private void writeMethod(ObjectNode json) {
        Map<String, String> fixed = new TreeMap<>(runs.get(0).conditions());
        axes.forEach(axis -> axis.names().forEach(fixed::remove));
        fixed.forEach(json.putObject("fixed")::put);
        distinct("/version").forEach(json.putArray("versions")::add);
        runs.stream()
                .flatMap(run -> run.result().json().path("plugins").valueStream())
                .map(file -> file.path("path").asText() + " (SHA-256 "
                        + file.path("sha256").asText() + ")")
                .distinct()
                .forEach(json.putArray("plugins")::add);
        distinct("/seed").forEach(json.putArray("seeds")::add);
        ObjectNode host = json.putObject("host");
        if (!runs.get(0).result().point().simulated()) {
            for (String field : List.of("pinned", "numa_nodes", "huge_pages", "jvm_flags")) {
                distinct("/host/" + field).forEach(host.putArray(field)::add);
            }
        }
    }

    private Stream<String> distinct(String pointer) {
        return runs.stream()
                .map(run -> run.result().json().at(pointer))
                .filter(node -> !node.isMissingNode() && !node.isNull())
                .distinct()
                .map(node -> node.isArray()
                        ? node.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))
                        : node.asText());
    }

    private Place place(PlottedRun run) {
        return new Place(
                Series.of(run), axes.stream().map(axis -> axis.position(run)).toList());
    }

    private ObjectNode writePlace(Place place, ObjectNode json) {
        place.at().forEach(json.put("series", series.indexOf(place.series())).putArray("at")::add);
        return json;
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

    private static <K, V> Map<K, List<V>> grouped(Collection<V> values, Function<V, K> key) {
        return values.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
    }
}
