package baton.cli.conform;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Protocol;
import baton.cli.command.Exit;
import baton.cli.command.PluginFlag;
import baton.cli.command.Subcommand;
import baton.cli.io.StatusLine;
import baton.cli.point.Flags;
import baton.engine.conform.Conformance;
import baton.engine.host.Tty;
import baton.engine.point.Nearest;
import baton.engine.point.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Unmatched;

/** Runs the contract that every protocol must pass. */
@Command(
        name = "conform",
        description = {
            "Run the contract that every protocol must pass: scripted cases, then random schedules.",
            "Other flags are the protocol's own options, such as --victims=youngest."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  ./run.sh conform --protocol=rcc-c",
            "  ./run.sh conform --protocol=rcc --victims=youngest --isolation=serializable --schedules=100000",
            "  ./run.sh conform --plugin=examples/NoWait.java --protocol=no-wait",
            "  ./run.sh conform --protocol=wound-wait --schedules=0 --trace=write-skew",
            "",
            "Exits 0 if the protocol passes, 3 if it fails, and 2 if it synchronises outside the API."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ConformCommand extends Subcommand {
    private static final String SCHEDULES_HELP =
            "Random schedules, at all levels together. Default: " + Conformance.DEFAULT_SCHEDULES + ".";
    private static final Option<Long> SCHEDULES =
            Option.integer("schedules", Conformance.DEFAULT_SCHEDULES, 0, Long.MAX_VALUE, SCHEDULES_HELP);

    private static final int PROGRESS_STEP = 200;

    @CommandLine.Option(names = "--protocol", paramLabel = "NAME", description = "The protocol; see list.")
    private @Nullable String protocolName;

    @Mixin
    private PluginFlag plugins;

    @CommandLine.Option(
            names = "--isolation",
            paramLabel = "LEVEL",
            description = "Run only this level. Default: every level that the protocol offers.")
    private @Nullable String isolation;

    @CommandLine.Option(
            names = "--schedules",
            paramLabel = "N",
            defaultValue = "" + Conformance.DEFAULT_SCHEDULES,
            description = SCHEDULES_HELP)
    private String schedules;

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "Fixes the random schedules. Default: 1.")
    private String seed;

    @CommandLine.Option(
            names = "--trace",
            arity = "0..1",
            paramLabel = "CASE",
            description =
                    "Show each worker's calls, words and waits in the schedule that fails. After a pass, show them"
                            + " in this scripted case, or else in the first random schedule.")
    private @Nullable String trace;

    @Unmatched
    private List<String> others = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
        Flags flags = Flags.parse(others);
        if (!flags.operands().isEmpty()) {
            throw new BadInput("conform does not understand '"
                    + flags.operands().get(0) + "'; name the protocol as --protocol=NAME");
        }
        if (protocolName == null) {
            throw new BadInput("conform needs --protocol=NAME; see ./run.sh list");
        }
        try (LineCoverage coverage = new LineCoverage(plugins.catalog().protocol(protocolName))) {
            Conformance.Report report = run(coverage.protocol(), flags);
            out().println(report.text());
            if (!report.passed()) {
                return Exit.CHECK_FAILED;
            }
            List<String> missed = coverage.missed();
            if (!missed.isEmpty()) {
                out().println("No schedule ran these lines, so the pass says nothing of them:");
                missed.forEach(lines -> out().println("  " + lines));
            }
            return Exit.DONE;
        }
    }

    private Conformance.Report run(Protocol protocol, Flags flags) {
        long count = SCHEDULES.parse(schedules);
        Conformance contract = Conformance.of(protocol).schedules(count).seed(RunOptions.SEED.parse(seed));
        if (isolation != null) {
            contract.isolation(RunOptions.ISOLATION.parse(isolation));
        }
        if (trace != null) {
            applyTrace(trace, protocol, contract);
        }
        plugins.files().forEach(file -> contract.plugin(file.toString()));
        flags.options().forEach((name, value) -> contract.option(known(protocol, name), value));

        return Tty.showsStandardError() ? runShowingProgress(contract, count) : contract.run();
    }

    /** The flag is newer than 1.0.0, so a protocol that has one of that name keeps it. */
    private void applyTrace(String value, Protocol protocol, Conformance contract) {
        if (protocol.options().stream().anyMatch(option -> option.name().equals("trace"))) {
            err().println("warning: --trace is " + protocol.name() + "'s own option here, so conform shows no trace");
            contract.option("trace", value);
        } else if (value.isEmpty()) {
            contract.trace();
        } else {
            contract.trace(value);
        }
    }

    private Conformance.Report runShowingProgress(Conformance contract, long count) {
        try (StatusLine line = new StatusLine(err())) {
            contract.onProgress(passed -> {
                if (passed % PROGRESS_STEP == 0) {
                    line.show(String.format(Locale.ROOT, "%,d of %,d schedules", passed, count));
                }
            });
            return contract.run();
        }
    }

    /** A misspelt flag may have meant one of the command's or one of the protocol's. */
    private String known(Protocol protocol, String name) {
        List<String> names = new ArrayList<>(List.of(Protocol.STARVATION_GUARD.name()));
        protocol.options().forEach(option -> names.add(option.name()));
        if (names.contains(name)) {
            return name;
        }
        spec().options().forEach(option -> names.add(option.longestName().substring(2)));
        throw new BadInput("neither conform nor " + protocol.name() + " has an option --" + name
                + Nearest.hint(name, names, "--"));
    }
}
