package baton.cli.report;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.command.Subcommand;
import baton.cli.format.Warnings;
import baton.cli.io.Destination;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code report}: turns result files into one HTML page that needs no network. */
@Command(
        name = "report",
        description = "Draw results as one self-contained HTML page.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ./run.sh report results.jsonl --out=report.html",
            "  ./run.sh report shard-*.jsonl --out=report.html --svg=throughput.svg"
        })
public final class ReportCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "RESULTS", description = "Result files, as --out writes them.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE.html", description = "The page to write.")
    private Path out = Path.of("");

    @Option(
            names = "--svg",
            paramLabel = "FILE.svg",
            description = "Also write the first figure. Needs Chromium or Chrome, on PATH or in CHROME_BIN.")
    private @Nullable Path svg;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Destination pageFile = Page.destination("--out", out, files);
        List<StoredResult> results =
                files.stream().flatMap(file -> ResultFiles.read(file).stream()).toList();
        List<String> names = files.stream().map(Path::toString).toList();
        if (results.isEmpty()) {
            throw new BadInput("there are no results in " + String.join(", ", names));
        }
        String page = Page.of(results, names);
        if (svg != null) {
            writeFirstFigure(page, svg);
        }
        pageFile.write(page);

        long doubtful = results.stream()
                .filter(result -> result.status() != StoredResult.Status.VERIFIED)
                .count();
        note("wrote " + out + " from " + results.size() + (results.size() == 1 ? " result" : " results")
                + (doubtful == 0 ? "" : "; " + doubtful + " failed, unverified or cut short, and marked so"));
        List<String> codes = Warnings.codes(
                results.stream().flatMap(result -> result.warnings().stream()).toList());
        if (!codes.isEmpty()) {
            note("the page shows these warnings: " + String.join(", ", codes));
        }
        return Exit.DONE;
    }

    private void writeFirstFigure(String page, Path file) throws IOException, InterruptedException {
        Destination destination = new Destination(
                "--svg", file, Stream.concat(files.stream(), Stream.of(out)).toList());
        Browser browser = Browser.find()
                .orElseThrow(() -> new BadInput("--svg needs Chromium or Chrome, on PATH or in CHROME_BIN;"
                        + " or leave it out, and use a figure's SVG button in the page"));
        destination.write(browser.evaluate(page, "return svgText(document.querySelector('figure svg'));"));
    }
}
