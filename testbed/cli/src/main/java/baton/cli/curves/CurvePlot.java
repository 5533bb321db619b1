package baton.cli.curves;

import baton.cli.chart.Drawing.Tip;
import baton.cli.chart.Figure;
import baton.cli.chart.Figure.Legend;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Panel;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.LineChart;
import baton.cli.chart.LineChart.Line;
import baton.cli.chart.LineChart.Node;
import baton.cli.chart.Scale;
import baton.cli.chart.Scale.Tick;
import baton.cli.chart.Style;
import baton.cli.chart.Svg;
import baton.cli.chart.Units;
import baton.cli.curves.PublishedFigure.Measurement;
import baton.cli.results.DeclaredOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Draws the simulated curves over the published ones as SVG, a panel for each figure, with logarithmic axes. */
final class CurvePlot {
    private static final int COLUMNS = 3;

    private CurvePlot() {}

    static String of(List<ReplayedCurve> curves) {
        List<Panel> panels = curves.stream()
                .map(ReplayedCurve::figure)
                .distinct()
                .map(figure -> panel(
                        figure,
                        curves.stream()
                                .filter(each -> each.figure().equals(figure))
                                .toList()))
                .toList();
        List<Legend> legend = curves.stream()
                .map(each -> each.curve().protocol())
                .distinct()
                .map(protocol -> new Legend(protocol, style(protocol), Swatch.LINE))
                .toList();
        String key = "Solid lines are simulated. Dashed ones, with hollow markers, were measured by others.";
        return Svg.document(
                new Figure("Simulated and published throughput", key, legend, panels, COLUMNS, List.of()), Medium.WIDE);
    }

    private static Panel panel(PublishedFigure figure, List<ReplayedCurve> curves) {
        List<Tick> threads = curves.get(0).curve().published().stream()
                .map(column -> new Tick(column.threads(), Integer.toString(column.threads())))
                .toList();
        double most = threads.get(threads.size() - 1).value();
        List<Line> lines = new ArrayList<>();
        for (ReplayedCurve each : curves) {
            Style style = style(each.curve().protocol());
            lines.add(line(each.curve().published(), style.patterned(1), true));
            lines.add(line(each.simulated(), style, false));
        }
        Scale up = Scale.logarithmic(
                "commits/s",
                lines.stream().flatMap(line -> line.nodes().stream()).mapToDouble(Node::y),
                Units::amount);
        String errors = curves.stream().map(each -> error(each, most)).collect(Collectors.joining(", "));
        return new Panel(
                figure.title() + (figure.shapesOnly() ? ", for shapes only" : ""),
                new LineChart(new Scale("threads", threads.get(0).value(), most, true, threads), up, lines),
                "Median error: " + errors + ". Source: " + figure.source());
    }

    private static String error(ReplayedCurve each, double mostThreads) {
        double error =
                new Median().evaluate(each.judged().mapToDouble(each::error).toArray());
        int judgedUpTo = each.curve().judgedUpTo();
        return String.format(Locale.ROOT, "%s %.2fx", each.curve().protocol(), error)
                + (judgedUpTo < mostThreads ? " up to " + judgedUpTo : "");
    }

    private static Line line(List<Measurement> points, Style style, boolean hollow) {
        Stream<Node> nodes = points.stream()
                .map(point -> new Node(point.threads(), point.throughput(), Double.NaN, "", true, hollow, Tip.NONE));
        return new Line(style, nodes.toList(), true);
    }

    /** As in a report. */
    private static Style style(String protocol) {
        return Style.of(Math.max(0, DeclaredOptions.protocols().indexOf(protocol)));
    }
}
