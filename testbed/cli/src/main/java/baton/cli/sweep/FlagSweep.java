package baton.cli.sweep;

import baton.cli.results.StoredResult;
import baton.engine.host.Tty;
import baton.engine.host.Writable;
import baton.engine.point.OutputOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A sweep that another command runs, from the flags that {@code sweep} would take. Creating it checks every point. */
public final class FlagSweep {
    private final Request request;
    private final SweepPlan plan;
    private final Optional<SweepFile> journal;

    /** The name is the one that its results record. */
    public FlagSweep(String name, Map<String, String> flags) {
        request = new Request(new Config(name, Grid.EMPTY, List.of(), Grid.EMPTY), flags);
        journal = request.find(OutputOptions.OUT).map(text -> new SweepFile(Writable.path("--out", text)));
        plan = new SweepPlan(request, true);
    }

    /** Returns a result for each run, and tells of each as it ends. */
    public List<StoredResult> run(PrintWriter err) throws IOException, InterruptedException {
        try {
            return new Sweep(request, plan, journal, new Display(err, err, OutputOptions.Format.TEXT))
                    .run(plan.trials(Shard.WHOLE), Tty.showsStandardError());
        } finally {
            if (journal.isPresent()) {
                journal.get().close();
            }
        }
    }
}
