package baton.cli.sweep;

import baton.api.BadInput;
import baton.api.Durations;
import baton.cli.command.Exit;
import baton.cli.io.Scratch;
import baton.cli.point.Flags;
import baton.cli.results.ForkedRun;
import baton.cli.results.PluginVersions;
import baton.cli.results.StoredResult;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Runs a trial in a JVM of its own, and turns however that ends into a result. */
final class Launcher {
    private static final Duration ALLOWANCE = Duration.ofHours(1);
    private static final int LONGEST_MESSAGE = 2000;

    private final SweepPlan plan;
    private final List<String> java;
    private final Optional<Duration> timeout;

    Launcher(SweepPlan plan, List<String> java, Optional<Duration> timeout) {
        this.plan = plan;
        this.java = java;
        this.timeout = timeout;
    }

    /** Throws {@link InterruptedException} if Ctrl-C ended the run: what it had measured is not the point's result. */
    StoredResult run(PlannedRun trial, Scratch scratch, List<Warning> ofSweep, Consumer<String> notes)
            throws IOException, InterruptedException {
        Map<String, String> options = trial.options();
        ObjectNode failure = plan.identify(options);
        Duration limit = limit(trial);
        ForkedRun run = ForkedRun.of(java, Flags.arguments(options), scratch, limit);
        if (run.ended().exit() == Exit.INTERRUPTED) {
            throw new InterruptedException();
        }

        ObjectNode json = measured(run).orElseGet(() -> failure.set("error", error(run, limit)));
        ofSweep.forEach(warning -> warning.addTo(json));
        StoredResult result = StoredResult.of(json.set("sweep", plan.describe(trial)), trial.describe());
        Set<String> warned = result.warnings().stream().map(Warning::message).collect(Collectors.toSet());
        run.notes().stream().filter(note -> !warned.contains(note)).forEach(notes);
        if (!result.plugins().equals(PluginVersions.of(failure))) {
            notes.accept("A plug-in has changed since the sweep began. Give the same command again to have every run"
                    + " with the new version.");
        }
        return result;
    }

    /** How long a run may take before it is killed. */
    Duration limit(PlannedRun trial) {
        return timeout.orElse(ALLOWANCE.plusNanos(2 * trial.entry().nativeNanos()));
    }

    private static Optional<ObjectNode> measured(ForkedRun run) {
        try {
            return run.result("the run's output")
                    .map(result -> (ObjectNode) result.json().deepCopy());
        } catch (BadInput malformed) {
            return Optional.empty();
        }
    }

    private static ObjectNode error(ForkedRun run, Duration limit) {
        ObjectNode error = JsonNodeFactory.instance.objectNode();
        if (run.ended().timedOut()) {
            String message = "it was killed after " + Durations.format(limit.toNanos())
                    + "; raise --point-timeout if it was only slow";
            return error.put("exit", Exit.STALLED).put("message", message);
        }
        return error.put("exit", run.ended().exit())
                .put("message", StringUtils.abbreviate(run.complaint(), LONGEST_MESSAGE));
    }
}
