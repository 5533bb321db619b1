package baton.engine.worker;

import java.util.stream.IntStream;

/**
 * Climbs towards the setting that finishes the most transactions a second. It sees nothing but counts and times. A
 * setting is a limit on running transactions, from rungs a factor of about 1.4 apart, and whether a retry pauses first.
 *
 * <p>It first doubles the limit until throughput has clearly fallen, or has twice not risen, and returns to the best rung. From then on it tries
 * the other choice of pause, the rung above and the rung below in turns. It moves to one that does better, and tries
 * less often while none does.
 */
final class LimitSearch {
    /** While no more of the running time than this goes to aborts and waits, a higher limit is worth a try at once. */
    private static final double SMALL_LOSS = 0.2;
    /** With all workers running and no more lost than this, there is nothing to try. */
    private static final double NO_LOSS = 0.05;
    /** One rate is clearly below another at this share of it, which is beyond the noise of two samples. */
    private static final double CLEARLY_BELOW = 0.85;
    /** The first climb has small samples, so only a fall to this share of the best rate ends it at once. */
    private static final double COLLAPSE = 0.7;
    /** A trial is shorter than a stay and so noisier, and has to win by this factor. */
    private static final double WORTH_A_MOVE = 1.02;

    /** A sample of this many transactions for each place shows the loss. */
    private static final int TRANSACTIONS_A_PLACE = 4;

    private static final int QUICK_TRANSACTIONS = 32;
    private static final int TRIAL_TRANSACTIONS = 128;
    /** The most times that a stay on the best setting is as long as a trial of another. */
    private static final int LONGEST_STAY = 8;
    /** What a setting's earlier samples still weigh when it gets a new one. */
    private static final double MEMORY = 0.6;

    // A setting's number is twice its rung, and one more if it pauses.
    private static final int PAUSES = 1;
    private static final int RUNG = 2;
    private static final int DOUBLING = 2 * RUNG;
    private static final int NEIGHBOURS = 3;

    private final int[] rungs;
    private final double[] finished;
    private final double[] nanos;

    private int best;
    /** The best setting before the last move, until a stay has confirmed that. */
    private int former;

    private int current;
    private boolean climbing = true;
    private int nextNeighbour;
    /** How many trials have failed since a clear gain; after a whole round, the longest stay. */
    private int calmTrials;

    private boolean settled;

    LimitSearch(int workers) {
        rungs = IntStream.rangeClosed(0, 2 * Integer.SIZE)
                .map(rung -> (int) Math.min(workers, Math.round(Math.pow(2, rung / 2.0))))
                .distinct()
                .toArray();
        finished = new double[RUNG * rungs.length];
        nanos = new double[RUNG * rungs.length];
        current = Math.min(RUNG + PAUSES, finished.length - 1);
        best = current;
        settled = workers == 1;
    }

    /** The limit to sample next. */
    int limit() {
        return rungs[current / RUNG];
    }

    /** Whether retries pause in the next sample. */
    boolean pauses() {
        return (current & PAUSES) != 0;
    }

    int bestLimit() {
        return rungs[best / RUNG];
    }

    boolean bestPauses() {
        return (best & PAUSES) != 0;
    }

    /** Transactions a nanosecond at the best setting, or 0 before the first sample. */
    double bestRate() {
        return rate(best);
    }

    /** Whether it has ever found no neighbour of a setting clearly better, or nothing to gain. */
    boolean hasSettled() {
        return settled;
    }

    /** How many transactions the sample needs, given the share of its running time that has been lost so far. */
    long sampleSize(double loss) {
        long least = (long) TRANSACTIONS_A_PLACE * limit();
        if (climbing) {
            return Math.max(least, loss <= SMALL_LOSS ? QUICK_TRANSACTIONS : TRIAL_TRANSACTIONS);
        }
        // A queue takes time to build up, so a trial can flatter a high limit. That must not cost a long stay.
        boolean confirming = former != best;
        int stay = current == best && settled ? (confirming ? 2 : Math.max(1, calmTrials)) : 1;
        return stay * Math.max(least, TRIAL_TRANSACTIONS);
    }

    /** Takes a sample of the current setting, and chooses the next. */
    void sampled(long transactions, long length, double loss) {
        finished[current] = MEMORY * finished[current] + (double) transactions;
        nanos[current] = MEMORY * nanos[current] + (double) length;
        if (loss <= NO_LOSS && isTop(current)) {
            best = current;
            former = current;
            climbing = false;
            settled = true;
            calmTrials = LONGEST_STAY;
        } else if (climbing) {
            climb(loss <= SMALL_LOSS);
        } else if (current == best) {
            best = rate(former) > bestRate() ? former : best;
            former = best;
            startTrial();
        } else {
            endTrial();
        }
    }

    /** Ends the search. One that was still climbing has no reason yet to hold any worker back. */
    void stop() {
        best = climbing ? finished.length - 1 : best;
    }

    private void climb(boolean harmless) {
        if (harmless || rate(current) > bestRate()) {
            best = current;
        }
        former = best;
        climbing = !isTop(current) && current < best + 2 * DOUBLING && rate(current) >= COLLAPSE * bestRate();
        current = climbing ? Math.min(finished.length - 1, current + DOUBLING) : best;
    }

    private void startTrial() {
        while (neighbour() < 0 || neighbour() >= finished.length) {
            countCalmTrial();
        }
        current = neighbour();
        // What it once measured may be of colder code, or of smaller tables.
        finished[current] = 0;
        nanos[current] = 0;
    }

    private int neighbour() {
        return switch (nextNeighbour) {
            case 0 -> best ^ PAUSES;
            case 1 -> best + RUNG;
            default -> best - RUNG;
        };
    }

    private void endTrial() {
        if (rate(current) > WORTH_A_MOVE * bestRate()) {
            calmTrials = CLEARLY_BELOW * rate(current) > bestRate() ? 0 : calmTrials;
            // A step up or down that paid is followed by another.
            nextNeighbour = Math.max(1, nextNeighbour);
            former = best;
            best = current;
        } else {
            countCalmTrial();
        }
        current = best;
        if (!settled) {
            startTrial();
        }
    }

    private void countCalmTrial() {
        nextNeighbour = (nextNeighbour + 1) % NEIGHBOURS;
        calmTrials = calmTrials + 1 >= NEIGHBOURS ? LONGEST_STAY : calmTrials + 1;
        settled |= calmTrials == LONGEST_STAY;
    }

    private double rate(int setting) {
        return finished[setting] / Math.max(1, nanos[setting]);
    }

    private boolean isTop(int setting) {
        return setting / RUNG == rungs.length - 1;
    }
}
