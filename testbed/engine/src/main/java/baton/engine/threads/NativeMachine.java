package baton.engine.threads;

import baton.api.Durations;
import baton.engine.host.Cpus;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.worker.Machine;
import baton.engine.worker.Progress;
import baton.engine.worker.Worker;
import baton.engine.worker.Workers;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs each worker on a thread of its own. The calling thread stays unpinned, and is the watchdog. */
public final class NativeMachine implements Machine {
    private static final long POLL_NANOS = 100_000_000;
    private static final long STACK_BYTES = 512 << 10;

    private final Point point;
    private final Progress progress;
    /** The CPUs to pin to, or none. */
    private final List<Integer> pins;
    /** How many workers can run at once. */
    private final int cpus;

    private final Threads threads;
    private final CountDownLatch prepared;
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch ended;
    private final Set<Integer> running = ConcurrentHashMap.newKeySet();
    private final Set<Integer> cpusReadBack = new ConcurrentSkipListSet<>();
    private final AtomicInteger pinned = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final List<Lane> lanes = new ArrayList<>();
    private long origin;

    public NativeMachine(Point point, Progress progress) {
        this.point = point;
        this.progress = progress;
        Placement placement = Placement.of(point.get(RunOptions.PIN).choose(), Cpus.count(), point.threads());
        cpus = placement.cpus();
        pins = placement.pins();
        threads = new Threads(point.threads(), Pacing.of(point, cpus));
        prepared = new CountDownLatch(point.threads());
        ended = new CountDownLatch(point.threads());
    }

    @Override
    public List<Integer> loaderCpus() {
        return pins;
    }

    @Override
    public void run(Workers workers, ObjectNode result) {
        warnOfOversubscription(result);
        try {
            start(workers, result);
            watch(workers, result);
        } finally {
            workers.window().closeEarly(ended.getCount() == 0 ? Long.MAX_VALUE : 0, "abandoned");
            threads.abandon();
            started.countDown();
        }
        ObjectNode host = result.withObjectProperty("host");
        host.put("pinned", pinned.get() == workers.size()).put("oversubscribed", workers.size() > cpus);
        cpusReadBack.forEach(host.putArray("cpus")::add);
    }

    private void start(Workers workers, ObjectNode result) {
        for (int worker = 0; worker < workers.size(); worker++) {
            int number = worker;
            Thread thread = new Thread(null, () -> work(workers, number), "worker-" + number, STACK_BYTES);
            thread.setDaemon(true);
            running.add(number);
            thread.start();
        }
        long unprepared = prepared.getCount();
        while (!await(prepared, point.get(RunOptions.STALL_TIMEOUT) + 10 * POLL_NANOS)) {
            if (prepared.getCount() == unprepared) {
                throw workers.stalled("not every worker could be prepared", this::activity);
            }
            unprepared = prepared.getCount();
        }
        rethrowFailure();
        if (pinned.get() < workers.size() && !point.get(RunOptions.PIN).isOff()) {
            progress.warn(
                    result, "unpinned", "This system does not let threads be pinned, so the workers run unpinned.");
        }
        for (int worker = 0; threads.pacing().turnsUntil() > 0 && worker < workers.size(); worker++) {
            if (worker < cpus) {
                lanes.add(new Lane());
            }
            lanes.get(worker % cpus).add(Objects.requireNonNull(threads.core(worker)));
        }
        origin = System.nanoTime();
        started.countDown();
    }

    private void work(Workers workers, int number) {
        try {
            if (!pins.isEmpty() && Cpus.pin(pins.get(number % pins.size()))) {
                pinned.incrementAndGet();
            }
            cpusReadBack.addAll(Cpus.current());
            NativeCore core = new NativeCore(number, threads, workers.coreRandomness(number));
            threads.register(core);
            Worker worker = workers.prepare(core);
            prepared.countDown();
            started.await();
            threads.requireRunning();
            core.start(origin, lanes.isEmpty() ? null : lanes.get(number % cpus));
            worker.run();
            core.leaveLane();
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
            prepared.countDown();
        } finally {
            running.remove(number);
            ended.countDown();
        }
    }

    /** Waits for the workers, and records how long the collector and the compiler worked in the window. */
    private void watch(Workers workers, ObjectNode result) {
        long timeout = point.get(RunOptions.STALL_TIMEOUT);
        long lastSeen = -1;
        long idle = 0;
        long gcBefore = gcMillis();
        long jitBefore = jitMillis();
        JitWatch jit = new JitWatch(workers.window(), JitWatch::jvmNanos);
        long untilOpen = workers.window().opensAt();
        while (!await(ended, untilOpen > 0 ? Math.min(POLL_NANOS, untilOpen) : POLL_NANOS)) {
            rethrowFailure();
            long now = System.nanoTime() - origin;
            if (untilOpen > 0) {
                if (jit.poll(now)) {
                    threads.spareCompilerUntil(now + JitWatch.SETTLE_NANOS / 2);
                }
                gcBefore = gcMillis();
                jitBefore = jitMillis();
                untilOpen = workers.window().opensAt() - now;
            }
            workers.report(progress, now);
            // Counting polls instead of reading the clock, a process that was suspended is not taken for stalled.
            long latest = workers.finished() - ended.getCount();
            idle = latest == lastSeen && !workers.areIdle() ? idle + POLL_NANOS : 0;
            lastSeen = latest;
            if (idle >= timeout) {
                throw workers.stalled("no transaction finished for " + Durations.format(timeout), this::activity);
            }
        }
        rethrowFailure();
        result.put("gc_pause_ms", gcMillis() - gcBefore).put("jit_ms", jitMillis() - jitBefore);
    }

    private @Nullable String activity(int worker) {
        NativeCore core = threads.core(worker);
        return core == null || !running.contains(worker) ? null : core.activity();
    }

    private void rethrowFailure() {
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown != null) {
            throw new IllegalStateException("a worker failed: " + thrown, thrown);
        }
    }

    private void warnOfOversubscription(ObjectNode result) {
        if (point.threads() <= cpus) {
            return;
        }
        String code = "oversubscribed";
        String meaning;
        if (point.get(RunOptions.RTT) > 0) {
            meaning = "They overlap while they sleep through round trips, so the figures hold as long as the CPUs have"
                    + " time to spare.";
        } else if (point.get(RunOptions.TURNS)) {
            code = "turns";
            meaning = "They take turns, so only " + cpus + " transactions run at a time: the figures show " + cpus
                    + "-way contention, and latency includes waiting for a turn.";
        } else {
            meaning = "Only " + cpus + " run at a time, so the figures mostly show what pre-emption costs.";
        }
        progress.warn(
                result,
                code,
                point.threads() + " threads on " + cpus + (cpus == 1 ? " CPU" : " CPUs") + " is oversubscribed. "
                        + meaning + " Add --simulate to see " + point.threads() + " cores.");
    }

    private static long jitMillis() {
        return ManagementFactory.getPlatformMXBeans(CompilationMXBean.class).stream()
                .mapToLong(CompilationMXBean::getTotalCompilationTime)
                .sum();
    }

    private static long gcMillis() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> !collector.getName().matches(".*(Cycles|Concurrent).*"))
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    private static boolean await(CountDownLatch latch, long nanos) {
        try {
            return latch.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the run's thread was interrupted", e);
        }
    }
}
