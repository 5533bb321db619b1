package baton.cli.format;

import baton.engine.point.SimulationOptions;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** A result for a person to read. */
final class TextForm {
    static final int LABEL = 12;
    private static final int WIDTH = 100;

    private final JsonNode result;
    private final boolean simulated;
    private final StringBuilder text = new StringBuilder();

    private TextForm(JsonNode result) {
        this.result = result;
        simulated = Formats.isSimulated(result);
    }

    static String of(JsonNode result) {
        TextForm form = new TextForm(result);
        form.heading();
        form.throughput();
        form.arrivals();
        form.aborts();
        form.conflicts();
        form.counters();
        form.bufferPool();
        form.time();
        form.latency();
        form.verdict();
        form.warnings();
        return form.text.toString();
    }

    static String title(JsonNode result) {
        return result.path("protocol").asText() + " on "
                + result.path("workload").asText() + ", "
                + Figures.count(result.path("threads").asInt(), "thread") + ", "
                + result.path("isolation").asText() + ", seed "
                + result.path("seed").asText();
    }

    private void heading() {
        JsonNode host = result.path("host");
        line(title(result));
        if (simulated) {
            String machine = Formats.machine(result);
            line("Simulated: " + Figures.count(result.path("threads").asInt(), "virtual core")
                    + (machine.equals(SimulationOptions.FLAT) ? "" : " of " + machine) + "; all times are virtual");
        } else {
            line(host.path("cpu").asText() + ", "
                    + Figures.count(host.path("cores").asInt(), "CPU")
                    + (host.path("pinned").asBoolean() ? ", pinned" : ", not pinned")
                    + (host.path("oversubscribed").asBoolean() ? ", oversubscribed" : ""));
        }
        line("");
    }

    private void throughput() {
        row(
                "Throughput",
                Figures.rate(result.path("throughput").asDouble()) + " commits/s" + (simulated ? " (simulated)" : ""));
        long rollbacks = result.path("rollbacks").asLong();
        row(
                "",
                Figures.count(result.path("commits").asLong(), "commit")
                        + (rollbacks == 0 ? "" : " and " + Figures.count(rollbacks, "rollback"))
                        + " in " + Figures.duration(1e9 * result.path("seconds").asDouble()));
        if (result.hasNonNull("ended_early")) {
            row(
                    "",
                    "ended early (" + result.path("ended_early").asText() + ")"
                            + (result.path("warmup_only").asBoolean() ? ", so these are the warm-up's figures" : ""));
        }
    }

    private void arrivals() {
        JsonNode arrivals = result.path("arrivals");
        if (arrivals.isObject()) {
            row(
                    "Arrivals",
                    Figures.count(arrivals.path("offered").asLong()) + " at "
                            + Figures.rate(result.at("/options/rate").asDouble()) + "/s, with a backlog of "
                            + Figures.count(arrivals.path("backlog").asLong()) + "; workers idle "
                            + Figures.percent(arrivals.path("idle").asDouble()));
        }
    }

    private void aborts() {
        long aborts = result.path("aborts").asLong();
        row(
                "Aborts",
                aborts == 0
                        ? "none"
                        : Figures.count(aborts) + " ("
                                + Figures.percent(result.path("abort_rate").asDouble()) + " of attempts)");
        if (aborts > 0) {
            row(
                    "",
                    result.path("abort_causes")
                            .propertyStream()
                            .sorted(Comparator.comparingLong(
                                    cause -> -cause.getValue().asLong()))
                            .map(cause -> cause.getKey() + " "
                                    + Figures.count(cause.getValue().asLong()))
                            .collect(Collectors.joining(", ")));
        }
    }

    /** The row that lost the most time with its worst column, and the commonest pair of types. */
    private void conflicts() {
        JsonNode conflicts = result.path("conflicts");
        JsonNode row = conflicts.at("/rows/0");
        if (row.isMissingNode()) {
            return;
        }
        String table = row.path("table").asText();
        String column = conflicts
                .path("columns")
                .valueStream()
                .filter(each -> each.path("table").asText().equals(table))
                .map(each -> "; worst column " + each.path("column").asText())
                .findFirst()
                .orElse("");
        row(
                "Conflicts",
                row.path("label").asText("key " + row.path("key").asText() + " of " + table) + ": "
                        + Figures.count(row.path("aborts").asLong(), "abort") + " and "
                        + Figures.duration(row.path("wait_ns").asDouble()) + " of waiting" + column);
        StringJoiner more = new StringJoiner("; ").setEmptyValue("");
        JsonNode pair = conflicts.at("/types/0");
        if (pair.isObject() && result.path("by_type").size() > 1) {
            more.add(pair.path("cause").asText() + " aborted "
                    + pair.path("victim").asText() + " "
                    + Figures.count(pair.path("aborts").asLong(), "time"));
        }
        long unattributed = conflicts.at("/unattributed/aborts").asLong();
        if (unattributed > 0) {
            more.add("no row is known for " + Figures.count(unattributed, "abort"));
        }
        if (conflicts.path("inferred").asBoolean()) {
            more.add("inferred, since the protocol names no conflicts");
        }
        if (more.length() > 0) {
            row("", more.toString());
        }
    }

    private void bufferPool() {
        JsonNode pool = result.path("buffer_pool");
        if (pool.isObject()) {
            row(
                    "Buffer pool",
                    "a model that holds " + Figures.count(pool.path("pages").asLong()) + " of "
                            + Figures.count(pool.path("loaded_pages").asLong(), "page") + "; "
                            + Figures.percent(pool.path("miss_rate").asDouble()) + " of row accesses miss");
        }
    }

    private void counters() {
        if (!result.path("counters").isEmpty()) {
            row(
                    "Counters",
                    result.path("counters")
                            .propertyStream()
                            .map(count -> count.getKey() + " "
                                    + Figures.count(count.getValue().asLong()))
                            .collect(Collectors.joining(", ")));
        }
    }

    /** A result's {@code wait} includes the wait for a turn, which is the host's doing and not the protocol's. */
    private void time() {
        double turn = result.at("/waits/turn").asDouble();
        StringJoiner shares = new StringJoiner(", ");
        for (Map.Entry<String, JsonNode> share : result.path("time").properties()) {
            double own = share.getValue().asDouble() - (share.getKey().equals("wait") ? turn : 0);
            shares.add(share.getKey().replace('_', ' ') + " " + Figures.percent(Math.max(0, own)));
        }
        row("Time", shares.toString());
        if (result.has("adaptive")) {
            row(
                    "",
                    String.format(
                            Locale.ROOT,
                            "%.1f workers running on average, under an adaptive limit of %d",
                            result.path("running").asDouble(),
                            result.at("/adaptive/limit").asInt()));
        }
        if (turn > 0) {
            row("", "waiting for a turn on a CPU " + Figures.percent(turn) + ", which the latencies include");
        }
    }

    private void latency() {
        line("");
        text.append(new TypeTable(result));
        line("");
    }

    private void verdict() {
        int checks = result.at("/verified/checks").size();
        List<JsonNode> failed = Formats.failed(result);
        if (checks == 0) {
            row("Verified", "not checked");
        } else if (failed.isEmpty()) {
            row("Verified", "ok, " + Figures.count(checks, "check") + " passed");
        } else {
            row(
                    "Verified",
                    "FAILED " + failed.size() + " of " + Figures.count(checks, "check")
                            + ", so the figures above are of a wrong run");
        }
        for (JsonNode check : failed) {
            text.append(
                    (check.path("name").asText() + ": " + check.path("detail").asText()).indent(2));
        }
    }

    private void warnings() {
        for (Warning warning : Warnings.of(result)) {
            String sentences = (warning.code() + ": " + warning.message()).replaceAll("\\p{Cc}", " ");
            row("Warning", WordUtils.wrap(sentences, WIDTH - LABEL, "\n" + " ".repeat(LABEL), false));
        }
    }

    private void row(String label, String value) {
        line(String.format("%-" + LABEL + "s%s", label, value));
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
