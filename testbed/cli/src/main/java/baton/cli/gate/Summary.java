package baton.cli.gate;

import baton.api.Names;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** The outcome of a gate, in each of its formats. */
record Summary(String baseline, String candidate, Limits limits, List<Finding> findings) {
    /** The worst verdict on any point. */
    GateVerdict verdict() {
        return findings.stream()
                .map(Finding::verdict)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    String text() {
        StringBuilder text = new StringBuilder();
        for (Finding finding : findings) {
            text.append("%-12s  %s\n%14s%s\n%14s%s\n"
                    .formatted(
                            Names.of(finding.verdict()),
                            finding.evidence().point(),
                            "",
                            figures(finding),
                            "",
                            finding.reason()));
            warnings(finding).forEach(line -> text.append(line.indent(14)));
        }
        return text + "\nverdict: " + Names.of(verdict()) + " (" + tally() + ")\n";
    }

    String json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("format", 1).put("verdict", Names.of(verdict()));
        json.put("baseline", baseline).put("candidate", candidate);
        putOrNull(json, "threshold_percent", limits.thresholdPercent().orElse(Double.NaN));
        putOrNull(json, "max_allocation", limits.allocation().orElse(Double.NaN));
        ArrayNode points = json.putArray("points");
        for (Finding finding : findings) {
            ObjectNode point = points.addObject();
            point.put("point", finding.evidence().point());
            point.put("verdict", Names.of(finding.verdict())).put("reason", finding.reason());
            measured(finding.evidence().baseline(), point.putArray("baseline_throughput"));
            measured(finding.evidence().candidate(), point.putArray("candidate_throughput"));
            Change change = finding.change();
            boolean bounded = change != null && change.isBounded();
            putOrNull(point, "change_percent", change == null ? Double.NaN : change.percent());
            putOrNull(point, "low_percent", change != null && bounded ? change.lowPercent() : Double.NaN);
            putOrNull(point, "high_percent", change != null && bounded ? change.highPercent() : Double.NaN);
            ArrayNode warnings = point.putArray("warnings");
            finding.evidence()
                    .warnings()
                    .forEach((side, all) -> all.forEach(warning -> warnings.addObject()
                            .put("side", side)
                            .put("code", warning.code())
                            .put("message", warning.message())));
        }
        return json + "\n";
    }

    String markdown() {
        StringBuilder text = new StringBuilder("## Baton gate: " + Names.of(verdict()) + "\n\n");
        text.append(
                "Candidate %s against baseline %s: %s.\n\n".formatted(literal(candidate), literal(baseline), tally()));
        text.append("| point | verdict | baseline, commits/s | candidate, commits/s | change | why |\n");
        text.append("|---|---|--:|--:|--:|---|\n");
        for (Finding finding : findings) {
            String verdict = Names.of(finding.verdict());
            Change change = finding.change();
            text.append("| %s | %s | %s | %s | %s | %s |\n"
                    .formatted(
                            literal(finding.evidence().point()),
                            finding.verdict() == GateVerdict.PASS ? verdict : "**" + verdict + "**",
                            throughput(finding.evidence().baseline()),
                            throughput(finding.evidence().candidate()),
                            change == null ? "" : change.describe(),
                            literal(finding.reason())));
        }
        String warnings = findings.stream()
                .flatMap(finding -> warnings(finding).stream()
                        .map(line -> finding.evidence().point() + ": " + line))
                .map(line -> "- " + literal(line) + "\n")
                .collect(Collectors.joining());
        text.append(warnings.isEmpty() ? "" : "\n" + warnings);
        return text.toString();
    }

    /** A regression is a failure. An inconclusive point is an error, since CI servers show a skipped test as green. */
    String junit() {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"baton.gate\" tests=\"%s\" failures=\"%s\" errors=\"%s\" skipped=\"0\">\n"
                .formatted(findings.size(), count(GateVerdict.REGRESSION), count(GateVerdict.INCONCLUSIVE)));
        for (Finding finding : findings) {
            xml.append("  <testcase classname=\"baton.gate\" name=\"%s\">\n"
                    .formatted(StringEscapeUtils.escapeXml10(finding.evidence().point())));
            if (finding.verdict() != GateVerdict.PASS) {
                xml.append("    <%s type=\"%s\" message=\"%s\"/>\n"
                        .formatted(
                                finding.verdict() == GateVerdict.REGRESSION ? "failure" : "error",
                                Names.of(finding.verdict()),
                                StringEscapeUtils.escapeXml10(finding.reason())));
            }
            xml.append("    <system-out>%s</system-out>\n  </testcase>\n"
                    .formatted(StringEscapeUtils.escapeXml10(
                            Stream.concat(Stream.of(figures(finding)), warnings(finding).stream())
                                    .collect(Collectors.joining("\n")))));
        }
        return xml + "</testsuite>\n";
    }

    private String tally() {
        return count(GateVerdict.PASS) + " passed, " + count(GateVerdict.REGRESSION) + " regressed, "
                + count(GateVerdict.INCONCLUSIVE) + " inconclusive";
    }

    private long count(GateVerdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).count();
    }

    private static List<String> warnings(Finding finding) {
        List<String> lines = new ArrayList<>();
        finding.evidence()
                .warnings()
                .forEach((side, all) -> all.forEach(
                        warning -> lines.add(("warning, " + side + ": " + warning.code() + ": " + warning.message())
                                .replaceAll("\\p{Cc}", " "))));
        return lines;
    }

    private static String figures(Finding finding) {
        Change change = finding.change();
        return "commits/s: " + throughput(finding.evidence().baseline()) + " -> "
                + throughput(finding.evidence().candidate()) + (change == null ? "" : ", " + change.describe());
    }

    /** The geometric mean, so that the two sides' figures give the change shown beside them. */
    private static String throughput(List<StoredResult> runs) {
        double[] values = finite(runs);
        OptionalDouble logMean = Arrays.stream(values).map(Math::log).average();
        if (logMean.isEmpty()) {
            return "none";
        }
        return String.format(
                Locale.ROOT,
                "%,.0f (%d %s%s)",
                Math.exp(logMean.getAsDouble()),
                values.length,
                runs.get(0).point().simulated() ? "simulated " : "",
                values.length == 1 ? "run" : "runs");
    }

    private static void measured(List<StoredResult> runs, ArrayNode list) {
        Arrays.stream(finite(runs)).forEach(list::add);
    }

    private static double[] finite(List<StoredResult> runs) {
        return Arrays.stream(Evidence.throughputs(runs))
                .filter(Double::isFinite)
                .toArray();
    }

    private static void putOrNull(ObjectNode json, String name, double value) {
        json.put(name, Double.isFinite(value) ? Double.valueOf(value) : null);
    }

    /** Text that Markdown shows as it is, inside one table cell. */
    private static String literal(String text) {
        return text.replaceAll("\\R|\\p{Cntrl}", " ")
                .replaceAll("[\\\\`*_\\[\\]|~$#!@]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
