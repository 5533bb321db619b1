package baton.cli.point;

import baton.api.BadInput;
import baton.api.Settings;
import baton.cli.command.Exit;
import baton.cli.format.Formats;
import baton.engine.host.Tty;
import baton.engine.measure.Result;
import baton.engine.measure.Run;
import baton.engine.plugin.HangWatch;
import baton.engine.plugin.Plugins;
import baton.engine.point.OutputOptions;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Measures one point: checks all its input, runs it, prints its result and writes its files. */
public final class PointCommand {
    private static final long SET_UP_NANOS = 10_000_000_000L;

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
        Settings given = new Settings(options);
        OutputOptions.Format format = given.get(OutputOptions.FORMAT);
        Map<String, String> ofRun = Flags.withImpliedWorkload(options);
        OutputOptions.ALL.forEach(option -> ofRun.remove(option.name()));
        Point point = Point.resolve(Plugins.of(ofRun), ofRun, narrator::note);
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
        return deliver(measured.get(), format, files);
    }

    private int deliver(Result result, OutputOptions.Format format, OutputFiles files) {
        out.print(Formats.print(format, result.json()));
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
