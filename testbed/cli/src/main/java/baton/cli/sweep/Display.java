package baton.cli.sweep;

import baton.cli.format.CsvForm;
import baton.cli.format.Formats;
import baton.cli.format.Warnings;
import baton.cli.io.StatusLine;
import baton.cli.results.StoredResult;
import baton.engine.point.OutputOptions;
import baton.engine.point.Warning;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** What the user sees of a sweep: results on standard output, and notes and a progress bar on standard error. */
final class Display implements AutoCloseable {
    private static final int BAR_WIDTH = 78;

    private final PrintWriter out;
    private final PrintWriter err;
    private final StatusLine status;
    private final OutputOptions.Format format;
    private final Set<String> notes = new HashSet<>();
    private final Set<String> explained = new HashSet<>();
    private @Nullable ProgressBar bar;

    Display(PrintWriter out, PrintWriter err, OutputOptions.Format format) {
        this.out = out;
        this.err = err;
        status = new StatusLine(err);
        this.format = format;
    }

    void startProgress(int runs) {
        bar = new ProgressBarBuilder()
                .setTaskName("sweep")
                .setInitialMax(runs)
                .setStyle(ProgressBarStyle.ASCII)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(status::show, BAR_WIDTH))
                .build();
    }

    /** Many points give the same note, so each is shown once. */
    synchronized void note(String text) {
        if (notes.add(text)) {
            status.printAbove(err, "note: " + text + "\n");
        }
    }

    /** A result, new or from an earlier start. A table has to wait for all its columns. */
    synchronized void show(PlannedRun trial, StoredResult result) {
        boolean failed = result.status() == StoredResult.Status.FAILED;
        result.warnings().stream().filter(this::isNews).forEach(warning -> note(warning.message()));
        if (format == OutputOptions.Format.TEXT) {
            status.printAbove(out, line(trial, result));
        } else if (format == OutputOptions.Format.JSON || (format == OutputOptions.Format.DBX1000 && !failed)) {
            status.printAbove(out, Formats.print(format, result.json()));
        }
    }

    /** A try of a back-off is no result, so it goes to standard error. */
    synchronized StoredResult showTry(PlannedRun rehearsal, StoredResult result) {
        status.printAbove(err, "tuning: " + line(rehearsal, result));
        return result;
    }

    void step() {
        if (bar != null) {
            bar.step();
        }
    }

    void showTable(List<StoredResult> results) {
        if (format == OutputOptions.Format.CSV && !results.isEmpty()) {
            status.printAbove(
                    out, CsvForm.of(results.stream().map(StoredResult::json).toList()));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            status.close();
        }
    }

    /** Most messages quote their run's figures, so one stands for its code. Those about input each name another mistake. */
    private boolean isNews(Warning warning) {
        return explained.add(warning.code())
                || List.of(Warning.IGNORED_INPUT, Warning.SHADOWED).contains(warning.code());
    }

    private static String line(PlannedRun trial, StoredResult result) {
        List<String> codes = Warnings.codes(result.warnings());
        return trial.describe() + ": " + figures(result)
                + result.describeStatus().lines().findFirst().orElse("")
                + (codes.isEmpty() ? "" : "; warnings: " + String.join(", ", codes))
                + "\n";
    }

    private static String figures(StoredResult result) {
        if (result.status() == StoredResult.Status.FAILED) {
            return "";
        }
        boolean oversubscribed = result.json().at("/host/oversubscribed").asBoolean();
        return String.format(
                Locale.ROOT,
                "%,.0f commits/s%s, %.1f%% aborts, ",
                result.throughput(),
                result.point().simulated() ? " (simulated)" : oversubscribed ? " (oversubscribed)" : "",
                100 * result.json().path("abort_rate").asDouble());
    }
}
