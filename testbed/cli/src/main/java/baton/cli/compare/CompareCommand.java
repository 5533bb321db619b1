package baton.cli.compare;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.Subcommand;
import baton.cli.io.Destination;
import baton.cli.point.Flags;
import baton.cli.report.Page;
import baton.cli.results.StoredResult;
import baton.cli.sweep.Endings;
import baton.cli.sweep.FlagSweep;
import baton.engine.host.Cpus;
import baton.engine.host.Writable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code compare}: which protocol is faster at one point, and why. */
@CommandLine.Command(
        name = "compare",
        description = "Rank protocols at one point, and show where their time goes.",
        customSynopsis = "./run.sh compare --protocol=A,B,... [options of a point] [options]",
        footer = {
            "",
            "It uses adaptive back-off. With more threads than CPUs and no round trip, it simulates.",
            "",
            "Examples:",
            "  ./run.sh compare --protocol=rcc-c,bamboo,silo --threads=128 --sensitivity",
            "  ./run.sh compare --plugin=Mine.java --protocol=mine,silo --rtt=1ms --threads=64 --report=mine.html"
        })
public final class CompareCommand extends Subcommand {
    private static final String NAME = "compare";

    @CommandLine.Option(
            names = "--sensitivity",
            description = "Also simulate with the machine's transfer times halved and doubled, and mark the pairs"
                    + " whose order flips.")
    private boolean sensitivity;

    @CommandLine.Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Seeds for each protocol, 2 or more. Default: " + Contest.USUAL_REPEATS + ".")
    private String repeat = Contest.USUAL_REPEATS;

    @CommandLine.Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Simulated runs at once. Default: the CPUs, or as many as fit in memory.")
    private @Nullable String jobs;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Keep every run here. Those that it already has are not run again.")
    private @Nullable String out;

    @CommandLine.Option(names = "--report", paramLabel = "FILE.html", description = "Draw the runs, as report does.")
    private @Nullable String report;

    @CommandLine.Mixin
    private FormatFlag format = new FormatFlag();

    @CommandLine.Unmatched
    private List<String> pointArguments = new ArrayList<>();

    @Override
    public Integer call() {
        boolean json = format.isJson();
        Flags flags = Flags.parse(pointArguments);
        if (!flags.operands().isEmpty()) {
            throw new BadInput("unexpected '" + flags.operands().get(0)
                    + "'; name the protocols as --protocol=A,B, without spaces. For a config, use sweep");
        }
        Contest contest = new Contest(flags.options(), repeat, sensitivity);
        contest.notes().forEach(this::note);
        List<Path> kept = Optional.ofNullable(out).map(text -> Writable.path("--out", text)).stream()
                .toList();
        Optional<Destination> page = Optional.ofNullable(report)
                .map(text -> Page.destination("--report", Writable.path("--report", text), kept));
        FlagSweep sweep = plan(contest);
        try {
            List<StoredResult> results = sweep.run(err());
            Comparison comparison = new Comparison(results, sensitivity);
            out().print(json ? comparison.json() + "\n" : ComparisonText.of(comparison.json()));
            out().flush();
            page.ifPresent(file -> file.write(Page.of(results, List.of(out == null ? NAME : out))));
            Endings endings = new Endings(results);
            endings.print(err());
            return endings.exit();
        } catch (InterruptedException e) {
            return Exit.INTERRUPTED;
        } catch (IOException e) {
            err().println("error: " + e.getMessage());
            return Exit.FAULT;
        }
    }

    /** Jobs divide the memory, so there are as many as still have room for their tables. */
    private FlagSweep plan(Contest contest) {
        Map<String, String> flags = new LinkedHashMap<>(contest.flags());
        if (out != null) {
            flags.put("out", out);
        }
        if (jobs != null) {
            flags.put("jobs", jobs);
        }
        FlagSweep asGiven = new FlagSweep(NAME, flags);
        boolean choosesJobs = jobs == null && contest.isSimulated() && !flags.containsKey("memory");
        for (int count = choosesJobs ? Math.min(Cpus.count(), contest.runs()) : 1; count > 1; count /= 2) {
            flags.put("jobs", Integer.toString(count));
            try {
                return new FlagSweep(NAME, flags);
            } catch (BadInput tooLarge) {
                // That many jobs do not fit in memory. Half as many may.
            }
        }
        return asGiven;
    }
}
