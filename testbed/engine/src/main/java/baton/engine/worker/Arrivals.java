package baton.engine.worker;

import baton.api.Rng;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The open loop of {@code --rate}: one Poisson stream, which the workers serve in order. Its queue is a single word, the
 * time of the first arrival that nobody has taken, so a backlog takes no memory. A worker with nothing to do takes an
 * arrival that is still to come, and waits for it. The stream belongs to the testbed, and costs no virtual time.
 *
 * <p>The warm-up begins as a closed loop where it has more to do than a low rate allows: the JIT compiler needs many
 * transactions, and the search for an adaptive limit needs a throughput that depends on the limit.
 */
public final class Arrivals {
    private static final long STREAM = Long.MIN_VALUE;

    /** Less than the time for which a busy JIT compiler keeps the window shut, so the closed loop outlasts that. */
    private static final long LEAD_AFTER_COMPILING = 200_000_000;

    /** A backlog is counted one by one up to here, and the rest by the rate, which is then right to a thousandth. */
    private static final long MOST_COUNTED = 1 << 20;

    private final Window window;
    private final long seed;
    private final double meanGap;
    private final boolean warmsCompiler;

    /** How much of the warm-up is left to the open loop, at least. */
    private final long lead;

    /** The bits of a double, since gaps can be shorter than a nanosecond. */
    private final AtomicLong next = new AtomicLong(Double.doubleToRawLongBits(-1));

    private volatile long begunAt;

    Arrivals(Point point, Window window) {
        this.window = window;
        seed = new Rng(point.get(RunOptions.SEED), STREAM).nextLong();
        meanGap = 1e9 / point.get(RunOptions.RATE);
        warmsCompiler = !point.get(RunOptions.SIMULATE) && point.get(RunOptions.RTT) == 0;
        lead = Math.min(window.opensAt() / 2, warmsCompiler ? LEAD_AFTER_COMPILING : Window.NEVER);
        boolean searches = point.get(RunOptions.BACKOFF) == RunOptions.BackoffPolicy.ADAPTIVE;
        begunAt = lead > 0 && (warmsCompiler || searches) ? Window.NEVER : 0;
    }

    boolean haveBegun() {
        return begunAt != Window.NEVER;
    }

    /** Whether the JIT compiler has had its closed loop. */
    boolean mayBegin(long now) {
        return !warmsCompiler || now >= window.opensAt() - lead;
    }

    long lead() {
        return lead;
    }

    synchronized void begin(long now) {
        if (!haveBegun()) {
            window.holdUntil(now + lead);
            begunAt = now;
        }
    }

    /** The time of the next arrival, past or future. In the closed loop that is now. */
    long take(long now) {
        if (!haveBegun()) {
            return now;
        }
        while (true) {
            long bits = next.get();
            double first = firstWaiting(bits, now);
            if (next.compareAndSet(bits, Double.doubleToRawLongBits(after(first)))) {
                return (long) first;
            }
        }
    }

    /** How long the oldest arrival that nobody took had waited at the end of the run, or 0. */
    public long longestWait(long end) {
        return haveBegun() ? Math.max(0, end - (long) firstWaiting(next.get(), end)) : 0;
    }

    /** How many arrivals before the end of the run nobody took. */
    public long untaken(long end) {
        double time = haveBegun() ? firstWaiting(next.get(), end) : (double) end;
        long count = 0;
        for (; time < (double) end && count < MOST_COUNTED; count++) {
            time = after(time);
        }
        return count + Math.max(0, count < MOST_COUNTED ? 0 : Math.round(((double) end - time) / meanGap));
    }

    /** The window does not inherit the warm-up's backlog, which may be that of a compilation or of fresh pages. */
    private double firstWaiting(long bits, long now) {
        double first = Double.longBitsToDouble(bits);
        long opensAt = window.opensAt();
        if (first < (double) opensAt && now >= opensAt && window.open(now)) {
            return after((double) opensAt);
        }
        return first < (double) begunAt ? after((double) begunAt) : first;
    }

    /** A gap is drawn from the time at which it starts, so the stream has no other state. */
    private double after(double time) {
        long bits = Rng.mix(Rng.mix(Double.doubleToRawLongBits(time)) + seed);
        double uniform = (double) ((bits >>> 11) + 1) * 0x1.0p-53;
        return Math.max(Math.nextUp(time), time - meanGap * StrictMath.log(uniform));
    }
}
