package baton.engine.worker;

import baton.api.Protocol;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The controller of {@code --backoff=adaptive}: it samples the workers' progress for a {@link LimitSearch}, and sets the
 * limit of their {@link Admission}. It has no thread. The first worker to find it due runs it, between two attempts.
 *
 * <p>In an open loop, throughput is the rate at every limit that keeps up. So the search runs in a closed loop before the
 * {@link Arrivals} begin, and the limit then stays, which also keeps its trials out of the latencies.
 */
public final class LoadControl {
    /** Until the search has settled, the warm-up may grow to this many times its length. */
    private static final int LONGEST_WARMUPS = 8;
    /** A sample lasts at least this part of the warm-up, up to a time that evens out a real machine's hiccups. */
    private static final int SAMPLES_A_WARMUP = 200;

    private static final long STEADY_NANOS = 10_000_000;
    private static final int POLLS_A_SAMPLE = 4;
    private static final int SAMPLES_A_SEARCH = 24;
    private static final int SMALLEST_SAMPLE = 48;
    /** In the last of this many parts of the window it keeps the best setting, since a trial could no longer pay. */
    private static final int WINDOW_PARTS = 4;

    private final Admission admission;
    private final LimitSearch search;
    private final Window window;
    private final @Nullable Arrivals arrivals;
    private final int workers;
    private final IntFunction<Worker> worker;
    private final long shortestSample;
    private final long latestOpening;
    /** Never, while a worker runs the controller. Taking and setting it publishes the fields below. */
    private final AtomicLong dueAt = new AtomicLong();

    private volatile boolean pauses;

    private final long[] finishedBy;
    private long finished;
    private long useful;
    private long lost;

    /** After a change of limit, the transactions that began under the old one are left out of the sample. */
    private boolean changing = true;

    private long sampleStart;
    private long finishedAtStart;
    private long usefulAtStart;
    private long lostAtStart;
    private boolean settledInWarmup;

    LoadControl(Protocol.Setup setup, Window window, IntFunction<Worker> worker, @Nullable Arrivals arrivals) {
        this.arrivals = arrivals;
        this.window = window;
        this.worker = worker;
        workers = setup.workers();
        search = new LimitSearch(workers);
        admission = new Admission(setup, search.limit());
        pauses = search.pauses();
        finishedBy = new long[workers];
        shortestSample = Math.min(STEADY_NANOS, window.opensAt() / SAMPLES_A_WARMUP);
        latestOpening = Math.min(window.opensAt(), Window.NEVER / (2 * LONGEST_WARMUPS)) * LONGEST_WARMUPS;
        settledInWarmup = search.hasSettled();
        window.keepShutUntil(settledInWarmup ? 0 : latestOpening);
    }

    Admission admission() {
        return admission;
    }

    /** Whether a retry pauses first. */
    public boolean pauses() {
        return pauses;
    }

    /** The best limit found. Ask once the workers have ended. */
    public int limit() {
        return search.bestLimit();
    }

    public boolean settledInWarmup() {
        return settledInWarmup;
    }

    /** Returns whether this worker ran the controller. */
    boolean poll(WorkerCore core, long now) {
        long due = dueAt.get();
        if (now < due || !dueAt.compareAndSet(due, Window.NEVER)) {
            return false;
        }
        long searchEnd = arrivals == null ? Window.NEVER : latestOpening - arrivals.lead();
        if (arrivals != null
                && (arrivals.haveBegun() || now >= searchEnd || (search.hasSettled() && arrivals.mayBegin(now)))) {
            endSearch(core, arrivals, now);
            return true;
        }
        if (window.hasOpened() && window.closesAt() - now < (window.closesAt() - window.opensAt()) / WINDOW_PARTS) {
            pauses = search.bestPauses();
            admission.setLimit(core, search.bestLimit());
            return true;
        }
        int changed = count();
        long wait = step(core, now);
        if (search.hasSettled() && !settledInWarmup && now < window.opensAt()) {
            settledInWarmup = true;
            window.keepShutUntil(0);
        } else if (!search.hasSettled() && now < window.opensAt()) {
            // Those who watch the warm-up from outside must see the delay coming.
            window.holdUntil(Math.min(latestOpening, now + 2 * wait + latestOpening / Window.HOLDS));
        }
        dueAt.set(Math.min(now + wait, searchEnd));
        core.visit(changed);
        return true;
    }

    private void endSearch(WorkerCore core, Arrivals open, long now) {
        search.stop();
        pauses = search.bestPauses();
        open.begin(now);
        window.keepShutUntil(0);
        admission.setLimit(core, search.bestLimit());
    }

    /** Returns how many workers have moved on since the last count, each of which costs a cache miss. */
    private int count() {
        int changed = 0;
        finished = 0;
        useful = 0;
        lost = 0;
        for (int number = 0; number < workers; number++) {
            Worker each = worker.apply(number);
            long count = each.finished();
            changed += count == finishedBy[number] ? 0 : 1;
            finishedBy[number] = count;
            finished += count;
            useful += each.stopwatch().usefulNanos();
            lost += each.stopwatch().lostNanos();
        }
        return changed;
    }

    /** Returns how long to wait for the next step. */
    private long step(WorkerCore core, long now) {
        if (changing) {
            changing = admission.isCrowded();
            startSample(now);
            return timeFor(search.limit());
        }
        long transactions = finished - finishedAtStart;
        long length = now - sampleStart;
        double loss = (double) (lost - lostAtStart) / (double) Math.max(1, lost - lostAtStart + useful - usefulAtStart);
        long size = Math.min(search.sampleSize(loss), affordable());
        // A limit that does badly is tried for no longer than the best one would take.
        boolean enough = transactions >= size || (search.bestRate() > 0 && length >= timeFor(size));
        if (!enough || length < shortestSample) {
            return Math.max(shortestSample, timeFor(size)) / POLLS_A_SAMPLE;
        }
        int before = search.limit();
        // Attempts that are stuck have booked no loss yet, but they show in the count.
        search.sampled(transactions, length, 2 * transactions < size ? 1 : loss);
        startSample(now);
        changing = search.limit() != before || search.pauses() != pauses;
        if (changing) {
            pauses = search.pauses();
            admission.setLimit(core, search.limit());
        }
        return timeFor(Math.max(before, search.limit()));
    }

    /** Where transactions are slow, as with long round trips, smaller samples let the search end in the warm-up. */
    private long affordable() {
        return search.hasSettled()
                ? Long.MAX_VALUE
                : Math.max(SMALLEST_SAMPLE, (long) (search.bestRate() * (double) latestOpening / SAMPLES_A_SEARCH));
    }

    private void startSample(long now) {
        sampleStart = now;
        finishedAtStart = finished;
        usefulAtStart = useful;
        lostAtStart = lost;
    }

    private long timeFor(long transactions) {
        return search.bestRate() == 0 ? 0 : (long) ((double) transactions / search.bestRate());
    }
}
