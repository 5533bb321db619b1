package baton.cli.recover;

import baton.api.Check;
import baton.api.Settings;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.PluginFlag;
import baton.cli.command.Subcommand;
import baton.engine.dump.Dump;
import baton.engine.host.FreeMemory;
import baton.engine.log.LogDirectory;
import baton.engine.log.LogReader;
import baton.engine.measure.Result;
import baton.engine.point.RunOptions;
import baton.engine.recovery.Recovery;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Rebuilds a database from its redo log, and verifies it. */
@Command(
        name = "recover",
        description = "Rebuild the database from its log and verify it. The log is only read.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ./run.sh --protocol=rcc-c --log=logs/a",
            "  ./run.sh recover --log=logs/a",
            "  ./run.sh recover --log=logs/a --dump=state --format=json",
            "",
            "Exits 0 if the state verifies, 3 if it does not, and 2 if the log is damaged."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class RecoverCommand extends Subcommand {
    private static final int JSON_FORMAT = 1;

    @Mixin
    private PluginFlag plugins;

    @CommandLine.Option(
            names = "--log",
            paramLabel = "DIR",
            required = true,
            description = "The directory that the run's --log named.")
    private String log;

    @CommandLine.Option(
            names = "--dump",
            paramLabel = "DIR",
            description = "Write the recovered state to this directory, a CSV file a table.")
    private @Nullable String dump;

    @CommandLine.Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The most that the store may take, such as 2g. Default: most of what is free.")
    private @Nullable String memory;

    @Mixin
    private FormatFlag format = new FormatFlag();

    @Override
    public Integer call() {
        boolean asJson = format.isJson();
        long limit = memory == null ? FreeMemory.bytes() / 4 * 3 : RunOptions.MEMORY.parse(memory);
        Path file = LogDirectory.existingFile(RunOptions.LOG.parse(log));
        Optional<Dump> target = Optional.ofNullable(dump).map(name -> new Dump(Path.of(RunOptions.DUMP.parse(name))));
        Recovery recovery = Recovery.of(file, plugins.catalog(), limit, store -> target.ifPresent(d -> d.write(store)));
        noteEnd(recovery.log());
        out().println(asJson ? json(recovery).toString() : text(recovery));
        out().flush();
        return recovery.ok() ? Exit.DONE : Exit.CHECK_FAILED;
    }

    private void noteEnd(LogReader.Summary log) {
        if (log.tornBytes() > 0) {
            note("Dropped a torn tail of " + log.tornBytes() + " bytes at offset " + log.bytes()
                    + ", as a crash leaves before a sync ends.");
        } else if (!log.closed()) {
            note("The log was not closed: its run crashed, or is still going.");
        }
    }

    private static String text(Recovery recovery) {
        Settings run = recovery.header().settings();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "Recovered  %,d commits of %s under %s, from %,d bytes of log\nVerified   ",
                recovery.log().commits(),
                run.get(RunOptions.WORKLOAD),
                run.get(RunOptions.PROTOCOL),
                recovery.log().bytes()));
        int checks = recovery.checks().size();
        List<Check> failed =
                recovery.checks().stream().filter(check -> !check.ok()).toList();
        if (checks == 0) {
            text.append("not checked: the workload has no checks");
        } else {
            text.append(failed.isEmpty() ? "ok" : "FAILED").append(", ").append(checks - failed.size());
            text.append(" of ").append(checks).append(" checks passed");
        }
        failed.forEach(
                check -> text.append("\n  ").append(check.name()).append(": ").append(check.detail()));
        return text.toString();
    }

    private static ObjectNode json(Recovery recovery) {
        Settings run = recovery.header().settings();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", JSON_FORMAT)
                .put("protocol", run.get(RunOptions.PROTOCOL))
                .put("workload", run.get(RunOptions.WORKLOAD))
                .put("commits", recovery.log().commits())
                .put("bytes", recovery.log().bytes())
                .put("torn_bytes", recovery.log().tornBytes())
                .put("closed", recovery.log().closed());
        Result.describe(recovery.checks(), json);
        return json;
    }
}
