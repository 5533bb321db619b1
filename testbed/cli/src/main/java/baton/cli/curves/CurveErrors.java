package baton.cli.curves;

import baton.cli.curves.PublishedFigure.Measurement;
import baton.cli.point.Flags;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** How far the simulation is from the published curves, as Markdown or JSON. */
record CurveErrors(List<ReplayedCurve> curves) {
    private static final int JSON_FORMAT = 1;
    private static final int ABORT_POINTS = 10;
    /** Protocols closer than this in the source have no ranking to get right. */
    private static final double CLEAR_LEAD = 1.5;

    /** The factors by which throughput is off on the named machines, for the fitted curves or for the others. */
    double[] errors(boolean fitted) {
        return of(false)
                .filter(each -> each.curve().fitted() == fitted)
                .flatMapToDouble(each -> each.judged().mapToDouble(each::error))
                .sorted()
                .toArray();
    }

    /** For each column in which one protocol clearly beats another in the source, whether it does in simulation. */
    List<Boolean> rankings(boolean shapesOnly) {
        List<Boolean> kept = new ArrayList<>();
        of(shapesOnly)
                .forEach(winner -> of(shapesOnly)
                        .filter(loser -> loser.figure().equals(winner.figure()))
                        .forEach(loser -> winner.judged()
                                .filter(column -> loser.judged().anyMatch(other -> other == column))
                                .filter(column -> winner.published(column).throughput()
                                        > CLEAR_LEAD * loser.published(column).throughput())
                                .forEach(column ->
                                        kept.add(winner.simulated().get(column).throughput()
                                                > loser.simulated().get(column).throughput()))));
        return kept;
    }

    String markdown() {
        List<String> lines = new ArrayList<>(List.of("| simulated against published | |", "|---|--:|"));
        summary().forEach((measure, value) -> lines.add("| " + measure + " | " + value + " |"));
        lines.add("\nEach cell is simulated / published thousand commits a second, and in brackets the percentage of"
                + " attempts that aborted.");
        PublishedFigure figure = null;
        for (ReplayedCurve each : curves) {
            if (!each.figure().equals(figure)) {
                figure = each.figure();
                lines.add("\n" + figure.title() + ", from " + figure.source()
                        + (figure.shapesOnly() ? ", for shapes only:\n" : ":\n"));
                lines.add(row("threads", figure.simulatedThreads().stream().map(String::valueOf)));
                lines.add("|---|" + "--:|".repeat(each.simulated().size()));
            }
            lines.add(row(
                    each.curve().protocol(),
                    IntStream.range(0, each.simulated().size()).mapToObj(column -> cell(each, column))));
        }
        return String.join("\n", lines);
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", JSON_FORMAT);
        for (boolean fitted : List.of(true, false)) {
            double[] errors = errors(fitted);
            if (errors.length > 0) {
                json.putObject(fitted ? "fitted" : "others")
                        .put("median_error", new Median().evaluate(errors))
                        .put("worst_error", errors[errors.length - 1]);
            }
        }
        ArrayNode list = json.putArray("curves");
        for (ReplayedCurve each : curves) {
            ObjectNode curve = list.addObject()
                    .put("figure", each.figure().name())
                    .put("source", each.figure().source())
                    .put("shapes_only", each.figure().shapesOnly())
                    .put("protocol", each.curve().protocol())
                    .put("flags", String.join(" ", Flags.arguments(each.options())))
                    .put("peak_columns_off", each.peakError());
            describe(each.curve().published(), curve.putArray("published"));
            describe(each.simulated(), curve.putArray("simulated"));
        }
        return json;
    }

    private Map<String, String> summary() {
        Map<String, String> summary = new LinkedHashMap<>();
        for (boolean fitted : List.of(true, false)) {
            double[] errors = errors(fitted);
            String protocols = of(false)
                    .filter(each -> each.curve().fitted() == fitted)
                    .map(each -> each.curve().protocol())
                    .distinct()
                    .collect(Collectors.joining(" and "));
            if (errors.length > 0) {
                summary.put(
                        "throughput of " + protocols + ": median and worst error",
                        String.format(
                                Locale.ROOT, "%.2fx, %.2fx", new Median().evaluate(errors), errors[errors.length - 1]));
            }
        }
        double[] aborts = of(false)
                .flatMap(each -> each.judged().boxed().flatMap(column -> each.abortError(column).stream()))
                .mapToDouble(points -> points)
                .sorted()
                .toArray();
        if (aborts.length > 0) {
            summary.put(
                    "abort rates within " + ABORT_POINTS + " points, and the worst",
                    share(Arrays.stream(aborts)
                                    .mapToObj(points -> points <= ABORT_POINTS)
                                    .toList()) + ", " + Math.round(aborts[aborts.length - 1]) + " points");
        }
        for (boolean shapesOnly : List.of(false, true)) {
            String kind = shapesOnly ? "for shapes only: " : "";
            summary.put(
                    kind + "peaks within one column",
                    share(of(shapesOnly).map(each -> each.peakError() <= 1).toList()));
            summary.put(kind + "leads of over " + CLEAR_LEAD + "x that rank the same way", share(rankings(shapesOnly)));
        }
        summary.values().removeIf(share(List.of())::equals);
        return summary;
    }

    private Stream<ReplayedCurve> of(boolean shapesOnly) {
        return curves.stream().filter(each -> each.figure().shapesOnly() == shapesOnly);
    }

    private static void describe(List<Measurement> measurements, ArrayNode into) {
        measurements.forEach(each -> into.addObject()
                .put("threads", each.threads())
                .put("throughput", each.throughput())
                .put("abort_rate", each.abortRate()));
    }

    private static String share(List<Boolean> outcomes) {
        return outcomes.stream().filter(Boolean::booleanValue).count() + " of " + outcomes.size();
    }

    private static String cell(ReplayedCurve curve, int column) {
        Measurement ours = curve.simulated().get(column);
        Measurement theirs = curve.published(column);
        String commits =
                String.format(Locale.ROOT, "%,.0f / %,.0f", ours.throughput() / 1000, theirs.throughput() / 1000);
        return column == 0 ? commits : commits + " (" + percent(ours) + " / " + percent(theirs) + ")";
    }

    private static String percent(Measurement measurement) {
        Double rate = measurement.abortRate();
        return rate == null ? "-" : Long.toString(Math.round(100 * rate));
    }

    private static String row(String first, Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| " + first + " | ", " |"));
    }
}
