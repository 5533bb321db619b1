package baton.cli.report;

import baton.cli.chart.Colour;
import baton.cli.chart.Drawing.Tip;
import baton.cli.chart.Figure.Legend;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.LineChart;
import baton.cli.chart.LineChart.Line;
import baton.cli.chart.LineChart.Node;
import baton.cli.chart.Marker;
import baton.cli.chart.RowChart;
import baton.cli.chart.RowChart.Entry;
import baton.cli.chart.RowChart.Part;
import baton.cli.chart.Scale;
import baton.cli.chart.Scale.Tick;
import baton.cli.chart.Style;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Choice;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.report.Outlet.View;
import baton.cli.results.Latency;
import baton.cli.results.Latency.Quantile;
import baton.cli.results.Pooled;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The latency at one place, of all transactions and of each type: percentiles, a CDF and a plot of the tail. */
final class LatencyFigures {
    private static final List<String> NAMES = List.of("p50", "p99", "p99.9", "max");
    private static final List<Marker> MARKERS = List.of(Marker.CIRCLE, Marker.SQUARE, Marker.UP, Marker.BAR);
    private static final Set<Mark> MARKS = Mark.on(true);

    private final Captions captions;
    private final Facet place;

    LatencyFigures(Captions captions, Facet place) {
        this.captions = captions;
        this.place = place;
    }

    /** With any that only aborted or waited, since a type that starves is the one to see. */
    static List<String> typesThatRan(List<Cell> cells) {
        return cells.stream()
                .flatMap(cell -> cell.runs().types().stream().filter(type -> ran(cell, type)))
                .filter(type -> !type.equals(Pooled.ALL))
                .distinct()
                .toList();
    }

    private static boolean ran(Cell cell, String type) {
        return cell.runs().commits(type) > 0
                || cell.runs().abortRate(type) > 0
                || cell.runs().oldestUnfinished(type) > 0;
    }

    void show(Outlet outlet) {
        List<String> types = new ArrayList<>(List.of(Pooled.ALL));
        List<String> ran = typesThatRan(place.cells());
        types.addAll(ran.size() > 1 ? ran : List.of());
        List<View> distributions = types.stream()
                .filter(type -> !withDistribution(type).isEmpty())
                .map(type -> new View(Map.of("type", type), to -> {
                    to.figure(cdf(type));
                    to.figure(tail(type));
                }))
                .toList();
        outlet.choice(Choice.PART, distributions, 0);
        for (String type : types) {
            List<Cell> cells =
                    place.cells().stream().filter(cell -> ran(cell, type)).toList();
            if (!cells.isEmpty()) {
                outlet.figure(percentiles(type, cells));
            }
        }
    }

    private Exhibit percentiles(String type, List<Cell> cells) {
        Scale scale = Scale.logarithmic(
                captions.unit("latency"),
                cells.stream()
                        .flatMap(cell -> cell.runs().latency(type).stream())
                        .flatMapToDouble(Latency::percentiles),
                Units::duration);
        List<Legend> legend = IntStream.range(0, NAMES.size())
                .mapToObj(i -> new Legend(NAMES.get(i), new Style(Colour.MUTED, MARKERS.get(i), 0), Swatch.MARKER))
                .toList();
        List<Entry> entries = new ArrayList<>();
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Cell cell : cells) {
            double[] nanos = cell.runs().latency(type).stream()
                    .flatMapToDouble(Latency::percentiles)
                    .toArray();
            String name = captions.name(cell, MARKS);
            Map<String, Object> row = row(cell, type);
            List<Part> parts = new ArrayList<>();
            for (int i = 0; i < nanos.length; i++) {
                row.put(NAMES.get(i).replace(".", "") + "_ns", nanos[i]);
                if (Double.isFinite(nanos[i])) {
                    Style style = new Style(captions.style(cell).colour(), MARKERS.get(i), 0);
                    parts.add(new Part(
                            nanos[i], style, new Tip(name + "\n" + NAMES.get(i) + " " + Units.duration(nanos[i]))));
                }
            }
            entries.add(new Entry(name, parts, Double.NaN, parts.isEmpty() ? "no commits" : ""));
            rows.add(row);
        }
        return draft(type.equals(Pooled.ALL) ? "Latency percentiles" : "Latency of " + type, type, cells)
                .legend(legend)
                .panel("", new RowChart(scale, entries, false))
                .done(1, () -> rows);
    }

    private Exhibit cdf(String type) {
        Scale shares = Scale.between("share of commits", 0, 1, Units::percent);
        return distribution(
                "Latency CDF", type, latencies(type), shares, (q, tip) -> new Node((double) q.nanos(), q.share(), tip));
    }

    /** Each further nine of a percentile has the same width. A line ends at its slowest commit. */
    private Exhibit tail(String type) {
        double most =
                Math.max(100, quantiles(type).mapToDouble(Quantile::oneIn).max().orElse(1));
        List<Tick> ticks = IntStream.rangeClosed(0, (int) Math.log10(most))
                .mapToObj(nines -> new Tick(Math.pow(10, nines), percentile(1 - Math.pow(10, -nines), nines - 2)))
                .toList();
        Scale nines = new Scale("percentile; a line ends at its slowest commit", 1, most, true, ticks);
        return distribution(
                "Tail latency", type, nines, latencies(type), (q, tip) -> new Node(q.oneIn(), (double) q.nanos(), tip));
    }

    private Exhibit distribution(
            String title, String type, Scale across, Scale up, BiFunction<Quantile, Tip, Node> node) {
        List<Cell> cells = withDistribution(type);
        List<Line> lines = new ArrayList<>();
        List<Legend> legend = new ArrayList<>();
        for (Cell cell : cells) {
            String name = captions.name(cell, MARKS);
            List<Node> nodes = quantiles(cell, type)
                    .map(q -> node.apply(
                            q,
                            new Tip(name + "\n" + percentile(q.share(), (int) Math.log10(q.oneIn())) + " within "
                                    + Units.duration((double) q.nanos()))))
                    .toList();
            Style style = cell.runs().isSound()
                    ? captions.style(cell)
                    : captions.style(cell).pale();
            lines.add(new Line(style, nodes, false));
            legend.add(new Legend(name, style, Swatch.LINE));
        }
        String absent = place.cells().stream()
                .filter(cell -> !cells.contains(cell))
                .map(cell ->
                        captions.name(cell) + (cell.runs().commits(type) == 0 ? " (no commits)" : " (no histogram)"))
                .collect(Collectors.joining(", "));
        return draft(type.equals(Pooled.ALL) ? title : title + " of " + type, type, cells)
                .legend(legend)
                .panel("", new LineChart(across, up, lines))
                .noteIf(cells.stream().anyMatch(cell -> cell.runs().runs() > 1), "The repeats' histograms are merged.")
                .noteIf(!absent.isEmpty(), "Not drawn: " + absent + ".")
                .done(1, () -> cells.stream().flatMap(cell -> rows(cell, type)).toList());
    }

    private Stream<Map<String, Object>> rows(Cell cell, String type) {
        Map<String, Object> identity = row(cell, type);
        return quantiles(cell, type).map(quantile -> {
            Map<String, Object> row = new LinkedHashMap<>(identity);
            row.put("share", quantile.share());
            row.put("latency_ns", quantile.nanos());
            return row;
        });
    }

    private Map<String, Object> row(Cell cell, String type) {
        Map<String, Object> row = captions.row(cell);
        row.put("type", type);
        row.put("commits", cell.runs().commits(type));
        return row;
    }

    /** Latencies are of commits only, so each figure names the transactions that were left waiting for longer. */
    private Draft draft(String title, String type, List<Cell> cells) {
        String ages = cells.stream()
                .filter(cell -> cell.runs().oldestUnfinished(type)
                        > cell.runs().latency(type).map(Latency::max).orElse(0.0))
                .map(cell ->
                        captions.name(cell) + " " + Units.duration(cell.runs().oldestUnfinished(type)))
                .collect(Collectors.joining(", "));
        return captions.draft(title, place.name(), Medium.HALF)
                .noteIf(!ages.isEmpty(), "Unfinished at the end, and older than the max: " + ages + ".")
                .notes(Mark.notes(cells, MARKS));
    }

    private Scale latencies(String type) {
        return Scale.logarithmic(
                captions.unit("latency"),
                quantiles(type).mapToDouble(quantile -> (double) Math.max(1, quantile.nanos())),
                Units::duration);
    }

    private List<Cell> withDistribution(String type) {
        return place.cells().stream()
                .filter(cell -> quantiles(cell, type).findAny().isPresent())
                .toList();
    }

    private Stream<Quantile> quantiles(String type) {
        return place.cells().stream().flatMap(cell -> quantiles(cell, type));
    }

    private static Stream<Quantile> quantiles(Cell cell, String type) {
        return cell.runs().latency(type).stream().flatMap(latency -> latency.distribution().stream());
    }

    private static String percentile(double share, int decimals) {
        return BigDecimal.valueOf(100 * share)
                        .setScale(Math.max(0, decimals), RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
