package baton.cli.gate;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Option;
import baton.cli.command.FormatFlag;
import baton.cli.command.Subcommand;
import baton.cli.io.Destination;
import baton.cli.io.FreshJvm;
import baton.cli.io.Scratch;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** {@code gate}: tells whether a candidate is slower than a baseline. */
@Command(
        name = "gate",
        description = "Tell whether a candidate is slower than a baseline.",
        sortOptions = false,
        footer = {
            "",
            "With git refs or jars, other flags give the points to run; lists multiply.",
            "In a plug-in's own repository, refs name versions of the --plugin file.",
            "Exits 0 for pass, 3 for regression, and 5 when it cannot tell.",
            "",
            "Examples:",
            "  ./run.sh gate --baseline=old.jsonl --candidate=new.jsonl",
            "  ./run.sh gate --baseline=main --candidate=HEAD --workload=ycsb --threads=1,2",
            "  ./run.sh gate --baseline=HEAD~1 --candidate=HEAD --plugin=Mine.java --protocol=mine"
        })
public final class GateCommand extends Subcommand {
    private static final Option<Double> THRESHOLD = Option.decimal("threshold", 10, 0, 99, "");
    private static final Option<Double> ALLOCATION = Option.decimal("max-allocation", 0, 0, Double.MAX_VALUE, "");
    private static final Option<Long> TIME = Option.duration("time", "10m", "");

    /** A run counts as hung when it outlasts {@code --time} by this much. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    @CommandLine.Option(
            names = "--baseline",
            required = true,
            paramLabel = "X",
            description = "A result file, a git ref or a baton.jar.")
    private String baseline = "";

    @CommandLine.Option(
            names = "--candidate",
            required = true,
            paramLabel = "Y",
            description = "The same, for the version on trial.")
    private String candidate = "";

    @CommandLine.Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            description = "The slowdown allowed, or off. Default: ${DEFAULT-VALUE}.")
    private String threshold = "10";

    @CommandLine.Option(
            names = "--max-allocation",
            paramLabel = "BYTES",
            description = "The heap that a native candidate may allocate a commit.")
    private @Nullable String allocation;

    @CommandLine.Option(
            names = "--time",
            paramLabel = "DURATION",
            description = "How long to keep starting runs. Default: ${DEFAULT-VALUE}.")
    private String time = "10m";

    @CommandLine.Mixin
    private FormatFlag format = new FormatFlag();

    @CommandLine.Option(names = "--markdown", paramLabel = "FILE", description = "Write a Markdown summary.")
    private @Nullable Path markdown;

    @CommandLine.Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML, a test a point.")
    private @Nullable Path junit;

    @Unmatched
    private List<String> pointFlags = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = limits();
        boolean asJson = format.isJson();
        Duration budget = Duration.ofNanos(TIME.parse(time));
        List<Path> inUse = new ArrayList<>(List.of(Path.of(baseline), Path.of(candidate)));
        Optional<Destination> markdownFile = destination("--markdown", markdown, inUse);
        Optional<Destination> junitFile = destination("--junit", junit, inUse);

        Summary summary = new Summary(baseline, candidate, limits, compare(limits, budget));
        out().print(asJson ? summary.json() : summary.text());
        out().flush();
        markdownFile.ifPresent(file -> file.write(summary.markdown()));
        junitFile.ifPresent(file -> file.write(summary.junit()));
        return summary.verdict().exit;
    }

    private List<Finding> compare(Limits limits, Duration budget) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Optional<PluginCheckout> checkout = Side.isFile(baseline) || Side.isFile(candidate)
                    ? Optional.empty()
                    : PluginCheckout.find(PointFlags.plugins(pointFlags), Path.of(""), scratch);
            if (checkout.isPresent()) {
                return comparePlugins(checkout.get(), limits, budget, scratch);
            }
            Side before = Side.of("--baseline", baseline, scratch);
            Side after = Side.of("--candidate", candidate, scratch);
            if (before instanceof Side.Results x && after instanceof Side.Results y) {
                if (!pointFlags.isEmpty()) {
                    throw new BadInput(
                            "gate does not take " + pointFlags.get(0) + " with result files; see gate --help");
                }
                return StoredRuns.compare(x.file(), y.file(), limits, this::note);
            }
            if (before instanceof Side.Program x && after instanceof Side.Program y) {
                List<PointFlags> points = PointFlags.expand(pointFlags);
                if (!PointFlags.plugins(pointFlags).isEmpty()) {
                    note(
                            "This compares two builds of Baton, and both run the plug-in as it is now. To compare two versions"
                                    + " of the plug-in, give two git refs in its own repository.");
                }
                Build first = new JarBuild(baseline, FreshJvm.of(x.jar(this::note)), scratch, budget.plus(GRACE));
                Build second = new JarBuild(candidate, FreshJvm.of(y.jar(this::note)), scratch, budget.plus(GRACE));
                return inTurns(first, second, points, limits, budget);
            }
            throw new BadInput("only one of " + baseline + " and " + candidate
                    + " is a result file; give two result files, or git refs or jars for both");
        }
    }

    private List<Finding> comparePlugins(PluginCheckout checkout, Limits limits, Duration budget, Scratch scratch)
            throws IOException, InterruptedException {
        List<String> notes = new ArrayList<>();
        String before = checkout.at("--baseline", baseline, notes::add);
        String after = checkout.at("--candidate", candidate, notes::add);
        Catalog catalog = Plugins.load(Plugins.paths(after));
        List<PointFlags> points = PointFlags.expand(PointFlags.aimedAtPlugins(pointFlags, catalog), catalog);
        if (points.stream().noneMatch(point -> point.usesPlugin(catalog))) {
            throw new BadInput(
                    "no point runs the plug-in, so any version would pass; name it with --protocol or --workload");
        }
        notes.forEach(this::note);
        List<String> java = FreshJvm.ofThisBuild(scratch);
        Build first = PluginCheckout.running(before, new JarBuild(baseline, java, scratch, budget.plus(GRACE)));
        Build second = PluginCheckout.running(after, new JarBuild(candidate, java, scratch, budget.plus(GRACE)));
        return inTurns(first, second, points, limits, budget);
    }

    private List<Finding> inTurns(Build first, Build second, List<PointFlags> points, Limits limits, Duration budget)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + budget.toNanos();
        return new PairedRuns(first, second, limits, () -> System.nanoTime() - deadline > 0, this::note)
                .compare(points);
    }

    private Limits limits() {
        boolean off = Names.canonical(threshold).equals("off");
        if (off && allocation == null) {
            throw new BadInput("--threshold=off leaves nothing to gate on; add --max-allocation");
        }
        return new Limits(
                off ? OptionalDouble.empty() : OptionalDouble.of(THRESHOLD.parse(threshold.replaceFirst("%$", ""))),
                allocation == null ? OptionalDouble.empty() : OptionalDouble.of(ALLOCATION.parse(allocation)));
    }

    private static Optional<Destination> destination(String flag, @Nullable Path file, List<Path> inUse) {
        if (file == null) {
            return Optional.empty();
        }
        Destination destination = new Destination(flag, file, inUse);
        inUse.add(file);
        return Optional.of(destination);
    }
}
