package baton.cli.report;

import baton.api.BadInput;
import baton.cli.chart.Svg;
import baton.cli.command.Exit;
import baton.cli.command.Subcommand;
import baton.cli.format.Figures;
import baton.cli.format.Warnings;
import baton.cli.io.Destination;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code report}: turns result files into one HTML page that needs no network, or into figures for a paper. */
@Command(
        name = "report",
        description = "Draw results as one self-contained HTML page, or as figures for a paper.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ./run.sh report results.jsonl --out=report.html",
            "  ./run.sh report shard-*.jsonl --figures=figures --show=threads=64"
        })
public final class ReportCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "RESULTS", description = "Result files, as --out writes them.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE.html", description = "The page to write.")
    private @Nullable Path out;

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description = "Write every figure here as PDF, SVG and CSV, at a paper's column width.")
    private @Nullable Path figures;

    @Option(
            names = "--show",
            paramLabel = "NAME=VALUE",
            split = ",(?=\\s*[\\w-]+\\s*=)",
            splitSynopsisLabel = ",",
            description = "Set the page's controls for --figures and --svg: the points to explain, such as threads=64,"
                    + " or x-axis, y-scale and y-range.")
    private List<String> show = new ArrayList<>();

    @Option(names = "--svg", paramLabel = "FILE.svg", description = "Write the first figure, as the page has it.")
    private @Nullable Path svg;

    @Override
    public Integer call() throws IOException {
        if (figures == null && svg == null && (out == null || !show.isEmpty())) {
            throw new BadInput(
                    out == null
                            ? "report needs --out=FILE.html for a page, or --figures=DIR for a paper's figures"
                            : "--show is for --figures and --svg; the page has controls of its own");
        }
        if (figures != null && figures.toString().isBlank()) {
            throw new BadInput("--figures is empty; name a directory");
        }
        List<StoredResult> results =
                files.stream().flatMap(file -> ResultFiles.read(file).stream()).toList();
        List<String> names = files.stream().map(Path::toString).toList();
        if (results.isEmpty()) {
            throw new BadInput("there are no results in " + String.join(", ", names));
        }
        Report report = new Report(results);
        // Nothing is written until everything is drawn. The directory comes first, since the page may go into it.
        List<Runnable> writes = new ArrayList<>();
        Optional<Selector> selector = Optional.ofNullable(figures).map(path -> new Selector(report, true, show));
        Optional.ofNullable(figures).ifPresent(FigureFiles::makeDirectory);
        if (out != null) {
            Destination file = Page.destination("--out", out, files);
            String page = Page.of(report, names);
            writes.add(() -> file.write(page));
        }
        if (svg != null) {
            Destination file = new Destination(
                    "--svg",
                    svg,
                    Stream.concat(files.stream(), Stream.ofNullable(out)).toList());
            Exhibit first = new Selector(report, false, show).exhibits().get(0);
            writes.add(() -> file.write(Svg.document(first.figure(), first.medium())));
        }
        List<String> written = new ArrayList<>();
        Stream.of(out, svg).flatMap(Stream::ofNullable).forEach(file -> written.add(file.toString()));
        if (figures != null) {
            writeFigures(figures, selector.orElseThrow());
            written.add(Figures.count(selector.orElseThrow().exhibits().size(), "figure") + " in " + figures);
        }
        writes.forEach(Runnable::run);
        summarize(String.join(" and ", written), results);
        return Exit.DONE;
    }

    private void writeFigures(Path directory, Selector selector) throws IOException {
        FigureFiles drawn = new FigureFiles(directory, selector.exhibits());
        drawn.write();
        if (!selector.defaultPoints().isEmpty()) {
            note("the figures of a single point are for " + String.join(" and for ", selector.defaultPoints())
                    + "; name others with --show");
        }
        if (!drawn.missingLetters().isEmpty()) {
            note("no installed TrueType font has " + String.join(" ", drawn.missingLetters())
                    + ", so the PDFs show a box for each; install one that does, or use the SVGs");
        }
    }

    private void summarize(String written, List<StoredResult> results) {
        long doubtful = results.stream()
                .filter(result -> result.status() != StoredResult.Status.VERIFIED)
                .count();
        note("wrote " + written + " from " + results.size() + (results.size() == 1 ? " result" : " results")
                + (doubtful == 0 ? "" : "; " + doubtful + " failed, unverified or cut short, and marked so"));
        List<String> codes = Warnings.codes(
                results.stream().flatMap(result -> result.warnings().stream()).toList());
        if (!codes.isEmpty()) {
            note((out == null ? "the figures show" : "the page shows") + " these warnings: "
                    + String.join(", ", codes));
        }
    }
}
