package baton.engine.worker;

import baton.api.Outcome;
import baton.engine.attempt.ConflictCounts;
import baton.engine.attempt.Counters;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;

/** One worker's measurements. Only that worker writes them. */
public final class Tally {
    /** A histogram grows for a longer latency, which only a slow simulated client reaches. */
    private static final long USUAL_RANGE = TimeUnit.HOURS.toNanos(1);

    private static final int DIGITS = 3;
    /** A plain histogram takes 270 KB. Beyond this many, they are packed, and allocate a little as they fill. */
    private static final int MOST_PLAIN_HISTOGRAMS = 1280;

    public final Histogram[] latencies;
    public final Counters counters;
    public final long[] abortsByCode = new long[Outcome.CODES];
    public final long[] abortsByType;
    public final long[] rollbacksByType;
    public final long[] nanosByShare = new long[Share.values().length];
    /** The part of {@link Share#WAIT} that was for a turn. */
    public long turnWait;

    /** The part of both kinds of waiting that was in aborted attempts. */
    public long abortedWait;

    /** How many retries the {@link LivelockGuard} held back, warm-up included, since a hold outlasts it. */
    public long heldBack;

    /** Empty in a tally that is no worker's. */
    public final ConflictCounts conflicts;

    /** The transactions that ended, and of those the ones that aborted or rolled back, and that wrote a row twice. */
    public long ended;

    public long everAborted;
    public long reUpdating;

    /** Those of the last that wrote the same column twice. */
    public long rewriting;

    public long rollbacks;

    /** The window's arrivals that this worker took, and how many of those it had not started when the window closed. */
    public long arrivals;

    public long unstarted;

    public long allocatedBytes;
    public long oldestUnfinished;

    /** The type of the transaction that was drawn last, and so of the unfinished one; or -1. */
    public int latestType = -1;

    public Tally(int types, int workers, Counters counters) {
        this(types, workers, counters, 0);
    }

    Tally(int types, int workers, Counters counters, int tables) {
        conflicts = new ConflictCounts(tables, workers);
        this.counters = counters;
        abortsByType = new long[types];
        rollbacksByType = new long[types];
        latencies = new Histogram[types];
        for (int type = 0; type < types; type++) {
            latencies[type] = types * workers <= MOST_PLAIN_HISTOGRAMS
                    ? newHistogram()
                    : new PackedHistogram(1, USUAL_RANGE, DIGITS);
            latencies[type].setAutoResize(true);
        }
    }

    public static Histogram newHistogram() {
        Histogram histogram = new Histogram(1, USUAL_RANGE, DIGITS);
        histogram.setAutoResize(true);
        return histogram;
    }

    public void committed(int type, long latency) {
        latencies[type].recordValue(Math.max(0, latency));
    }

    void spent(Share share, long nanos) {
        nanosByShare[share.ordinal()] += nanos;
    }

    long waited() {
        return nanosByShare[Share.WAIT.ordinal()] + nanosByShare[Share.COMMIT_WAIT.ordinal()];
    }

    /** Forgets the warm-up. */
    void reset() {
        for (Histogram histogram : latencies) {
            histogram.reset();
        }
        Arrays.fill(abortsByCode, 0);
        Arrays.fill(abortsByType, 0);
        Arrays.fill(rollbacksByType, 0);
        Arrays.fill(nanosByShare, 0);
        counters.reset();
        conflicts.reset();
        ended = 0;
        everAborted = 0;
        reUpdating = 0;
        rewriting = 0;
        turnWait = 0;
        abortedWait = 0;
        arrivals = 0;
        rollbacks = 0;
    }
}
