package baton.cli.check;

import baton.api.Isolation;
import baton.api.Names;
import baton.api.Option;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.Subcommand;
import baton.engine.history.Anomaly;
import baton.engine.history.HistoryReader;
import baton.engine.history.Verdict;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Judges a history file at an isolation level. */
@Command(
        name = "check",
        description = "Judge a history file, and print a witness for each kind of anomaly in it.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ./run.sh --workload=ycsb --transactions=100000 --history=run.jsonl",
            "  ./run.sh check run.jsonl",
            "  ./run.sh check run.jsonl --isolation=snapshot --format=json",
            "",
            "Exits 0 if the history is valid, 3 if it is not, and 2 if it is malformed."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CheckCommand extends Subcommand {
    private static final int JSON_FORMAT = 1;
    private static final String LEVELS = "serializable (the default), snapshot, repeatable-read or read-committed.";

    @Parameters(paramLabel = "HISTORY", description = "A file that --history wrote, or a Jepsen history as JSON.")
    private Path history;

    @CommandLine.Option(
            names = "--isolation",
            paramLabel = "LEVEL",
            defaultValue = "serializable",
            description = LEVELS)
    private String isolation;

    @CommandLine.Mixin
    private FormatFlag format = new FormatFlag();

    @Override
    public Integer call() {
        Isolation level =
                Option.choice("isolation", Isolation.SERIALIZABLE, LEVELS).parse(isolation);
        boolean asJson = format.isJson();
        Verdict verdict = HistoryReader.read(history, this::note).check(level);
        out().println(asJson ? json(verdict).toString() : verdict.text());
        out().flush();
        return verdict.ok() ? Exit.DONE : Exit.CHECK_FAILED;
    }

    private static ObjectNode json(Verdict verdict) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", JSON_FORMAT)
                .put("ok", verdict.ok())
                .put("isolation", Names.of(verdict.isolation()))
                .put("committed", verdict.counts().committed())
                .put("failed", verdict.counts().failed())
                .put("operations", verdict.counts().operations());
        ArrayNode anomalies = json.putArray("anomalies");
        for (Anomaly anomaly : verdict.anomalies()) {
            ObjectNode entry = anomalies
                    .addObject()
                    .put("name", anomaly.kind().label())
                    .put("description", anomaly.kind().description())
                    .put("count", anomaly.count());
            ArrayNode lines = entry.putArray("lines");
            anomaly.witness().lines().forEach(lines::add);
            ArrayNode steps = entry.putArray("witness");
            anomaly.witness().steps().forEach(steps::add);
        }
        return json;
    }
}
