package baton.cli.point;

import baton.api.Durations;
import baton.engine.plugin.Plugins;
import baton.engine.worker.Stalled;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Catches a plug-in that hangs where no worker runs yet: in its constructor, its options, {@code configure} or
 * {@code start}. Once workers run, the machine's watchdog does that.
 */
final class HangWatch {
    private static final long POLL_MILLIS = 100;

    private HangWatch() {}

    /**
     * Does the work on another thread, and returns or throws what it does.
     *
     * @param isSettingUp false from the moment when that thread's time is no longer watched
     * @throws Stalled with the thread's stack, if it stays within a plug-in's code for {@code limitNanos}
     */
    static <T> T call(Supplier<T> work, BooleanSupplier isSettingUp, long limitNanos) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "run");
        thread.setDaemon(true);
        thread.start();
        long inside = 0;
        while (true) {
            try {
                return isSettingUp.getAsBoolean() ? task.get(POLL_MILLIS, TimeUnit.MILLISECONDS) : task.get();
            } catch (TimeoutException unfinished) {
                StackTraceElement[] stack = thread.getStackTrace();
                inside = isInPlugin(stack) ? inside + TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS) : 0;
                if (inside > limitNanos) {
                    throw new Stalled("stalled: a plug-in has not returned for " + Durations.format(limitNanos)
                            + "; if it needs longer, raise --stall-timeout"
                            + Arrays.stream(stack)
                                    .map(frame -> "\n\tat " + frame)
                                    .collect(Collectors.joining()));
                }
            } catch (ExecutionException failed) {
                if (failed.getCause() instanceof RuntimeException thrown) {
                    throw thrown;
                }
                throw new IllegalStateException("the run failed", failed.getCause());
            }
        }
    }

    private static boolean isInPlugin(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> Plugins.LOADER.equals(frame.getClassLoaderName()));
    }
}
