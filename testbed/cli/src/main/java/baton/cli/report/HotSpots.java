package baton.cli.report;

import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Choice;
import baton.cli.report.Outlet.View;
import baton.cli.report.Stacks.Layer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * One protocol's conflicts, and the rows and columns that it used most. A run lists only its own top few, which cannot be
 * added up, so these come from one run.
 */
final class HotSpots {
    private static final int MOST_BARS = 10;
    private static final List<Layer> USE = List.of(
            new Layer("reads", "reads", "reads_per_attempt", 0x9ecae1),
            new Layer("writes", "writes", "writes_per_attempt", 0x2f6690));

    private final Captions captions;
    private final Facet place;

    /** The lists of a result, and the field that names an item within its table. */
    private enum Grain {
        ROW("row", "key"),
        COLUMN("column", "column");

        private final String noun;
        private final String field;

        Grain(String noun, String field) {
            this.noun = noun;
            this.field = field;
        }

        String list() {
            return noun + "s";
        }

        String name(JsonNode item) {
            return item.path("label")
                    .asText(item.path("table").asText() + " " + item.path(field).asText());
        }
    }

    /** What a conflict costs. */
    private enum Toll {
        ABORTS("Aborts", "aborts", 0xb5432f),
        WAITING("Waiting", "wait_ns", 0xf2c14e);

        private final String title;
        private final String field;
        private final int rgb;

        Toll(String title, String field, int rgb) {
            this.title = title;
            this.field = field;
            this.rgb = rgb;
        }
    }

    HotSpots(Captions captions, Facet place) {
        this.captions = captions;
        this.place = place;
    }

    void show(Outlet outlet) {
        List<View> views = place.cells().stream()
                .filter(cell -> cell.runs().results().anyMatch(run -> run.has("hottest") || run.has("conflicts")))
                .map(cell -> new View(Map.of(Captions.PROTOCOL, captions.name(cell)), to -> show(to, cell)))
                .toList();
        outlet.choice(Choice.PART, views, 0);
    }

    private void show(Outlet outlet, Cell cell) {
        cell.runs().results().filter(run -> run.has("conflicts")).findFirst().ifPresent(run -> {
            JsonNode conflicts = run.path("conflicts");
            for (Grain grain : Grain.values()) {
                showBlame(outlet, cell, conflicts, grain, Toll.ABORTS);
                showBlame(outlet, cell, conflicts, grain, Toll.WAITING);
            }
            showVictims(outlet, cell, conflicts);
        });
        JsonNode hottest = cell.runs()
                .results()
                .map(run -> run.path("hottest"))
                .max(Comparator.comparingLong(
                        node -> node.path("sampled_attempts").asLong()))
                .orElseThrow();
        double attempts = hottest.path("sampled_attempts").asDouble();
        for (Grain grain : Grain.values()) {
            Stacks stacks = new Stacks(captions, USE, Units::amount);
            hottest.path(grain.list())
                    .valueStream()
                    .limit(attempts > 0 ? MOST_BARS : 0)
                    .forEach(item -> stacks.add(
                            grain.name(item),
                            row(cell, grain.noun, grain.name(item)),
                            key -> item.path(key).asDouble() / attempts));
            Draft draft = draft("Hottest " + grain.list(), cell)
                    .noteIf(grain == Grain.ROW, "The numbers are the rows' keys.");
            stacks.show(outlet, draft, "accesses per sampled attempt");
        }
    }

    private void showBlame(Outlet outlet, Cell cell, JsonNode conflicts, Grain grain, Toll toll) {
        DoubleFunction<String> format = toll == Toll.ABORTS ? HotSpots::count : Units::duration;
        Stacks stacks = new Stacks(captions, List.of(new Layer(toll.field, "", toll.field, toll.rgb)), format);
        conflicts
                .path(grain.list())
                .valueStream()
                .filter(item -> item.path(toll.field).asDouble() > 0)
                .sorted(Comparator.comparingDouble(
                        item -> -item.path(toll.field).asDouble()))
                .limit(MOST_BARS)
                .forEach(item -> stacks.add(
                        grain.name(item),
                        row(cell, grain.noun, grain.name(item)),
                        key -> item.path(key).asDouble()));
        stacks.show(
                outlet,
                draft(toll.title + " by " + grain.noun, cell, conflicts, toll.field, format)
                        .noteIf(grain == Grain.COLUMN, "A conflict over several columns counts for each."),
                toll == Toll.ABORTS
                        ? "aborts caused in one run"
                        : captions.unit("time that all workers waited in one run"));
    }

    /** A tick between two whole numbers has no name. */
    private static String count(double value) {
        return value == Math.rint(value) ? Units.amount(value) : "";
    }

    private void showVictims(Outlet outlet, Cell cell, JsonNode conflicts) {
        Map<String, Map<String, Double>> byVictim = new TreeMap<>();
        for (JsonNode pair : conflicts.path("types")) {
            byVictim.computeIfAbsent(pair.path("victim").asText(), victim -> new HashMap<>())
                    .merge(
                            pair.path("cause").asText("unknown"),
                            pair.path("aborts").asDouble(),
                            Double::sum);
        }
        List<String> causes = byVictim.values().stream()
                .flatMap(aborts -> aborts.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        // A type keeps its colour under every protocol.
        List<String> types = cell.runs().types();
        List<Layer> layers = causes.stream()
                .map(cause -> Layer.nth(types.contains(cause) ? types.indexOf(cause) : 0, cause, "aborted_by."))
                .toList();
        Stacks stacks = new Stacks(captions, layers, HotSpots::count);
        byVictim.forEach((victim, aborts) ->
                stacks.add(victim, row(cell, "victim", victim), cause -> aborts.getOrDefault(cause, 0.0)));
        stacks.show(
                outlet,
                draft("Which type aborted which", cell, conflicts, "causes", Units::amount)
                        .note("A bar is the type that aborted, and its parts are the types that caused it."),
                "aborts in one run");
    }

    private Map<String, Object> row(Cell cell, String column, String value) {
        Map<String, Object> row = captions.row(cell);
        row.put(column, value);
        return row;
    }

    /** A figure of conflicts says how much of what it counts, the field {@code rest}, the engine could not place. */
    private Draft draft(String title, Cell cell, JsonNode conflicts, String rest, DoubleFunction<String> format) {
        double unplaced = conflicts.path("unattributed").path(rest).asDouble();
        return draft(title, cell)
                .noteIf(
                        conflicts.path("inferred").asBoolean(),
                        "The protocol does not name its conflicts, so the engine inferred these.")
                .noteIf(unplaced > 0, "Not shown, because the cause is unknown: " + format.apply(unplaced) + ".");
    }

    private Draft draft(String title, Cell cell) {
        return captions.draft(title + " under " + captions.name(cell, Mark.on(false)), place.name(), Medium.HALF)
                .notes(Mark.notes(List.of(cell), Mark.on(false)));
    }
}
