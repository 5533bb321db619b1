package baton.engine.threads;

import baton.engine.worker.Window;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Keeps the window shut while the JIT compiler is still at work, which takes seconds when workers fill every CPU. The
 * JVM tells of a compilation only once it is over, so this watches the CPU time that no Java thread accounts for.
 */
final class JitWatch {
    /** How long the compiler must have been idle when the window opens. */
    static final long SETTLE_NANOS = 400_000_000;

    private static final int LONGEST_WARMUPS = 6;
    private static final long LONGEST_DELAY = 10_000_000_000L;
    /** The compiler is busy when it takes more than one part in this many of a CPU. */
    private static final int BUSY_PARTS = 5;

    private final Window window;
    private final LongSupplier backgroundNanos;
    /** How much longer this may still make the warm-up. Negative if it does not watch at all. */
    private long allowance;

    private long lastPoll;
    private long lastBackground;

    /** A warm-up too short to settle in is taken as it is. */
    JitWatch(Window window, LongSupplier backgroundNanos) {
        this.window = window;
        this.backgroundNanos = backgroundNanos;
        long warmup = window.opensAt();
        allowance = warmup < SETTLE_NANOS ? -1 : Math.min((LONGEST_WARMUPS - 1) * warmup, LONGEST_DELAY);
        lastBackground = allowance < 0 ? 0 : backgroundNanos.getAsLong();
    }

    /** The CPU time of the JVM's own threads: the compiler's, since a warm worker gives the collector no work. */
    static long jvmNanos() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long process =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
        return process
                - Arrays.stream(threads.getThreadCpuTime(threads.getAllThreadIds()))
                        .sum();
    }

    /** Returns whether the compiler was busy since the last poll, and the window will now wait for it. */
    boolean poll(long now) {
        long delay = Math.max(0, now + SETTLE_NANOS - window.opensAt());
        if (now >= window.opensAt() || delay > allowance) {
            return false;
        }
        long background = backgroundNanos.getAsLong();
        boolean busy = (background - lastBackground) * BUSY_PARTS > now - lastPoll;
        lastBackground = background;
        lastPoll = now;
        allowance -= busy ? delay : 0;
        return busy && window.holdUntil(now + SETTLE_NANOS);
    }
}
