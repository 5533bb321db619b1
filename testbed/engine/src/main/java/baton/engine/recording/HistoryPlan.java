package baton.engine.recording;

import baton.api.BadInput;
import baton.api.Scenario;
import baton.engine.host.Writable;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run records.
 *
 * @param file where the attempts are written, if anywhere
 * @param judged whether the checker's verdict is one of the run's checks
 * @param stamped whether the engine follows versions itself, because the workload has no registers
 */
public record HistoryPlan(@Nullable Path file, boolean judged, boolean stamped) {
    public static boolean isWanted(Point point) {
        return point.settings().isGiven(RunOptions.HISTORY) || isJudged(point);
    }

    /**
     * The plan of a point, or nothing if it keeps no history. Nothing is written yet.
     *
     * @throws BadInput if the history cannot be kept
     */
    public static Optional<HistoryPlan> of(Point point, Scenario scenario) {
        if (!isWanted(point)) {
            return Optional.empty();
        }
        boolean stamped = scenario.registers().isEmpty();
        Optional<String> file = point.settings().find(RunOptions.HISTORY);
        if (stamped && file.isPresent()) {
            throw new BadInput("--history needs a workload whose writes each store a value of their own, as ycsb's do"
                    + " without deletes; to check the history of "
                    + point.workload().name() + ", use --verify=history");
        }
        if (stamped && scenario.storage().stream().anyMatch(each -> each.table().id() >= Batch.MAX_TABLES)) {
            throw new BadInput("--verify=history covers up to " + Batch.MAX_TABLES + " tables, and "
                    + point.workload().name() + " has more; use --verify=state");
        }
        return Optional.of(new HistoryPlan(file.map(HistoryPlan::writable).orElse(null), isJudged(point), stamped));
    }

    private static boolean isJudged(Point point) {
        return point.get(RunOptions.VERIFY) == RunOptions.Verify.HISTORY;
    }

    private static Path writable(String name) {
        Path file = Writable.path(RunOptions.HISTORY.toString(), name);
        Writable.requireFile(RunOptions.HISTORY.toString(), file);
        return file;
    }
}
