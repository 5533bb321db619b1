package baton.engine.observe;

import baton.api.Check;
import baton.api.Database;
import baton.api.Scenario;
import baton.engine.host.BuildVersion;
import baton.engine.log.Log;
import baton.engine.log.LogFile;
import baton.engine.log.LogHeader;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.recording.HistoryPlan;
import baton.engine.recording.Recording;
import baton.engine.store.Store;
import baton.engine.worker.Observer;
import baton.engine.worker.Window;
import baton.engine.worker.WorkerCore;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The samples of one run, and its log and its history, either of which it may lack. */
public final class Observers implements AutoCloseable {
    private final Point point;
    private final Scenario scenario;
    private final DurableTally durable;
    private final HotSample[] samples;
    private @Nullable Log log;
    private @Nullable Recording recording;

    public Observers(Point point, Scenario scenario, Window window) {
        this.point = point;
        this.scenario = scenario;
        samples = new HotSample[point.threads()];
        int types = point.settings().isGiven(RunOptions.LOG)
                ? scenario.transactionTypes().size()
                : 0;
        durable = new DurableTally(window, types, point.settings().isGiven(RunOptions.TRANSACTIONS));
    }

    public void startLog(LogFile.Disk disk, Path file, Store loaded) {
        log = Log.start(
                disk, file, LogHeader.of(BuildVersion.text(), point, HistoryPlan.isWanted(point), loaded), durable);
    }

    /** After the log, if there is one. */
    public void startHistory(HistoryPlan plan) {
        recording = Recording.start(
                plan,
                scenario,
                point.get(RunOptions.ISOLATION),
                point.threads(),
                log == null ? commit -> true : log::awaitDurable);
    }

    /** The observer of one worker. Natively, call it on that worker's thread. */
    public Observer open(WorkerCore core) {
        HotSample sample = new HotSample(samples.length);
        samples[core.worker()] = sample;
        if (log == null && recording == null) {
            return sample;
        }
        durable.useClockOf(core);
        return new RecordingObserver(
                core,
                log == null ? null : log.tail(),
                recording == null ? null : recording.tape(core.worker()),
                sample);
    }

    /** Fills a result's {@code hottest}, once the workers have ended. */
    public void describeHottest(ObjectNode hottest) {
        Hottest.describe(List.of(samples), scenario.storage(), hottest);
    }

    /** Waits for the last commits to be durable, and returns the log's share of the counting. */
    public Optional<DurableTally> finishLog(ObjectNode result) {
        if (log == null) {
            return Optional.empty();
        }
        Log.Totals totals = log.finish();
        result.putObject("log")
                .put("commits", totals.commits())
                .put("bytes", totals.bytes())
                .put("syncs", totals.syncs());
        return Optional.of(durable);
    }

    public Optional<Check> finishHistory(Database database) {
        return recording == null ? Optional.empty() : recording.finish(database);
    }

    @Override
    public void close() {
        if (log != null) {
            log.close();
        }
        if (recording != null) {
            recording.close();
        }
    }
}
