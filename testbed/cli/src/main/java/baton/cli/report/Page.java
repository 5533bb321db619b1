package baton.cli.report;

import baton.api.BadInput;
import baton.cli.chart.Svg;
import baton.cli.format.CsvForm;
import baton.cli.format.Figures;
import baton.cli.io.Destination;
import baton.cli.io.Resources;
import baton.cli.results.StoredResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringSubstitutor;

/** Assembles the page: a section for each experiment, and the script that works its controls. */
public final class Page {
    /** The close-ups of so many points take some ten megabytes. A page of more has those of evenly spaced points. */
    private static final double MOST_POINTS = 1000;

    private static final int OPEN_AT_FIRST = 4;
    private static final int MOST_FILES_NAMED = 3;

    private Page() {}

    /** The file for a page, checked before any work is done. It may not be one of the {@code results}. */
    public static Destination destination(String flag, Path file, List<Path> results) {
        if (file.toString().matches("(?i).*\\.(jsonl?|ndjson)")) {
            throw new BadInput(flag + "=" + file + " looks like a result file; name a page, such as report.html");
        }
        return new Destination(flag, file, results);
    }

    public static String of(List<StoredResult> results, List<String> files) {
        return of(new Report(results), files);
    }

    static String of(Report report, List<String> files) {
        List<Experiment> experiments = report.experiments();
        double room = MOST_POINTS
                / experiments.stream().mapToInt(each -> each.cells().size()).sum();
        Markup main = new Markup(room);
        String sources =
                files.size() > MOST_FILES_NAMED ? Figures.count(files.size(), "file") : String.join(", ", files);
        main.remark(Figures.count(report.runs(), "run") + " from " + sources + ".");
        if (report.copies() > 0) {
            main.warning("Not counted: " + Figures.count(report.copies(), "result")
                    + " that copied another, or repeated a simulated run with the same seed.");
        }
        for (int i = 0; i < experiments.size(); i++) {
            Experiment experiment = experiments.get(i);
            Markup section = new Markup(room);
            report.show(experiment, section);
            section.download(
                    "CSV of all points",
                    "points.csv",
                    CsvForm.ofRows(new Captions(report, experiment, false).summaries(experiment.cells())));
            main.raw(i < OPEN_AT_FIRST ? "<details open>" : "<details>");
            summarize(report, experiment, main);
            main.raw(
                            i < OPEN_AT_FIRST
                                    ? "<div class=\"view\">" + section
                                    : "<div class=\"view\" data-packed=\"" + section.packed() + "\">")
                    .raw("</div></details>\n");
        }
        String title = experiments.stream().findFirst().map(Experiment::title).orElse("");
        Map<String, String> parts = Map.of(
                "title", Svg.escaped(title.isEmpty() ? "" : title + " · "),
                "style", Resources.text(Page.class, "page.css"),
                "main", main.toString(),
                "script", Resources.text(Page.class, "page.js"));
        return new StringSubstitutor(parts)
                .setDisableSubstitutionInValues(true)
                .replace(Resources.text(Page.class, "page.html"));
    }

    private static void summarize(Report report, Experiment experiment, Markup main) {
        String mode = experiment.simulated() ? "simulated" : "native";
        main.raw("<summary>")
                .element("h2", "", experiment.title().isEmpty() ? experiment.workload() : experiment.title());
        main.element("span", "badge " + mode, mode);
        if (report.namesModel(experiment)) {
            main.element("span", "badge", "model " + experiment.model());
        }
        if (!experiment.title().isEmpty()) {
            main.element("span", "badge", experiment.workload());
        }
        main.element("span", "badge", Figures.count(experiment.runs().size(), "run"));
        main.raw("</summary>");
    }
}
