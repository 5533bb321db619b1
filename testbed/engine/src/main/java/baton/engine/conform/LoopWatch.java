package baton.engine.conform;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Watches trials from another thread. A protocol that loops without calling its core never gives the scheduler a turn,
 * and Java cannot stop it, so its thread is left behind as a daemon.
 */
final class LoopWatch {
    private static final long POLL_MILLIS = 100;

    private final long patience;
    private final AtomicLong beats = new AtomicLong();

    /** The threads that run the current trial. */
    private final Set<Thread> threads = Collections.synchronizedSet(new LinkedHashSet<>());

    private volatile boolean abandoned;

    LoopWatch(long patienceMillis) {
        patience = patienceMillis / POLL_MILLIS;
    }

    /** A trial begins. */
    void beat() {
        if (abandoned) {
            throw new IllegalStateException("nobody waits for the result any more");
        }
        beats.incrementAndGet();
        threads.clear();
        watch(Thread.currentThread());
    }

    void watch(Thread thread) {
        threads.add(thread);
    }

    /**
     * Runs trials on a thread of their own, and returns their result.
     *
     * @param onHang gives the result if one trial outlasts the patience; it is told where that trial runs
     */
    <T> T supervise(Supplier<T> trials, Function<String, T> onHang) {
        FutureTask<T> task = new FutureTask<>(trials::get);
        Thread thread = new Thread(task, "conform");
        thread.setDaemon(true);
        thread.start();
        try {
            // Counting polls, and not time, keeps a suspended process from looking like a hang.
            for (long silence = 0; silence < patience; ) {
                long before = beats.get();
                try {
                    return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    silence = beats.get() == before ? silence + 1 : 0;
                }
            }
            return onHang.apply(whereItRuns());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the contract was interrupted", e);
        } finally {
            abandoned = true;
        }
    }

    private String whereItRuns() {
        return List.copyOf(threads).stream()
                .filter(thread -> thread.getState() == Thread.State.RUNNABLE)
                .map(thread -> Narration.where(thread.getStackTrace()))
                .findFirst()
                .orElse("");
    }
}
