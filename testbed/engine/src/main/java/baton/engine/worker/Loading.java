package baton.engine.worker;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Scenario;
import baton.engine.host.Cpus;
import baton.engine.store.Memory;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Loads a scenario's parts in parallel. */
public final class Loading {
    private static final long POLL_MILLIS = 100;

    /** Rows are seen to arrive only a block at a time, so a shorter stall timeout does not apply to loading. */
    private static final long SHORTEST_STALL_NANOS = 5_000_000_000L;

    private Loading() {}

    /**
     * Returns false if the load was interrupted.
     *
     * @param cpus a loading thread is pinned to each; if there are none, every CPU gets an unpinned one
     * @throws Stalled if nothing is loaded for about {@code stallNanos}
     */
    public static boolean load(Scenario scenario, Store store, List<Integer> cpus, Progress progress, long stallNanos) {
        int parts = scenario.loadParts();
        int loaders = Math.max(1, Math.min(parts, cpus.isEmpty() ? Cpus.count() : cpus.size()));
        AtomicInteger taken = new AtomicInteger();
        List<FutureTask<?>> tasks = new ArrayList<>();
        for (int i = 0; i < loaders; i++) {
            int number = i;
            FutureTask<?> task = new FutureTask<>(() -> {
                if (!cpus.isEmpty()) {
                    Cpus.pin(cpus.get(number));
                }
                RowLoader loader = store.loader(loaders);
                for (int part = taken.getAndIncrement(); part < parts; part = taken.getAndIncrement()) {
                    scenario.load(part, loader);
                }
                return true;
            });
            Thread thread = new Thread(task, "loader-" + number);
            thread.setDaemon(true);
            thread.start();
            tasks.add(task);
        }
        Throwable failure = null;
        for (FutureTask<?> task : tasks) {
            Throwable thrown =
                    await(task, taken, parts, progress, store.memory(), Math.max(stallNanos, SHORTEST_STALL_NANOS));
            failure = failure == null ? thrown : failure;
        }
        if (failure instanceof BadInput badInput) {
            throw badInput;
        }
        if (failure != null) {
            throw new WorkerFault("loading failed: " + failure, failure);
        }
        return !progress.isInterrupted();
    }

    /** Returns what the task threw, if anything. */
    private static @Nullable Throwable await(
            FutureTask<?> task, AtomicInteger taken, int parts, Progress progress, Memory memory, long stallNanos) {
        long lastSeen = -1;
        long idle = 0;
        while (true) {
            try {
                task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                return null;
            } catch (TimeoutException stillLoading) {
                progress.progress(Progress.Phase.LOADING, Math.min(1, (taken.get() - 1.0) / parts), 0);
                long latest = taken.get() + memory.used();
                idle = latest == lastSeen ? idle + TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS) : 0;
                lastSeen = latest;
                if (idle >= stallNanos) {
                    throw new Stalled("stalled: the workload loaded nothing for " + Durations.format(stallNanos)
                            + "; if its load() is only slow, raise --stall-timeout");
                }
                if (progress.isInterrupted()) {
                    taken.set(parts);
                }
            } catch (ExecutionException e) {
                taken.set(parts);
                return e.getCause();
            } catch (InterruptedException e) {
                taken.set(parts);
            }
        }
    }
}
