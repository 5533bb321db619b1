package baton.engine.measure;

import baton.api.BadInput;
import baton.api.Check;
import baton.api.Scenario;
import baton.api.Storage;
import baton.engine.attempt.Instance;
import baton.engine.host.FreeMemory;
import baton.engine.log.LogDirectory;
import baton.engine.log.LogFile;
import baton.engine.observe.Observers;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.Sizes;
import baton.engine.point.WorkloadSetup;
import baton.engine.recording.HistoryPlan;
import baton.engine.sim.SimulatedMachine;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import baton.engine.threads.NativeMachine;
import baton.engine.worker.Failures;
import baton.engine.worker.LoadControl;
import baton.engine.worker.Loading;
import baton.engine.worker.Machine;
import baton.engine.worker.Progress;
import baton.engine.worker.Stalled;
import baton.engine.worker.Window;
import baton.engine.worker.WorkerFault;
import baton.engine.worker.Workers;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** One point, from loading to its result. Creating it checks all that can be checked without running. */
public final class Run {
    /** A backlog of up to one part in this many of the arrivals may be one hiccup of the host's. */
    private static final int BACKLOG_PARTS = 200;

    private final Point point;
    private final Progress progress;
    private final Scenario scenario;
    private final List<Storage> storage;
    private final RowFormat format;
    private final Machine machine;
    private final Optional<HistoryPlan> history;
    private final Optional<Path> logFile;
    private final LogFile.Disk disk;

    /** Throws {@link BadInput} if the point cannot run here. */
    public Run(Point point, Progress progress) {
        this(point, progress, LogFile.Disk.REAL);
    }

    /** The same, with the log on a disk that a test provides. */
    public Run(Point point, Progress progress, LogFile.Disk disk) {
        this.disk = disk;
        this.point = point;
        this.progress = progress;
        scenario = configure(point);
        storage = scenario.storage();
        history = HistoryPlan.of(point, scenario);
        logFile = logFile(point);
        boolean stamped = history.map(HistoryPlan::stamped).orElse(false);
        format = Instance.format(
                point.protocol(), point.settingsOf(point.protocol()), point.get(RunOptions.ISOLATION), stamped);
        requireFits();
        machine = point.get(RunOptions.SIMULATE)
                ? new SimulatedMachine(point, progress)
                : new NativeMachine(point, progress);
    }

    /** The point's workload, with its options settled. */
    public static Scenario configure(Point point) {
        return point.workload()
                .configure(new WorkloadSetup(point.settingsOf(point.workload()), HistoryPlan.isWanted(point)));
    }

    /**
     * Loads, runs and verifies.
     *
     * @param inspector sees the final state before it is freed, as to dump it
     * @return nothing if the load was interrupted
     * @throws Stalled if the workers stop making progress
     * @throws WorkerFault if a procedure or the protocol fails
     */
    public Optional<Result> execute(Consumer<Store> inspector) {
        // After a stall or a fault the store is not freed, since workers may still be in it.
        Store store = new Store(storage, format, point.get(RunOptions.MEMORY));
        long started = System.nanoTime();
        if (!Loading.load(scenario, store, machine.loaderCpus(), progress, point.get(RunOptions.STALL_TIMEOUT))) {
            store.close();
            return Optional.empty();
        }
        double loadSeconds = (double) (System.nanoTime() - started) / 1e9;
        Instance instance = new Instance(
                store,
                point.protocol(),
                point.settingsOf(point.protocol()),
                point.get(RunOptions.ISOLATION),
                point.threads(),
                false);
        Window window = Window.of(point);
        ObjectNode json = Result.identity(point);
        Result.describeHost(json.putObject("host"));
        try (Observers observers = new Observers(point, scenario, window)) {
            Workers workers = new Workers(point, scenario, instance, window, observers::open);
            logFile.ifPresent(file -> observers.startLog(disk, file, store));
            history.ifPresent(observers::startHistory);
            machine.run(workers, json);
            try (store) {
                Metrics metrics = new Metrics(workers, observers.finishLog(json));
                metrics.describe(json, point.get(RunOptions.SIMULATE));
                json.put("load_seconds", loadSeconds)
                        .put("store_bytes", store.memory().used());
                observers.describeHottest(json.putObject("hottest"));
                new ConflictRanking(scenario, storage, workers.all()).describe(json.putObject("conflicts"));
                List<Check> checks = verify(store, observers);
                Failures.judge(workers, checks).ifPresent(checks::add);
                Result.describe(checks, json);
                workers.control().ifPresent(control -> describe(control, json));
                warnOfLivelock(workers, json);
                warnOfBacklog(json);
                warnOfEarlyEnd(json, window, !store.memory().isExhausted());
                inspector.accept(store);
                return Optional.of(new Result(json, metrics.latencies()));
            }
        }
    }

    private List<Check> verify(Store store, Observers observers) {
        progress.progress(Progress.Phase.VERIFYING, 0, 0);
        Optional<Check> verdict = observers.finishHistory(store);
        List<Check> checks = new ArrayList<>();
        if (point.get(RunOptions.VERIFY) != RunOptions.Verify.OFF) {
            checks.addAll(scenario.verify(store));
            checks.addAll(scenario.verifyLedger(store));
        }
        verdict.ifPresent(checks::add);
        return checks;
    }

    private static Optional<Path> logFile(Point point) {
        Optional<String> directory = point.settings().find(RunOptions.LOG);
        if (directory.isPresent() && point.get(RunOptions.SIMULATE)) {
            throw new BadInput(
                    "--log waits for a real disk, which has no place in virtual time; leave out --log or --simulate");
        }
        return directory.map(LogDirectory::newFile);
    }

    private void requireFits() {
        long limit = point.get(RunOptions.MEMORY);
        double needed = Store.loadedBytes(storage, format, limit);
        long free = FreeMemory.bytes();
        if (needed > (double) Math.min(limit, free)) {
            throw new BadInput("the tables need " + Sizes.describe(needed) + " of memory, but "
                    + (needed <= (double) free
                            ? "the limit is " + Sizes.describe((double) limit) + "; load fewer rows or raise --memory"
                            : "only " + Sizes.describe((double) free) + " is free; load fewer rows"));
        }
        int narrowest =
                storage.stream().mapToInt(each -> each.table().width()).min().orElse(0);
        double images = (double) point.get(RunOptions.THREADS) * narrowest;
        if (needed + images > (double) limit) {
            throw new BadInput(
                    "the tables need " + Sizes.describe(needed) + " of memory, and the workers' images of one row each "
                            + Sizes.describe(images) + " more, but the limit is " + Sizes.describe((double) limit)
                            + "; use fewer threads or narrower rows, or raise --memory");
        }
    }

    private void describe(LoadControl control, ObjectNode result) {
        result.putObject("adaptive").put("limit", control.limit()).put("pauses", control.pauses());
        if (!control.settledInWarmup()) {
            progress.warn(
                    result,
                    "unsettled",
                    "Adaptive back-off was still searching for its limit when the window opened, so throughput may be"
                            + " too low. Raise --warmup.");
        }
    }

    private void warnOfLivelock(Workers workers, ObjectNode result) {
        long held = workers.all().stream()
                .mapToLong(worker -> worker.tally().heldBack)
                .sum();
        if (held > 0) {
            progress.warn(
                    result,
                    "livelock",
                    "So many workers aborted while none committed that the starvation guard held back " + held
                            + " retries. These figures are the guard's as much as the protocol's. Use"
                            + " --backoff=adaptive, or --starvation-guard=off to see the collapse.");
        }
    }

    /** Chance alone leaves a queue that keeps up with about the square root of its arrivals, at most. */
    private void warnOfBacklog(ObjectNode result) {
        long offered = result.at("/arrivals/offered").asLong();
        long backlog = result.at("/arrivals/backlog").asLong();
        if ((double) backlog > Math.max(2 * Math.sqrt((double) offered), (double) offered / BACKLOG_PARTS)) {
            progress.warn(
                    result,
                    "backlog",
                    String.format(
                            Locale.ROOT,
                            "The rate is past capacity: a backlog of %,d of the %,d arrivals was still waiting when the"
                                    + " window closed. The latencies grow with the window's length. Lower --rate.",
                            backlog,
                            offered));
        }
    }

    private void warnOfEarlyEnd(ObjectNode result, Window window, boolean storeHasRoom) {
        if (window.endedEarly() != null) {
            String why;
            if ("fault".equals(window.endedEarly())) {
                why = "its procedures kept failing";
            } else if (!"memory".equals(window.endedEarly())) {
                why = "it was interrupted";
            } else if (storeHasRoom) {
                why = "the history reached what a heap of "
                        + Sizes.describe((double) Runtime.getRuntime().maxMemory())
                        + " can hold. For a longer one, raise the heap with -Xmx in JAVA_OPTS";
            } else {
                why = "the store reached --memory (" + Sizes.describe((double) point.get(RunOptions.MEMORY)) + ")";
            }
            String warmup = window.hasOpened() ? "" : " That was during the warm-up, so the figures are the warm-up's.";
            progress.warn(result, "ended-early", "The run ended early: " + why + "." + warmup);
        }
    }
}
