package baton.cli.report;

import baton.api.Names;
import baton.cli.chart.Chart;
import baton.cli.chart.Drawing.Tip;
import baton.cli.chart.Figure;
import baton.cli.chart.Figure.Legend;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Panel;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.Marker;
import baton.cli.chart.Style;
import baton.cli.chart.Units;
import baton.cli.format.Figures;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.results.Latency;
import baton.cli.results.Pooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What all figures of an experiment say alike: its conditions, the names and styles of its lines, and the CSV's columns. */
final class Captions {
    /** The control that chooses whose conflicts and hot spots are shown. */
    static final String PROTOCOL = "protocol";

    private final Report report;
    private final Experiment experiment;
    private final boolean paper;
    private final List<String> names;
    private final List<Style> styles = new ArrayList<>();
    private final Map<String, Marker> markers = new HashMap<>();
    private final List<String> conditions = new ArrayList<>();

    Captions(Report report, Experiment experiment, boolean paper) {
        this.report = report;
        this.experiment = experiment;
        this.paper = paper;
        List<Series> series = experiment.series();
        names = series.stream().map(line -> line.name(series)).toList();
        series.forEach(line -> styles.add(nextStyle(line)));

        if (series.stream().map(Series::label).distinct().count() == 1) {
            conditions.add(series.get(0).label());
        }
        conditions.add(experiment.workload());
        for (String name : List.of("isolation", "threads", "rtt", "rate", "buffer-pool", "log")) {
            Optional.ofNullable(experiment.fixed().get(name))
                    .filter(value -> !value.matches("0[a-z]*"))
                    .ifPresent(value -> conditions.add(name + "=" + value));
        }
        conditions.add(report.namesModel(experiment) ? "simulation model " + experiment.model() : "");
        Optional.ofNullable(experiment.fixed().get("machine"))
                .ifPresent(machine -> conditions.add(experiment.simulated() ? "machine=" + machine : machine));
    }

    /**
     * A plug-in whose marker is taken gets a free one, while there is any. Lines that
     * share a marker differ in their dashes. On paper, where colour may be lost, neighbours do too.
     */
    private Style nextStyle(Series line) {
        Style usual = Style.of(report.placeOf(line.protocol()));
        Marker marker = markers.computeIfAbsent(
                line.protocol(),
                protocol -> Stream.concat(
                                Stream.of(usual.marker()),
                                Stream.of(Marker.values()).filter(each -> !isUsual(each)))
                        .filter(each -> !markers.containsValue(each))
                        .findFirst()
                        .orElse(usual.marker()));
        Set<Integer> taken = new HashSet<>();
        styles.stream().filter(other -> other.marker() == marker).forEach(other -> taken.add(other.pattern()));
        int pattern = paper ? styles.size() % Style.DASH_PATTERNS : 0;
        while (taken.contains(pattern)) {
            pattern++;
        }
        return new Style(usual.colour(), marker, pattern);
    }

    private boolean isUsual(Marker marker) {
        return experiment.series().stream()
                .anyMatch(line -> Style.of(report.placeOf(line.protocol())).marker() == marker);
    }

    Report report() {
        return report;
    }

    Experiment experiment() {
        return experiment;
    }

    Style style(Cell cell) {
        return styles.get(cell.series());
    }

    /** The style of the nth part of a stack. Only paper needs hatching. */
    Style hatched(Style style, int n) {
        return style.patterned(paper ? n : 0);
    }

    String name(int series) {
        return names.get(series);
    }

    String name(Cell cell) {
        return name(cell.series());
    }

    /** The name with its signs. */
    String name(Cell cell, Set<Mark> marks) {
        return (name(cell) + " " + Mark.signs(cell, marks)).strip();
    }

    List<Legend> legend(List<Cell> cells, Swatch swatch) {
        return cells.stream()
                .map(Cell::series)
                .distinct()
                .sorted()
                .map(series -> new Legend(names.get(series), styles.get(series), swatch))
                .toList();
    }

    /** The title of an axis that measures time or a rate. */
    String unit(String unit) {
        return experiment.simulated() ? "simulated " + unit : unit;
    }

    /** Starts a figure. {@code place} is what its cells have in common beside the experiment's conditions. */
    Draft draft(String title, String place, Medium medium) {
        return new Draft(title, place, medium);
    }

    /** A figure whose parts are still being named. */
    final class Draft {
        private final String place;
        private final Medium medium;
        private final String name;
        private final List<Panel> panels = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private String title;
        private List<Legend> legend = List.of();

        private Draft(String title, String place, Medium medium) {
            this.name = title;
            this.title = title;
            this.place = place;
            this.medium = medium;
        }

        /** A title other than its files' name. */
        Draft titled(String text) {
            title = text;
            return this;
        }

        Draft legend(List<Legend> items) {
            legend = items;
            return this;
        }

        Draft panel(String heading, Chart chart) {
            panels.add(new Panel(heading, chart, ""));
            return this;
        }

        Draft notes(List<String> texts) {
            notes.addAll(texts);
            return this;
        }

        Draft note(String text) {
            return notes(List.of(text));
        }

        Draft noteIf(boolean holds, String text) {
            return notes(holds ? List.of(text) : List.of());
        }

        Exhibit done(int mostColumns, Supplier<List<Map<String, Object>>> rows) {
            String subtitle = Stream.concat(conditions.stream(), Stream.of(place))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(", "));
            String heading = title + (experiment.simulated() ? " (simulated)" : "");
            return new Exhibit(
                    name + " " + place
                            + (panels.size() == 1 ? " " + panels.get(0).name() : ""),
                    medium,
                    new Figure(heading, subtitle, legend, panels, mostColumns, notes),
                    rows);
        }
    }

    /** A click on it chooses the cell for the close-up. */
    Tip tip(Cell cell, List<String> lines) {
        Map<String, String> choices = experiment.choices(cell.at(), experiment.axesBut(List.of()));
        choices.put(PROTOCOL, name(cell));
        return new Tip(lines.stream().filter(line -> !line.isEmpty()).collect(Collectors.joining("\n")), choices);
    }

    Tip tip(Cell cell) {
        Pooled runs = cell.runs();
        List<String> lines = new ArrayList<>(List.of(name(cell), experiment.placeName(cell.at())));
        if (cell.isMeasured()) {
            lines.add(Units.amount(runs.throughput())
                    + (Double.isNaN(runs.margin()) ? "" : " ± " + Units.amount(runs.margin())) + " "
                    + unit("commits/s, ") + Figures.count(runs.runs(), "run"));
        }
        if (!Double.isNaN(runs.abortRate())) {
            lines.add("abort rate " + Units.percent(runs.abortRate()));
        }
        if (!Double.isNaN(runs.mean("/running"))) {
            lines.add(Units.amount(runs.mean("/running")) + " workers running");
        }
        runs.latency(Pooled.ALL)
                .filter(latency -> Double.isFinite(latency.p50() + latency.p99()))
                .ifPresent(latency ->
                        lines.add("p50 " + Units.duration(latency.p50()) + ", p99 " + Units.duration(latency.p99())));
        if (!runs.warnings().isEmpty()) {
            lines.add("warnings: " + String.join(", ", runs.warnings().keySet()));
        }
        Mark.meanings(cell).forEach(lines::add);
        return tip(cell, lines);
    }

    /** The first columns of every CSV row: they say which point it is, and how far to trust it. */
    Map<String, Object> row(Cell cell) {
        Series series = experiment.series().get(cell.series());
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("protocol", series.protocol());
        row.put("series", name(cell));
        row.put("label", series.label());
        row.put("workload", experiment.workload());
        row.put("mode", experiment.simulated() ? "simulated" : "native");
        for (int axis = 0; axis < cell.at().size(); axis++) {
            row.putAll(experiment.axes().get(axis).settings(cell.at(axis)));
        }
        row.put("status", Names.of(cell.runs().status()));
        row.put("oversubscribed", cell.isMeasured() ? cell.runs().isOversubscribed() : "");
        row.put("runs", cell.runs().runs());
        row.put("runs_left_out", cell.runs().leftOut());
        row.put("warnings", String.join(" ", cell.runs().warnings().keySet()));
        row.put("model", experiment.simulated() ? experiment.model() : "");
        return row;
    }

    /** The same with its main figures. */
    Map<String, Object> summary(Cell cell) {
        Pooled runs = cell.runs();
        Map<String, Object> row = row(cell);
        row.put("throughput", runs.throughput());
        row.put("throughput_low95", runs.throughput() - runs.margin());
        row.put("throughput_high95", runs.throughput() + runs.margin());
        row.put("abort_rate", runs.abortRate());
        row.put("p50_ns", runs.latency(Pooled.ALL).map(Latency::p50).orElse(Double.NaN));
        row.put("p99_ns", runs.latency(Pooled.ALL).map(Latency::p99).orElse(Double.NaN));
        for (Detail detail : Detail.values()) {
            if (!Double.isNaN(detail.of(cell))) {
                row.put(detail.column(), detail.of(cell));
            }
        }
        return row;
    }

    List<Map<String, Object>> summaries(List<Cell> cells) {
        return cells.stream().map(this::summary).toList();
    }
}
