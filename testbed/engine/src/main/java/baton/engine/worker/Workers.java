package baton.engine.worker;

import baton.api.Client;
import baton.api.Protocol;
import baton.api.Rng;
import baton.api.Scenario;
import baton.api.Trace;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The workers of one run, as a {@link Machine} sees them. */
public final class Workers {
    /** Workers' input streams count down from here, so they differ from any that a loader numbers from 0 up. */
    private static final long INPUT_STREAMS = -1;

    private static final long CORE_STREAMS = -(1L << 32);
    private static final int MOST_DESCRIBED = 64;
    private static final Trace NO_TRACE = new Trace() {
        @Override
        public boolean isOn() {
            return false;
        }

        @Override
        public void read(long register, long value) {}

        @Override
        public void write(long register, long value) {}
    };

    private final Point point;
    private final Scenario scenario;
    private final Instance instance;
    private final Window window;
    private final Function<WorkerCore, Observer> observers;
    private final AtomicReferenceArray<Worker> workers;
    private final @Nullable Arrivals arrivals;
    private final @Nullable LoadControl control;
    private final @Nullable LivelockGuard guard;

    public Workers(
            Point point,
            Scenario scenario,
            Instance instance,
            Window window,
            Function<WorkerCore, Observer> observers) {
        this.point = point;
        this.scenario = scenario;
        this.instance = instance;
        this.window = window;
        this.observers = observers;
        workers = new AtomicReferenceArray<>(point.threads());
        arrivals = point.settings().isGiven(RunOptions.RATE) ? new Arrivals(point, window) : null;
        control = point.get(RunOptions.BACKOFF) == RunOptions.BackoffPolicy.ADAPTIVE
                ? new LoadControl(instance, window, workers::get, arrivals)
                : null;
        // The controller ends a livelock in its own way, by lowering its limit.
        boolean guarded = control == null && point.get(Protocol.STARVATION_GUARD);
        guard = guarded && size() > LivelockGuard.CROWD ? new LivelockGuard(size(), point.get(RunOptions.RTT)) : null;
    }

    public int size() {
        return workers.length();
    }

    public Point point() {
        return point;
    }

    public Window window() {
        return window;
    }

    public List<String> transactionTypes() {
        return scenario.transactionTypes();
    }

    /** The stream behind a worker's {@link Core#random}. */
    public Rng coreRandomness(int worker) {
        return new Rng(point.get(RunOptions.SEED), CORE_STREAMS - worker);
    }

    /** Creates the worker of a core. Natively, call it on the worker's thread, so that its objects lie together. */
    public Worker prepare(WorkerCore core) {
        int number = core.worker();
        Observer progress = observers.apply(core);
        Trace trace = Objects.requireNonNullElse(progress.trace(), NO_TRACE);
        Client client = scenario.client(number, new Rng(point.get(RunOptions.SEED), INPUT_STREAMS - number), trace);
        long quota = point.settings()
                .find(RunOptions.TRANSACTIONS)
                .map(all -> all / size() + (number < all % size() ? 1 : 0))
                .orElse(Long.MAX_VALUE);
        AttemptRunner attempts = instance.attempts(core, progress.recorder(), progress.needsCommitNumbers());
        Worker worker = new Worker(this, core, attempts, client, progress, quota);
        workers.set(number, worker);
        return worker;
    }

    /** How many transactions have committed or rolled back so far. */
    public long finished() {
        return all().stream().mapToLong(Worker::finished).sum();
    }

    /** Reports how far the run is, and ends it early if it has been interrupted. */
    public void report(Progress progress, long now) {
        if (progress.isInterrupted()) {
            window.closeEarly(now, "interrupt");
        }
        long finished = finished();
        if (now < window.opensAt()) {
            progress.progress(Progress.Phase.WARMING_UP, (double) now / (double) window.opensAt(), finished);
            return;
        }
        double done = point.settings()
                .find(RunOptions.TRANSACTIONS)
                .map(all -> (double) finished / all)
                .orElse(0.0);
        double elapsed = (double) (now - window.opensAt()) / (double) Math.max(1, window.closesAt() - window.opensAt());
        progress.progress(Progress.Phase.MEASURING, Math.min(1, Math.max(done, elapsed)), finished);
    }

    /**
     * The report of a stall.
     *
     * @param doing what a worker is doing, such as "waits to commit", or null if it has finished
     */
    public Stalled stalled(String why, IntFunction<@Nullable String> doing) {
        List<String> lines = new ArrayList<>();
        int heldBack = 0;
        for (int number = 0; number < size(); number++) {
            String activity = doing.apply(number);
            Worker worker = workers.get(number);
            if (worker != null && worker.isHeldBack()) {
                heldBack++;
            } else if (activity != null) {
                lines.add("  worker " + number + " " + activity + (worker == null ? "" : worker.describe()));
            }
        }
        String rest = lines.size() > MOST_DESCRIBED ? "\n  and " + (lines.size() - MOST_DESCRIBED) + " more" : "";
        rest += heldBack == 0 ? "" : "\n  and " + heldBack + " held back between attempts";
        return new Stalled("stalled: " + why + "\n"
                + lines.stream().limit(MOST_DESCRIBED).collect(Collectors.joining("\n")) + rest);
    }

    /** The controller, with {@code --backoff=adaptive}. */
    public Optional<LoadControl> control() {
        return Optional.ofNullable(control);
    }

    /** The open loop, with {@code --rate}. */
    public Optional<Arrivals> arrivals() {
        return Optional.ofNullable(arrivals);
    }

    /** Whether no transaction has arrived that could finish, which is no stall. */
    public boolean areIdle() {
        return arrivals != null && all().stream().allMatch(Worker::isIdle);
    }

    Optional<LivelockGuard> guard() {
        return Optional.ofNullable(guard);
    }

    /**
     * When a worker draws its first transaction. If thousands of simulated ones began in the same nanosecond, they would
     * all be in one row's queue before the guard could act, so they join over the first half of the warm-up.
     */
    long startOf(int worker) {
        boolean staggered = guard != null && point.get(RunOptions.SIMULATE);
        return staggered ? point.get(RunOptions.WARMUP) / 2 / size() * worker : 0;
    }

    public Instance instance() {
        return instance;
    }

    /** Those that have been prepared. */
    public List<Worker> all() {
        return IntStream.range(0, size())
                .mapToObj(workers::get)
                .filter(Objects::nonNull)
                .toList();
    }
}
