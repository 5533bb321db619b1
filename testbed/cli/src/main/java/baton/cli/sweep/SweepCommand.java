package baton.cli.sweep;

import baton.api.BadInput;
import baton.api.Option;
import baton.cli.command.Exit;
import baton.cli.command.Subcommand;
import baton.cli.io.Shell;
import baton.cli.point.Flags;
import baton.cli.results.StoredResult;
import baton.engine.host.Tty;
import baton.engine.host.Writable;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code sweep}: measures many points. */
@CommandLine.Command(
        name = "sweep",
        description = "Measure many points, from a TOML config or from lists such as --threads=1,2,4.",
        customSynopsis = "./run.sh sweep [CONFIG.toml] [options of a point] [options] --out=FILE",
        footer = {
            "",
            "Lists multiply, and flags override the config. Give the same command again to resume.",
            "",
            "Examples:",
            "  ./run.sh sweep configs/quick.toml --out=quick.jsonl",
            "  ./run.sh sweep --protocol=rcc,silo --threads=1,2,4 --repeat=3 --out=results.jsonl"
        },
        modelTransformer = SweepCommand.DeclaredFlags.class)
public final class SweepCommand extends Subcommand {
    /** The flags that say where, whether and how to run, and so have no place in a config. */
    static final List<String> ONLY_FLAGS = List.of("dry-run", "shard", "slurm", "slurm-tasks", "tune");

    private static final int USUAL_TASKS = 100;
    private static final List<Option<?>> DECLARED = Stream.concat(
                    Stream.<Option<?>>of(OutputOptions.OUT, OutputOptions.FORMAT), SweepOptions.ALL.stream())
            .toList();

    @CommandLine.Option(
            names = "--dry-run",
            description = "Check and list the runs. With --slurm, print the job script.")
    private boolean dryRun;

    @CommandLine.Option(
            names = "--tune",
            description =
                    "Find each point's best fixed back-off with a seed of its own, and measure the point with that.")
    private boolean tune;

    @CommandLine.Option(names = "--shard", paramLabel = "I/N", description = "Run part I of N, with I from 1.")
    private @Nullable String shard;

    @CommandLine.Option(names = "--slurm", description = "Submit the sweep as a job array on exclusive nodes.")
    private boolean slurm;

    @CommandLine.Option(
            names = "--slurm-tasks",
            paramLabel = "N",
            description = "The size of that array. Default: a task a point, up to " + USUAL_TASKS + ".")
    private @Nullable Integer slurmTasks;

    @CommandLine.Unmatched
    private List<String> pointArguments = new ArrayList<>();

    /** Gives picocli the options that a config may set too, so that the help has them. */
    static final class DeclaredFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
            DECLARED.forEach(option -> command.addOption(CommandLine.Model.OptionSpec.builder(option.toString())
                    .type(String.class)
                    .paramLabel("VALUE")
                    .description(option.description())
                    .build()));
            return command;
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Flags flags = Flags.parse(pointArguments);
        Optional<Path> config = config(flags.operands());
        Map<String, String> texts = new LinkedHashMap<>(flags.options());
        DECLARED.forEach(option -> Optional.ofNullable(spec().findOption(option.toString()))
                .<String>map(flag -> flag.getValue())
                .ifPresent(text -> texts.put(option.name(), text)));
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        requireCoherent();

        Request request = new Request(config.map(ConfigFile::read).orElse(Config.NONE), texts);
        Optional<SweepFile> journal = journal(request);
        SweepPlan plan = new SweepPlan(request, !slurm, tune);
        List<PlannedRun> trials = plan.trials(part);
        try {
            if (slurm) {
                int tasks = slurmTasks == null
                        ? Math.min(plan.points(), USUAL_TASKS)
                        : Math.min(slurmTasks, tune ? plan.points() : trials.size());
                return submit(
                        job(request.name(), tasks, config, texts, journal.orElseThrow()),
                        pending(trials, journal).size());
            }
            return dryRun ? list(plan, trials, journal) : run(request, plan, trials, journal);
        } finally {
            if (journal.isPresent()) {
                journal.get().close();
            }
        }
    }

    @Override
    public Optional<String> configuredPlugins(List<String> arguments) {
        return arguments.stream()
                .filter(argument -> !argument.startsWith("-") && argument.matches("(?is).*\\.toml"))
                .map(argument -> Writable.path("the config", argument))
                .filter(Files::isRegularFile)
                .flatMap(file -> ConfigFile.read(file).common().values(RunOptions.PLUGIN.name()).stream())
                .map(Setting::text)
                .findFirst();
    }

    private SlurmJob job(String name, int tasks, Optional<Path> config, Map<String, String> texts, SweepFile out)
            throws IOException {
        Map<String, String> flags = new LinkedHashMap<>(texts);
        if (tune) {
            flags.put("tune", "true");
        }
        SlurmJob job = SlurmJob.of(name, tasks, config, flags, out);
        job.divided()
                .ifPresent(file -> note(file + " cannot be locked, so tasks could overwrite each other's results there."
                        + " Each gets a file of its own, " + job.fileOf("N") + ". Give them all to report."));
        return job;
    }

    private static Optional<Path> config(List<String> operands) {
        if (operands.size() > 1) {
            throw new BadInput("unexpected '" + operands.get(1)
                    + "'; sweep takes one config, and lists look like --threads=1,2,4");
        }
        return operands.stream().findFirst().map(text -> Writable.path("the config", text));
    }

    private void requireCoherent() {
        if (slurm && shard != null) {
            throw new BadInput("--slurm makes its own shards; leave out --shard");
        }
        if (slurmTasks != null && (!slurm || slurmTasks < 1)) {
            throw new BadInput("--slurm-tasks must be 1 or more, and needs --slurm");
        }
    }

    private Optional<SweepFile> journal(Request request) {
        Optional<Path> file = request.find(OutputOptions.OUT).map(text -> Writable.path("--out", text));
        boolean printsAll =
                List.of(OutputOptions.Format.JSON, OutputOptions.Format.CSV).contains(format(request));
        if (file.isEmpty() && (slurm || !(dryRun || printsAll))) {
            throw new BadInput("a sweep needs a file for its results; give --out=FILE");
        }
        return file.map(SweepFile::new);
    }

    private int list(SweepPlan plan, List<PlannedRun> trials, Optional<SweepFile> journal) {
        List<PlannedRun> pending = pending(trials, journal);
        pending.forEach(trial -> out().println(Shell.line(Flags.arguments(trial.options()))));
        plan.notes().forEach(this::note);
        double minutes = pending.stream()
                        .mapToDouble(trial -> (double) trial.entry().nativeNanos())
                        .sum()
                / 60e9;
        err().printf(
                        Locale.ROOT,
                        "Points: %,d. Runs to do: %,d of %,d%s.%n",
                        plan.points(),
                        pending.size(),
                        trials.size(),
                        minutes < 1
                                ? ""
                                : String.format(Locale.ROOT, ", in %,.0f minutes or more", Math.floor(minutes)));
        return Exit.DONE;
    }

    private int submit(SlurmJob job, int pending) throws IOException, InterruptedException {
        if (dryRun) {
            out().print(job.script());
        } else if (pending == 0) {
            note("Every run has its result already, so nothing was submitted.");
        } else {
            String id = job.submit();
            out().println(id);
            err().println("Submitted job " + id + " with " + job.tasks() + " tasks. Its logs are slurm-" + id
                    + "_*.out.");
        }
        return Exit.DONE;
    }

    private int run(Request request, SweepPlan plan, List<PlannedRun> trials, Optional<SweepFile> journal) {
        Display display = new Display(out(), err(), format(request));
        try {
            Sweep sweep = new Sweep(request, plan, journal, display);
            List<StoredResult> results = sweep.run(trials, Tty.showsStandardError());
            display.showTable(results);
            Endings tally = sweep.endings(results);
            tally.print(err());
            return tally.exit();
        } catch (InterruptedException e) {
            return Exit.INTERRUPTED;
        } catch (IOException e) {
            err().println("error: " + e.getMessage());
            return Exit.FAULT;
        }
    }

    private static List<PlannedRun> pending(List<PlannedRun> trials, Optional<SweepFile> journal) {
        journal.ifPresent(file -> file.read(false, note -> {}));
        return trials.stream()
                .filter(trial -> journal.flatMap(file -> file.find(trial)).isEmpty())
                .toList();
    }

    private static OutputOptions.Format format(Request request) {
        return request.find(OutputOptions.FORMAT).orElse(OutputOptions.Format.TEXT);
    }
}
