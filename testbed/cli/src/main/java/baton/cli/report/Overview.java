package baton.cli.report;

import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.LineChart;
import baton.cli.chart.LineChart.Line;
import baton.cli.chart.LineChart.Node;
import baton.cli.chart.RowChart;
import baton.cli.chart.RowChart.Entry;
import baton.cli.chart.RowChart.Part;
import baton.cli.chart.Scale;
import baton.cli.chart.Style;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Choice;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.report.Outlet.View;
import baton.cli.results.Latency;
import baton.cli.results.Pooled;
import baton.cli.results.StoredPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of a whole experiment: throughput, aborts and latency along an axis, and the winners over two. */
final class Overview {
    private static final int NO_AXIS = -1;
    private static final int MOST_MARKERS = 24;
    private static final String THROUGHPUT = "Throughput";
    private static final String PER_SECOND = "commits/s";

    private final Captions captions;
    private final Experiment experiment;
    /** The axes on which only the back-off varies: its kind, its bound or both. */
    private final List<Integer> backoff;

    /** Which cells a figure of throughput has. {@code tuned} has the axes along which the best was taken. */
    private record Selection(String name, List<Cell> cells, int x, List<Integer> tuned) {}

    Overview(Captions captions) {
        this.captions = captions;
        experiment = captions.experiment();
        backoff = experiment.axesBut(List.of()).stream()
                .filter(axis -> StoredPoint.BACKOFF.containsAll(axis(axis).names()))
                .toList();
    }

    void show(Outlet outlet) {
        List<View> views = IntStream.range(
                        experiment.axes().isEmpty() ? NO_AXIS : 0,
                        experiment.axes().size())
                .mapToObj(x -> new View(x == NO_AXIS ? Map.of() : Map.of("x-axis", axis(x).name()), to -> show(to, x)))
                .toList();
        outlet.choice(Choice.LOOK, views, 0);
        experiment.axesBut(List.of()).stream()
                .filter(axis -> axis(axis).names().contains("rate"))
                .forEach(rate -> showEachFacet(outlet, rate, (to, facet) -> showLatencyUnderLoad(to, facet, rate)));
    }

    private void show(Outlet outlet, int x) {
        showThroughput(outlet, new Selection(THROUGHPUT, experiment.cells(), x, List.of()));
        List<Integer> others = experiment.axesBut(backoff);
        List<Cell> best = bestAlongBackoff();
        if (!backoff.isEmpty()) {
            int along = backoff.contains(x) ? others.stream().findFirst().orElse(NO_AXIS) : x;
            showThroughput(outlet, new Selection("Each protocol at its own best back-off", best, along, backoff));
        }
        WinnerMap map = new WinnerMap(captions);
        if (!backoff.isEmpty() && others.size() > 1) {
            map.show(outlet, "Which protocol wins, each at its own best back-off", best, x, backoff);
        } else {
            map.show(outlet, "Which protocol wins", experiment.cells(), x, List.of());
        }
        if (isNumeric(x)) {
            showEachFacet(outlet, x, (to, facet) -> showAbortsAndLatency(to, facet, x));
        }
    }

    private void showEachFacet(Outlet outlet, int x, BiConsumer<Outlet, Facet> figures) {
        List<View> views = experiment.facets(experiment.cells(), List.of(x)).stream()
                .map(facet -> new View(
                        experiment.choices(facet.cells().get(0).at(), experiment.axesBut(List.of(x))),
                        to -> figures.accept(to, facet)))
                .toList();
        outlet.choice(Choice.PART, views, 0);
    }

    /** For each line and each place on the other axes, the sound cell with the most throughput. */
    private List<Cell> bestAlongBackoff() {
        return experiment.facets(experiment.cells(), backoff).stream()
                .flatMap(facet -> bySeries(facet.cells()))
                .map(cells -> cells.stream()
                        .filter(cell -> cell.runs().isSound())
                        .max(Comparator.comparingDouble(cell -> cell.runs().throughput()))
                        .orElse(cells.get(0)))
                .toList();
    }

    /** Lines along a numeric axis, or else bars. */
    private void showThroughput(Outlet outlet, Selection selection) {
        if (!isNumeric(selection.x)) {
            outlet.panels(experiment.facets(selection.cells, selection.tuned), some -> bars(selection, some));
            return;
        }
        List<Facet> facets = experiment.facets(
                selection.cells,
                Stream.concat(Stream.of(selection.x), selection.tuned.stream()).toList());
        List<View> looks = new ArrayList<>();
        for (String scale : List.of("linear", "logarithmic")) {
            boolean logarithmic = scale.equals("logarithmic");
            Scale shared = throughputScale(selection.cells, logarithmic);
            for (String range : facets.size() > 1 ? List.of("own", "shared") : List.of("own")) {
                Map<String, String> choices = new LinkedHashMap<>(Map.of("y-scale", scale));
                choices.put("y-range", range);
                boolean own = range.equals("own");
                Function<Facet, Scale> up = facet -> own ? throughputScale(facet.cells(), logarithmic) : shared;
                looks.add(new View(choices, to -> to.panels(facets, some -> lines(selection, some, up, own))));
            }
        }
        outlet.choice(Choice.LOOK, looks, 0);
    }

    private Exhibit lines(Selection selection, List<Facet> facets, Function<Facet, Scale> up, boolean ownScales) {
        List<Cell> cells = Facet.cellsOf(facets);
        Draft draft = throughputDraft(selection, cells)
                .legend(captions.legend(cells, Swatch.LINE))
                .noteIf(ownScales && facets.size() > 1, "Each panel has its own scale.")
                .noteIf(
                        axis(selection.x).size() > MOST_MARKERS,
                        "Where points crowd, only some have a marker; the lines and the CSV have all.")
                .notes(Mark.notes(cells, lineMarks(false)));
        Scale across = axis(selection.x).scale();
        for (Facet facet : facets) {
            List<Line> lines = lines(
                    facet,
                    selection.x,
                    cell -> node(
                            cell,
                            place(cell, selection.x),
                            cell.runs().throughput(),
                            cell.runs().margin(),
                            false));
            draft.panel(facet.name(), new LineChart(across, up.apply(facet), lines));
        }
        return draft.done(3, () -> captions.summaries(cells));
    }

    private Exhibit bars(Selection selection, List<Facet> facets) {
        List<Cell> cells = Facet.cellsOf(facets);
        Draft draft = throughputDraft(selection, cells).notes(Mark.notes(cells, Mark.on(false)));
        Scale across = throughputScale(selection.cells, false);
        for (Facet facet : facets) {
            List<Entry> rows = facet.cells().stream()
                    .map(cell -> bar(cell, selection.tuned))
                    .toList();
            draft.panel(facet.name(), new RowChart(across, rows, true));
        }
        return draft.done(2, () -> captions.summaries(cells));
    }

    private Entry bar(Cell cell, List<Integer> tuned) {
        Pooled runs = cell.runs();
        String name = captions.name(cell, Mark.on(false));
        if (!cell.isMeasured()) {
            return new Entry(name, List.of(), Double.NaN, "failed");
        }
        Style style = captions.style(cell).patterned(0);
        String chosen =
                tuned.stream().map(axis -> axis(axis).valueName(cell.at(axis))).collect(Collectors.joining(", "));
        return new Entry(
                name,
                List.of(new Part(runs.throughput(), runs.isSound() ? style : style.pale(), captions.tip(cell))),
                runs.margin(),
                Units.amount(runs.throughput()) + (tuned.isEmpty() ? "" : " at " + chosen));
    }

    private Draft throughputDraft(Selection selection, List<Cell> cells) {
        IntSummaryStatistics repeats = cells.stream()
                .mapToInt(cell -> cell.runs().runs())
                .filter(runs -> runs > 1)
                .summaryStatistics();
        boolean repeated = repeats.getCount() > 0;
        String runs = (repeats.getMin() < repeats.getMax() ? repeats.getMin() + " to " : "") + repeats.getMax();
        boolean titled = selection.tuned.isEmpty() && !experiment.title().isEmpty();
        return captions.draft(selection.name, "", Medium.WIDE)
                .titled(titled ? experiment.title() + " – throughput" : selection.name)
                .noteIf(repeated, "Means of " + runs + " runs, with 95% intervals.")
                .noteIf(
                        cells.stream().anyMatch(cell -> cell.runs().runs() == 1),
                        repeated ? "A single run has no interval." : "One run a point, so no intervals.")
                .noteIf(
                        !selection.tuned.isEmpty(),
                        "The best of several noisy means is slightly flattered; the CSV has the back-off chosen.")
                .noteIf(
                        cells.stream().map(Cell::runs).anyMatch(each -> each.margin() > each.throughput()),
                        "An interval that ends in an arrow reaches below zero: its runs are too few or too far apart.");
    }

    /** It holds every interval whole, but for any part below zero. */
    private Scale throughputScale(List<Cell> cells, boolean logarithmic) {
        DoubleStream ends = cells.stream()
                .map(Cell::runs)
                .flatMapToDouble(runs -> DoubleStream.of(
                        runs.throughput() - runs.margin(), runs.throughput(), runs.throughput() + runs.margin()));
        return logarithmic
                ? Scale.logarithmic(captions.unit(PER_SECOND), ends, Units::amount)
                : Scale.linear(captions.unit(PER_SECOND), ends, Units::amount);
    }

    private void showAbortsAndLatency(Outlet outlet, Facet facet, int x) {
        Scale across = axis(x).scale();
        Scale shares = Scale.linear(
                "share of attempts",
                facet.cells().stream().mapToDouble(cell -> cell.runs().abortRate()),
                Units::percent);
        List<Line> aborts =
                lines(facet, x, cell -> node(cell, place(cell, x), cell.runs().abortRate(), Double.NaN, false));
        outlet.figure(halfWide("Abort rate", facet, false, new LineChart(across, shares, aborts)));
        outlet.figure(halfWide(
                "p99 latency", facet, true, latencyChart(facet, x, across, cell -> place(cell, x), Latency::p99)));
    }

    /** A line follows the offered rate, so it turns upwards, or back, where a protocol cannot keep up. */
    private void showLatencyUnderLoad(Outlet outlet, Facet all, int rate) {
        Facet facet = new Facet(
                all.name(),
                all.cells().stream()
                        .filter(cell -> cell.runs().results().anyMatch(run -> run.hasNonNull("arrivals")))
                        .toList());
        if (facet.cells().isEmpty()) {
            return;
        }
        ToDoubleFunction<Cell> achieved = cell -> cell.runs().throughput();
        Scale across = Scale.linear(
                "achieved " + captions.unit(PER_SECOND), facet.cells().stream().mapToDouble(achieved), Units::amount);
        String note = "A line joins the offered rates in order. Latency counts from a transaction's arrival.";
        outlet.figure(halfWide(
                "Median latency against throughput",
                facet,
                true,
                latencyChart(facet, rate, across, achieved, Latency::p50),
                note));
        outlet.figure(halfWide(
                "p99 latency against throughput",
                facet,
                true,
                latencyChart(facet, rate, across, achieved, Latency::p99),
                note));
    }

    private LineChart latencyChart(
            Facet facet, int order, Scale across, ToDoubleFunction<Cell> x, ToDoubleFunction<Latency> percentile) {
        ToDoubleFunction<Cell> nanos = cell ->
                cell.runs().latency(Pooled.ALL).map(percentile::applyAsDouble).orElse(Double.NaN);
        return new LineChart(
                across,
                Scale.logarithmic(
                        captions.unit("latency"), facet.cells().stream().mapToDouble(nanos), Units::duration),
                lines(
                        facet,
                        order,
                        cell -> node(cell, x.applyAsDouble(cell), nanos.applyAsDouble(cell), Double.NaN, true)));
    }

    private Exhibit halfWide(String title, Facet facet, boolean latency, LineChart chart, String... notes) {
        return captions.draft(title, facet.name(), Medium.HALF)
                .legend(captions.legend(facet.cells(), Swatch.LINE))
                .panel("", chart)
                .notes(List.of(notes))
                .notes(Mark.notes(facet.cells(), lineMarks(latency)))
                .done(1, () -> captions.summaries(facet.cells()));
    }

    private List<Line> lines(Facet facet, int order, Function<Cell, Node> node) {
        return bySeries(facet.cells())
                .map(cells -> new Line(
                        captions.style(cells.get(0)),
                        cells.stream()
                                .sorted(Comparator.comparingInt(cell -> cell.at(order)))
                                .map(node)
                                .toList(),
                        true))
                .toList();
    }

    private Node node(Cell cell, double x, double y, double margin, boolean latency) {
        Pooled runs = cell.runs();
        String signs = Mark.signs(cell, lineMarks(latency));
        return new Node(x, y, margin, signs, runs.isSound(), runs.isOversubscribed(), captions.tip(cell));
    }

    /** A hollow marker stands for the one that is left out. */
    private static Set<Mark> lineMarks(boolean latency) {
        Set<Mark> marks = Mark.on(latency);
        marks.remove(Mark.OVERSUBSCRIBED);
        return marks;
    }

    private static Stream<List<Cell>> bySeries(List<Cell> cells) {
        return Experiment.grouped(cells, Cell::series).values().stream();
    }

    private double place(Cell cell, int x) {
        return axis(x).place(cell.at(x));
    }

    private boolean isNumeric(int x) {
        return x != NO_AXIS && axis(x).isNumeric();
    }

    private Dimension axis(int index) {
        return experiment.axes().get(index);
    }
}
