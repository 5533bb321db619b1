package baton.cli.point;

import baton.api.BadInput;
import baton.api.Settings;
import baton.cli.command.Exit;
import baton.cli.format.Formats;
import baton.cli.format.Warnings;
import baton.cli.io.Shell;
import baton.engine.host.Tty;
import baton.engine.measure.Result;
import baton.engine.measure.Run;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import baton.engine.point.OutputOptions;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.Warning;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Measures one point: checks all its input, runs it, prints its result and writes its files. */
public final class PointCommand {
    private static final long SET_UP_NANOS = 10_000_000_000L;

    /** Options about real time or real threads, and outputs that a second run would replace. */
    private static final Set<String> NOT_FOR_SIMULATION =
            Set.of("simulate", "duration", "warmup", "stall-timeout", "wait", "turns", "pin", "log", "history", "dump");

    private final PrintWriter out;
    private final PrintWriter err;
    private final Interrupt interrupt = new Interrupt();
    private final Narrator narrator;

    public PointCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
        narrator = new Narrator(err, Tty::showsStandardError, interrupt::hasCome);
    }

    /** Returns the exit code. */
    public int run(List<String> arguments) throws InterruptedException {
        Flags flags = Flags.parse(arguments);
        if (!flags.operands().isEmpty()) {
            throw new BadInput("unexpected '" + flags.operands().get(0)
                    + "'; a command comes first, and options look like --threads=2");
        }
        Settings given = new Settings(flags.options());
        try (interrupt;
                narrator) {
            if (!given.isGiven(RunOptions.PLUGIN)) {
                return measure(flags.options());
            }
            long limit = given.find(RunOptions.STALL_TIMEOUT)
                    .filter(nanos -> nanos > 0)
                    .orElse(SET_UP_NANOS);
            return HangWatch.call(() -> measure(flags.options()), () -> !narrator.hasSeenWorkers(), limit);
        }
    }

    private int measure(Map<String, String> options) {
        Catalog catalog = Plugins.of(options);
        Settings given = new Settings(Flags.without(options, catalog::fileDeclares));
        OutputOptions.Format format = given.get(OutputOptions.FORMAT);
        Map<String, String> ofRun = Flags.ofRun(Flags.withImpliedWorkload(options), catalog);
        Point point = Point.resolve(catalog, ofRun, narrator::note);
        OutputFiles files = new OutputFiles(point, given, narrator::note);
        Run run = new Run(point, narrator);

        narrator.begin();
        interrupt.listen(narrator::hasSeenWorkers);
        Optional<Result> measured = run.execute(files::dump);
        narrator.close();
        if (measured.isEmpty()) {
            narrator.note("The run was interrupted while it loaded, so nothing was measured.");
            return interrupt.exitCode();
        }
        Result result = measured.get();
        List<Warning> found = Warnings.shownByFigures(result.json());
        found.forEach(warning -> warning.addTo(result.json()));
        String printed = Formats.print(format, result.json());
        if (format == OutputOptions.Format.DBX1000) {
            // That line has no place for them.
            found.forEach(warning -> narrator.note(warning.message()));
        } else if (format == OutputOptions.Format.TEXT
                && result.json().at("/host/oversubscribed").asBoolean()) {
            printed += "\nTo see " + point.threads() + " cores: " + simulating(ofRun, point.threads()) + "\n";
        }
        return deliver(result, printed, files);
    }

    /** The command for the same point in virtual time. */
    private static String simulating(Map<String, String> options, int threads) {
        Map<String, String> kept = Flags.without(options, NOT_FOR_SIMULATION::contains);
        kept.put(RunOptions.THREADS.name(), Integer.toString(threads));
        return "./run.sh " + Shell.line(Flags.arguments(kept)) + " --simulate";
    }

    private int deliver(Result result, String printed, OutputFiles files) {
        out.print(printed);
        out.flush();
        List<String> failures = new ArrayList<>(files.write(result));
        if (out.checkError()) {
            failures.add("the result could not be written to standard output");
        }
        failures.forEach(failure -> err.println("error: " + failure));
        if (result.failedVerification()) {
            err.println("error: verification failed: " + Formats.failedChecks(result.json()));
            return Exit.CHECK_FAILED;
        }
        if (!failures.isEmpty()) {
            return Exit.FAULT;
        }
        return interrupt.hasCome() ? interrupt.exitCode() : Exit.DONE;
    }
}
