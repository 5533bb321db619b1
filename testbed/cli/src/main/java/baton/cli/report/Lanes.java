package baton.cli.report;

import baton.cli.chart.Colour;
import baton.cli.chart.Drawing;
import baton.cli.chart.Drawing.Tip;
import baton.cli.chart.Figure.Legend;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Lettering;
import baton.cli.chart.Scale;
import baton.cli.chart.Style;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Choice;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.report.Outlet.View;
import baton.cli.report.Stacks.Layer;
import com.fasterxml.jackson.databind.JsonNode;
import java.awt.geom.Ellipse2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Who waited for whom: a lane for each worker, and an arrow from the worker that ended each wait. */
final class Lanes {
    /** Of an experiment's timelines, so many spans are read. Each zoom draws a tenth as many, to keep the page small. */
    private static final int MOST_SPANS = 300_000;

    private static final int MOST_DRAWN_A_RUN = 3000;
    private static final int MOST_WINDOWS = 40;
    private static final double LEFT = 44;

    /** By its name, about how many spans of a worker in the busiest run a zoom shows. */
    private static final List<Map.Entry<String, Integer>> ZOOMS =
            List.of(Map.entry("near", 10), Map.entry("middle", 40), Map.entry("far", 160));

    private final Captions captions;
    private final List<Legend> legend;
    private final Map<Cell, List<Span>> timelines = new HashMap<>();
    private final boolean someLeftOut;

    /** {@code endedBy} is -1 unless it is a wait that a worker ended. */
    private record Span(int worker, double start, double end, String kind, String type, int endedBy) {}

    /** A stretch of time. Its axis counts from the origin. */
    private record Stretch(double origin, double from, double to) {}

    Lanes(Captions captions) {
        this.captions = captions;
        legend = Stacks.legend(captions, CloseUp.TIME);
        int spans = 0;
        for (Cell cell : captions.experiment().cells()) {
            for (JsonNode timeline : cell.runs()
                    .results()
                    .map(run -> run.at("/timeline/spans"))
                    .filter(list -> !list.isEmpty())
                    .limit(1)
                    .toList()) {
                spans += timeline.size();
                if (spans <= MOST_SPANS) {
                    timelines.put(cell, timeline.valueStream().map(Lanes::span).toList());
                }
            }
        }
        someLeftOut = spans > MOST_SPANS;
    }

    private static Span span(JsonNode json) {
        return new Span(
                json.path("worker").asInt(),
                json.path("start_ns").asDouble(),
                json.path("end_ns").asDouble(),
                json.path("kind").asText(),
                json.path("type").asText(""),
                json.path("for").asInt(-1));
    }

    boolean has(Cell cell) {
        return timelines.containsKey(cell);
    }

    boolean leavesSomeOut() {
        return someLeftOut;
    }

    /** Every cell has the same window of time, so that their pipelines can be compared. */
    void show(Outlet outlet, Facet place) {
        List<Cell> cells = place.cells().stream().filter(this::has).toList();
        if (cells.isEmpty()) {
            return;
        }
        double origin = each(cells, spans -> min(spans, Span::start)).min().orElseThrow();
        double start = each(cells, spans -> min(spans, Span::start)).max().orElseThrow();
        double end = -each(cells, spans -> min(spans, span -> -span.end)).min().orElseThrow();
        double meanSpan = each(
                        cells,
                        spans -> spans.stream()
                                        .mapToDouble(span -> span.end - span.start)
                                        .sum()
                                / spans.size())
                .min()
                .orElseThrow();
        List<View> views = new ArrayList<>();
        int first = 0;
        for (Map.Entry<String, Integer> zoom : ZOOMS) {
            first = !outlet.isPaper() && zoom.equals(ZOOMS.get(1)) ? views.size() : first;
            double length = Math.max(1, Math.min(end - start, zoom.getValue() * meanSpan));
            long room = (long) MOST_SPANS / 10 * cells.size() / timelines.size();
            for (int i = 0; i == 0 || (i < MOST_WINDOWS && room > 0 && start + i * length < end); i++) {
                Stretch window = new Stretch(origin, start + i * length, start + (i + 1) * length);
                Map<String, String> choices = new LinkedHashMap<>(Map.of("zoom", zoom.getKey()));
                choices.put("window", Integer.toString(i + 1));
                views.add(new View(choices, to -> to.panels(cells, some -> exhibit(place, some, window))));
                room -= cells.stream()
                        .mapToLong(cell -> drawn(cell, window).count())
                        .sum();
            }
        }
        outlet.choice(Choice.LOOK, views, first);
    }

    private Exhibit exhibit(Facet place, List<Cell> cells, Stretch window) {
        Draft draft = captions.draft("Who waited for whom", place.name(), Medium.WIDE)
                .legend(legend)
                .note("An arrow runs from the worker that ended a wait to the worker that waited.")
                .noteIf(
                        cells.stream().anyMatch(cell -> drawn(cell, window).count() == MOST_DRAWN_A_RUN),
                        "Only the first " + MOST_DRAWN_A_RUN + " spans of a run are drawn.")
                .notes(Mark.notes(cells, Mark.on(false)));
        cells.forEach(cell -> draft.panel(
                captions.name(cell, Mark.on(false)), (drawing, width) -> draw(drawing, width, cell, window)));
        return draft.done(
                1,
                () -> cells.stream()
                        .flatMap(cell -> drawn(cell, window).map(span -> row(cell, span)))
                        .toList());
    }

    private Map<String, Object> row(Cell cell, Span span) {
        Map<String, Object> row = captions.row(cell);
        row.put("worker", span.worker);
        row.put("start_ns", span.start);
        row.put("end_ns", span.end);
        row.put("kind", span.kind);
        row.put("type", span.type);
        row.put("for", span.endedBy < 0 ? "" : span.endedBy);
        return row;
    }

    private double draw(Drawing drawing, double width, Cell cell, Stretch window) {
        List<Integer> workers =
                spans(cell).stream().map(Span::worker).distinct().sorted().toList();
        double lane = Math.max(3, Math.min(18, 0.3 * width / workers.size()));
        double bottom = workers.size() * lane;
        // Three digits would not tell the ticks of a late window apart.
        Scale time = Scale.between(
                "simulated µs since the first span",
                window.from - window.origin,
                window.to - window.origin,
                nanos -> BigDecimal.valueOf(Math.round(nanos), 3)
                        .stripTrailingZeros()
                        .toPlainString());
        double right = width - Math.max(4, time.overhang());
        double height = time.drawAcross(drawing, LEFT, right, 0, bottom, width);
        for (int i = 0; i < workers.size(); i += (int) Math.ceil(13 / lane)) {
            drawing.write(LEFT - 6, (i + 0.5) * lane + 4, workers.get(i).toString(), Lettering.MUTED.flushRight());
        }
        drawing.write(10, Math.max(20, bottom / 2), "worker", Lettering.PLAIN.turned());
        List<String> kinds = CloseUp.TIME.stream().map(Layer::key).toList();
        drawn(cell, window).forEach(span -> {
            Legend kind = kinds.contains(span.kind)
                    ? legend.get(kinds.indexOf(span.kind))
                    : new Legend(
                            span.kind, new Style(Colour.MUTED), legend.get(0).swatch());
            Tip tip = new Tip("worker " + span.worker + ", " + span.type + "\n" + kind.name() + ": "
                    + Units.duration(span.end - span.start)
                    + (span.endedBy < 0 ? "" : "\nended by worker " + span.endedBy));
            double x = time.place(span.start - window.origin, LEFT, right);
            double length = Math.max(0.3, time.place(span.end - window.origin, LEFT, right) - x);
            kind.style()
                    .drawArea(
                            drawing.at(0, 0, tip),
                            x,
                            (workers.indexOf(span.worker) + 0.12) * lane,
                            length,
                            0.76 * lane);
        });
        drawn(cell, window)
                .filter(span -> workers.contains(span.endedBy) && span.end <= window.to)
                .forEach(span -> drawArrow(
                        drawing,
                        time.place(span.end - window.origin, LEFT, right),
                        (workers.indexOf(span.endedBy) + 0.5) * lane,
                        (workers.indexOf(span.worker) + 0.5) * lane));
        return height;
    }

    private static void drawArrow(Drawing drawing, double x, double from, double to) {
        double neck = to - Math.signum(to - from) * 4.5;
        drawing.stroke(Drawing.path(x, from, x, neck), Colour.INK, 0.8);
        drawing.fill(Drawing.path(x - 2.6, neck, x, to, x + 2.6, neck), Colour.INK);
        drawing.fill(new Ellipse2D.Double(x - 1.6, from - 1.6, 3.2, 3.2), Colour.INK);
    }

    private Stream<Span> drawn(Cell cell, Stretch window) {
        return spans(cell).stream()
                .filter(span -> span.end > window.from && span.start < window.to)
                .limit(MOST_DRAWN_A_RUN);
    }

    private List<Span> spans(Cell cell) {
        return timelines.getOrDefault(cell, List.of());
    }

    private DoubleStream each(List<Cell> cells, ToDoubleFunction<List<Span>> measure) {
        return cells.stream().map(this::spans).mapToDouble(measure);
    }

    private static double min(List<Span> spans, ToDoubleFunction<Span> measure) {
        return spans.stream().mapToDouble(measure).min().orElseThrow();
    }
}
