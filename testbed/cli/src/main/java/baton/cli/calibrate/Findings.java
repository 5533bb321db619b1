package baton.cli.calibrate;

import baton.api.Durations;
import baton.api.Names;
import baton.engine.host.Cpus;
import baton.engine.host.HostFacts;
import baton.engine.point.Cost;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A finished calibration, as Markdown or JSON. */
record Findings(Calibration calibration, List<Agreement> table) {
    private static final int JSON_FORMAT = 1;

    String markdown() {
        List<String> lines = new ArrayList<>();
        lines.add("Host: " + HostFacts.cpu() + ", " + Cpus.count() + " CPUs, " + HostFacts.java() + ".");
        lines.addAll(List.of("", row(List.of("cost", "ns", "source")), "|---|--:|---|"));
        calibration
                .costs()
                .forEach((cost, nanos) -> lines.add(
                        row(List.of("`" + cost.option() + "`", nanos.toString(), Names.of(calibration.source(cost))))));
        lines.addAll(List.of("", "    " + flags(), ""));
        lines.add("Each cell is native / simulated commits a second, and the simulation's error. A miss is more than "
                + Math.round(100 * Agreement.TOLERANCE) + "% off, or " + Math.round(100 * Agreement.TOLERANCE_WITH_RTT)
                + "% with a round trip.");
        lines.add("");
        lines.addAll(agreement());
        lines.add("");
        long compared = table.stream().filter(cell -> cell.real() != null).count();
        lines.add((compared - misses()) + " of " + compared + " cases agree."
                + (compared == table.size()
                        ? ""
                        : " Another " + (table.size() - compared) + " hold under " + Calibration.FEWEST_COMMITS
                                + " commits and were not run natively; raise --rtt-duration for those."));
        return String.join("\n", lines);
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", JSON_FORMAT);
        json.putObject("host")
                .put("cpu", HostFacts.cpu())
                .put("cores", Cpus.count())
                .put("java", HostFacts.java());
        ObjectNode costs = json.putObject("costs");
        calibration
                .costs()
                .forEach((cost, nanos) -> costs.putObject(cost.option().name())
                        .put("ns", nanos)
                        .put("source", Names.of(calibration.source(cost))));
        json.put("flags", flags()).put("misses", misses());
        ArrayNode cases = json.putArray("cases");
        for (Agreement cell : table) {
            cases.addObject()
                    .put("protocol", cell.point().protocol())
                    .put("workload", cell.point().workload())
                    .put("threads", cell.point().threads())
                    .put("rtt", Durations.format(cell.point().rtt()))
                    .put("native", cell.real())
                    .put("simulated", cell.simulated())
                    .put("error", cell.error())
                    .put("tolerance", cell.tolerance())
                    .put("miss", cell.isMiss());
        }
        return json;
    }

    private long misses() {
        return table.stream().filter(Agreement::isMiss).count();
    }

    private String flags() {
        return calibration.costs().entrySet().stream().map(Findings::flag).collect(Collectors.joining(" "));
    }

    private List<String> agreement() {
        List<String> header = new ArrayList<>(List.of("workload", "protocol"));
        table.stream().map(cell -> cell.point().setting()).distinct().forEach(header::add);
        Map<List<String>, List<String>> rows = new LinkedHashMap<>();
        for (Agreement cell : table) {
            rows.computeIfAbsent(
                            List.of(cell.point().workload(), cell.point().protocol()), names -> new ArrayList<>(names))
                    .add(text(cell));
        }
        List<String> lines = new ArrayList<>();
        lines.add(row(header));
        lines.add("|---|---|" + String.join("", Collections.nCopies(header.size() - 2, "--:|")));
        rows.values().forEach(cells -> lines.add(row(cells)));
        return lines;
    }

    private static String flag(Map.Entry<Cost, Long> cost) {
        return cost.getKey().option() + "=" + cost.getValue() + "ns";
    }

    private static String text(Agreement cell) {
        Double real = cell.real();
        Double error = cell.error();
        return (real == null ? "-" : figure(real)) + " / " + figure(cell.simulated())
                + (error == null ? "" : String.format(Locale.ROOT, " (%+d%%)", Math.round(100 * error)))
                + (cell.isMiss() ? " **miss**" : "");
    }

    private static String figure(double throughput) {
        return throughput < 10_000
                ? String.format(Locale.ROOT, "%,.0f", throughput)
                : String.format(Locale.ROOT, "%,.0fk", throughput / 1000);
    }

    private static String row(List<String> cells) {
        return cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |"));
    }
}
