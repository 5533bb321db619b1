package baton.cli.gate;

import baton.cli.command.Exit;
import baton.cli.io.FreshJvm;
import baton.cli.io.Scratch;
import baton.cli.results.ForkedRun;
import baton.cli.results.StoredResult;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/**
 * Runs Baton in a fresh JVM, with this JVM's flags.
 *
 * @param name what messages call it
 * @param java the command, from {@link FreshJvm}
 * @param limit how long a run may take before it counts as hung
 */
record JarBuild(String name, List<String> java, Scratch scratch, Duration limit) implements Build {
    @Override
    public Run run(List<String> flags) throws IOException, InterruptedException {
        ForkedRun run = ForkedRun.of(java, flags, scratch, limit);
        if (run.ended().timedOut()) {
            return new Broke("did not finish within " + limit.toSeconds() + " s");
        }
        String complaint = StringUtils.substringBefore(run.complaint(), '\n');
        if (run.ended().exit() == Exit.BAD_INPUT) {
            return new Refused(complaint);
        }
        return run.result(name)
                .<Run>map(result -> new Measured(StoredResult.of(result.json(), name + ", seed " + result.seed())))
                .orElseGet(() -> new Broke("exited " + run.ended().exit() + ": " + complaint));
    }
}
