package baton.cli.report;

import baton.cli.format.Figures;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page says of an experiment in words: how far to trust it, and its method. */
final class Appendix {
    private static final int MOST_ROWS = 200;
    private static final int MOST_SEEDS = 20;
    private static final int MOST_HOSTS = 5;

    private final Captions captions;
    private final Experiment experiment;
    private final List<PlottedRun> doubts;

    Appendix(Captions captions) {
        this.captions = captions;
        experiment = captions.experiment();
        doubts = experiment.runs().stream()
                .filter(run -> run.result().status() != StoredResult.Status.VERIFIED)
                .toList();
    }

    /** What must be known before the figures are read. */
    void showWarnings(Outlet outlet) {
        if (experiment.simulated()) {
            outlet.remark("The protocols' real code ran in virtual time, on one virtual core a worker. These are not"
                    + " hardware measurements.");
        }
        if (experiment.cells().stream().anyMatch(cell -> cell.runs().isOversubscribed())) {
            outlet.warning("Some points have more threads than CPUs. They show the scheduler as much as the protocol;"
                    + " --simulate shows many cores.");
        }
        if (!doubts.isEmpty()) {
            outlet.warning(Figures.count(doubts.size(), "run")
                    + " failed, ended early or went unverified. See the marks, and the list below.");
        }
        String codes = experiment.cells().stream()
                .flatMap(cell -> cell.runs().warnings().keySet().stream())
                .distinct()
                .collect(Collectors.joining(", "));
        if (!codes.isEmpty()) {
            outlet.warning("Some points have warnings: " + codes + ". See the marks, and the list below.");
        }
        if (captions.report().namesModel(experiment)) {
            outlet.warning("These results are of several simulation models. Each has its own section; do not compare"
                    + " across them.");
        }
        if (distinct("/version").size() > 1) {
            outlet.warning(distinct("/version").size() + " versions of Baton made these results.");
        }
    }

    void show(Outlet outlet) {
        showList(
                outlet,
                "Runs to treat with care",
                "None of these is averaged with a sound run. Where a point has no other, it is drawn with its mark.",
                List.of("protocol", "point", "what happened", "line"),
                doubts.stream()
                        .map(run -> List.of(
                                captions.name(experiment.seriesOf(run)),
                                experiment.placeName(experiment.at(run)),
                                run.result().describeStatus(),
                                run.result().where()))
                        .toList());
        showList(
                outlet,
                "Warnings",
                "These runs count towards the figures. Each message is from one of a point's runs, and the CSV has"
                        + " every code.",
                List.of("protocol", "point", "code", "message"),
                experiment.cells().stream()
                        .flatMap(cell -> cell.runs().warnings().entrySet().stream()
                                .map(warning -> List.of(
                                        captions.name(cell),
                                        experiment.placeName(cell.at()),
                                        warning.getKey(),
                                        warning.getValue())))
                        .toList());
        outlet.heading("Method");
        outlet.remark("Throughput is commits over the measured window; its interval is Student's t over a point's"
                + " repeats, and shows "
                + (experiment.simulated()
                        ? "the spread between seeds, not the model's error"
                        : "the noise between runs")
                + ". Abort rates and shares of time are means over the repeats. Latency includes retries. Its"
                + " percentiles are those of the repeats' merged histograms or, where a run has none, the medians of"
                + " the runs' percentiles. Conflicts, hot spots and timelines come from one run.");
        outlet.table(
                List.of(),
                method().stream().filter(row -> !row.get(1).isEmpty()).toList());
    }

    private static void showList(
            Outlet outlet, String title, String rule, List<String> heads, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            outlet.heading(title);
            outlet.remark(rule
                    + (rows.size() > MOST_ROWS
                            ? " These are the first " + MOST_ROWS + " of " + rows.size() + "."
                            : ""));
            outlet.table(heads, rows.subList(0, Math.min(MOST_ROWS, rows.size())));
        }
    }

    private List<List<String>> method() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("workload", experiment.workload()));
        rows.add(List.of(
                "mode",
                experiment.simulated()
                        ? "simulated by model " + experiment.model() + ": virtual time, on the machine's costs"
                        : "native: real threads"));
        for (Dimension axis : experiment.axes()) {
            rows.add(List.of(
                    axis.title(),
                    IntStream.range(0, axis.size()).mapToObj(axis::valueName).collect(Collectors.joining(", "))));
        }
        Map<String, String> options = new TreeMap<>(experiment.fixed());
        options.remove("machine");
        rows.add(List.of("fixed options", Experiment.describe(options)));
        for (int i = 0; i < experiment.series().size(); i++) {
            rows.add(List.of(
                    captions.name(i),
                    Experiment.describe(experiment.series().get(i).variant())));
        }
        rows.add(List.of("seeds", first(distinct("/seed"), MOST_SEEDS, ", ")));
        rows.add(List.of("machine", experiment.fixed().getOrDefault("machine", "")));
        if (!experiment.simulated()) {
            Stream.of("pinned", "numa_nodes", "huge_pages", "jvm_flags")
                    .forEach(field -> rows.add(
                            List.of(field.replace('_', ' '), first(distinct("/host/" + field), MOST_HOSTS, "; "))));
        }
        rows.add(List.of(
                "plug-ins",
                experiment.runs().stream()
                        .flatMap(run -> run.result().json().path("plugins").valueStream())
                        .map(file -> file.path("path").asText() + " (SHA-256 "
                                + file.path("sha256").asText() + ")")
                        .distinct()
                        .collect(Collectors.joining("; "))));
        rows.add(List.of("Baton", String.join(", ", distinct("/version"))));
        return rows;
    }

    private static String first(List<String> values, int most, String separator) {
        return String.join(separator, values.subList(0, Math.min(most, values.size())))
                + (values.size() > most ? separator + "and " + (values.size() - most) + " more" : "");
    }

    private List<String> distinct(String pointer) {
        return experiment.runs().stream()
                .map(run -> run.result().json().at(pointer))
                .filter(node -> !node.isMissingNode() && !node.isNull())
                .distinct()
                .map(node -> node.isArray()
                        ? node.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))
                        : node.asText())
                .toList();
    }
}
