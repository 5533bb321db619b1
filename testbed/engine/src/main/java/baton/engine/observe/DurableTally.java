package baton.engine.observe;

import baton.engine.attempt.Counters;
import baton.engine.log.Log;
import baton.engine.worker.Tally;
import baton.engine.worker.Window;
import baton.engine.worker.WorkerCore;
import java.util.function.LongSupplier;

/**
 * Counts commits as the log makes them durable, which is also when their latency ends. The log's thread does it, so a
 * worker that is asleep or waits for its turn adds nothing to them.
 */
public final class DurableTally implements Log.Listener {
    private final Window window;
    private final boolean byQuota;
    private final Tally warmup;
    private final Tally measured;
    private volatile LongSupplier clock = () -> 0;
    private long lastAt;

    /** @param byQuota whether a count of transactions ends the run, so that the workers say which commits count */
    DurableTally(Window window, int types, boolean byQuota) {
        this.window = window;
        this.byQuota = byQuota;
        warmup = new Tally(types, 1, new Counters());
        measured = new Tally(types, 1, new Counters());
    }

    static int tag(int type, boolean pastWarmup) {
        return type << 1 | (pastWarmup ? 1 : 0);
    }

    /** Natively every core has the same clock, and any thread may read it once a commit has come through the log. */
    void useClockOf(WorkerCore core) {
        clock = core::now;
    }

    @Override
    public long now() {
        return clock.getAsLong();
    }

    @Override
    public void durable(int tag, long submitted, long now) {
        boolean pastWarmup = byQuota ? (tag & 1) != 0 : now >= window.opensAt();
        long closesAt = window.closesAt();
        lastAt = now;
        if (now < closesAt) {
            (pastWarmup ? measured : warmup).committed(tag >>> 1, now - submitted);
        } else {
            warmup.oldestUnfinished = Math.max(warmup.oldestUnfinished, closesAt - submitted);
            measured.oldestUnfinished = warmup.oldestUnfinished;
        }
    }

    /** Once the log has finished. */
    public Tally tally() {
        return window.hasOpened() ? measured : warmup;
    }

    /** When the last commit became durable. */
    public long lastAt() {
        return lastAt;
    }
}
