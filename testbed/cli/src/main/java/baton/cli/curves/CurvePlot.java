package baton.cli.curves;

import baton.cli.curves.PublishedFigure.Measurement;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.text.StringEscapeUtils;

/** Draws the simulated curves over the published ones as SVG, a panel for each figure, with logarithmic axes. */
final class CurvePlot {
    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 360;
    private static final int PANEL_HEIGHT = 314;
    private static final int HEADER = 34;
    // The plotting area, within a panel.
    private static final int LEFT = 50;
    private static final int RIGHT = 340;
    private static final int TOP = 42;
    private static final int BOTTOM = 245;
    /** The share by which the vertical axis goes beyond the data. */
    private static final double MARGIN = 1.25;

    private static final String GREY = "#666";
    /** Okabe and Ito's, which readers with any colour vision tell apart. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00");

    private final StringBuilder svg = new StringBuilder();
    private final List<String> protocols;
    // The ranges of the panel that is being drawn.
    private double mostThreads;
    private double least;
    private double most;

    private CurvePlot(List<ReplayedCurve> curves) {
        protocols =
                curves.stream().map(each -> each.curve().protocol()).distinct().toList();
    }

    static String of(List<ReplayedCurve> curves) {
        CurvePlot plot = new CurvePlot(curves);
        List<PublishedFigure> figures =
                curves.stream().map(ReplayedCurve::figure).distinct().toList();
        int height = HEADER + PANEL_HEIGHT * ((figures.size() + COLUMNS - 1) / COLUMNS);
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='11'>",
                PANEL_WIDTH * COLUMNS, height);
        plot.add("<rect width='100%%' height='100%%' fill='white'/>");
        plot.text(
                10,
                20,
                "font-size='13'",
                "Thousand commits a second, by threads. Solid lines are simulated, and dashed"
                        + " ones were measured by others. The legends give the median error.");
        for (int i = 0; i < figures.size(); i++) {
            PublishedFigure figure = figures.get(i);
            plot.add(
                    "<g transform='translate(%d %d)'>", i % COLUMNS * PANEL_WIDTH, HEADER + i / COLUMNS * PANEL_HEIGHT);
            plot.panel(
                    figure,
                    curves.stream().filter(each -> each.figure().equals(figure)).toList());
            plot.add("</g>");
        }
        plot.add("</svg>");
        return plot.svg.toString();
    }

    private void panel(PublishedFigure figure, List<ReplayedCurve> curves) {
        List<Measurement> columns = curves.get(0).curve().published();
        DoubleSummaryStatistics range = curves.stream()
                .flatMap(each -> Stream.concat(each.simulated().stream(), each.curve().published().stream()))
                .mapToDouble(CurvePlot::thousands)
                .summaryStatistics();
        mostThreads = columns.get(columns.size() - 1).threads();
        least = range.getMin() / MARGIN;
        most = range.getMax() * MARGIN;

        text(10, 14, "font-size='12' font-weight='bold'", figure.title());
        text(10, 29, "font-size='9' fill='" + GREY + "'", figure.source());
        if (figure.shapesOnly()) {
            text(LEFT + 4, TOP + 4, "font-style='italic' fill='" + GREY + "'", "for shapes only");
        }
        axes(columns);
        for (int i = 0; i < curves.size(); i++) {
            ReplayedCurve each = curves.get(i);
            String colour = COLOURS.get(protocols.indexOf(each.curve().protocol()) % COLOURS.size());
            line(each.curve().published(), colour, "white", "stroke-dasharray='4 3'");
            line(each.simulated(), colour, colour, "stroke-width='2'");
            double error =
                    new Median().evaluate(each.judged().mapToDouble(each::error).toArray());
            int judgedUpTo = each.curve().judgedUpTo();
            text(
                    LEFT + i % 2 * 145,
                    BOTTOM + 32 + i / 2 * 13,
                    "font-weight='bold' fill='" + colour + "'",
                    String.format(Locale.ROOT, "%s %.2fx", each.curve().protocol(), error)
                            + (judgedUpTo < mostThreads ? " up to " + judgedUpTo : ""));
        }
    }

    private void axes(List<Measurement> columns) {
        for (long decade = 1; decade < most; decade *= 10) {
            for (long tick : List.of(decade, 2 * decade, 5 * decade)) {
                if (tick >= least && tick <= most) {
                    add("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y((double) tick), RIGHT);
                    text(LEFT - 7, y((double) tick) + 4, "text-anchor='end'", String.format(Locale.ROOT, "%,d", tick));
                }
            }
        }
        add("<path d='M%d %dH%d' stroke='%s'/>", LEFT, BOTTOM, RIGHT, GREY);
        for (Measurement column : columns) {
            add("<path d='M%.1f %dv4' stroke='%s'/>", x(column), BOTTOM, GREY);
            text(x(column), BOTTOM + 16, "text-anchor='middle'", Integer.toString(column.threads()));
        }
    }

    private void line(List<Measurement> points, String colour, String markerFill, String style) {
        String path = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point), y(thousands(point))))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' %s/>", path, colour, style);
        points.forEach(point -> add(
                "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s' stroke='%s'/>",
                x(point), y(thousands(point)), markerFill, colour));
    }

    private void text(double x, double y, String style, String text) {
        add("<text x='%.1f' y='%.1f' %s>%s</text>", x, y, style, StringEscapeUtils.escapeXml10(text));
    }

    private double x(Measurement point) {
        return LEFT + (RIGHT - LEFT) * Math.log(point.threads()) / Math.log(mostThreads);
    }

    private double y(double thousands) {
        return BOTTOM - (BOTTOM - TOP) * Math.log(thousands / least) / Math.log(most / least);
    }

    /** A logarithmic axis has no 0. */
    private static double thousands(Measurement point) {
        return Math.max(1, point.throughput() / 1000);
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation is not among the dependencies.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
