package baton.engine.worker;

import java.util.stream.IntStream;

/**
 * Climbs towards the limit on running transactions that finishes the most a second. It sees nothing but counts and
 * times. The candidates are rungs a factor of about 1.4 apart, from 1 to the number of workers.
 *
 * <p>It first doubles the limit until throughput has clearly fallen, and returns to the best rung. From then on it
 * tries the rung above and the rung below in turns, moves to one that does better, and tries less often while none does.
 */
final class LimitSearch {
    /** While no more of the running time than this goes to aborts and waits, a lower limit cannot do better. */
    private static final double HARMLESS_LOSS = 0.2;
    /** The first climb ends at a rung with this share of the best throughput, which is beyond its samples' noise. */
    private static final double CLEAR_FALL = 0.8;
    /** A sample of this many transactions for each place shows the loss. */
    private static final int TRANSACTIONS_A_PLACE = 4;

    private static final int CLIMB_TRANSACTIONS = 64;
    private static final int TRIAL_TRANSACTIONS = 128;
    /** The most times that a stay on the best rung is as long as a trial of another. */
    private static final int LONGEST_STAY = 8;
    /** What a rung's earlier samples still weigh when it gets a new one. */
    private static final double MEMORY = 0.6;

    private final int[] rungs;
    private final double[] finished;
    private final double[] nanos;

    private int best;
    private int current;
    private boolean climbing = true;
    private int direction = 1;
    /** How many trials in a row have failed to beat the best rung. */
    private int failedTrials;

    private boolean settled;

    LimitSearch(int workers) {
        rungs = IntStream.rangeClosed(0, 2 * Integer.SIZE)
                .map(rung -> (int) Math.min(workers, Math.round(Math.pow(2, rung / 2.0))))
                .distinct()
                .toArray();
        finished = new double[rungs.length];
        nanos = new double[rungs.length];
        current = Math.min(1, top());
        best = current;
        settled = workers == 1;
    }

    /** The limit to sample next. */
    int limit() {
        return rungs[current];
    }

    int bestLimit() {
        return rungs[best];
    }

    /** Transactions a nanosecond at the best limit, or 0 before the first sample. */
    double bestRate() {
        return rate(best);
    }

    /** Whether it has ever found both neighbours of a rung no better, or all workers running with little loss. */
    boolean hasSettled() {
        return settled;
    }

    /** How many transactions the sample needs, given the share of its running time that has been lost so far. */
    long sampleSize(double loss) {
        long least = (long) TRANSACTIONS_A_PLACE * limit();
        if (climbing) {
            return loss <= HARMLESS_LOSS ? least : Math.max(least, CLIMB_TRANSACTIONS);
        }
        int stay = current == best ? Math.min(LONGEST_STAY, Math.max(1, failedTrials)) : 1;
        return stay * Math.max(least, TRIAL_TRANSACTIONS);
    }

    /** Takes a sample of {@link #limit}, and chooses the next. */
    void sampled(long transactions, long length, double loss) {
        finished[current] = MEMORY * finished[current] + (double) transactions;
        nanos[current] = MEMORY * nanos[current] + (double) length;
        boolean harmless = loss <= HARMLESS_LOSS;
        if (harmless && current == top()) {
            best = current;
            climbing = false;
            settled = true;
            failedTrials = LONGEST_STAY;
        } else if (climbing) {
            climb(harmless);
        } else if (current == best) {
            startTrial();
        } else {
            endTrial();
        }
    }

    private void climb(boolean harmless) {
        if (harmless || rate(current) > bestRate()) {
            best = current;
        }
        climbing = current < top() && rate(current) >= CLEAR_FALL * bestRate();
        current = climbing ? Math.min(top(), current + 2) : best;
    }

    private void startTrial() {
        if (best + direction < 0 || best + direction > top()) {
            failTrial();
        }
        current = Math.max(0, Math.min(top(), best + direction));
    }

    private void endTrial() {
        if (rate(current) > bestRate()) {
            best = current;
            failedTrials = 0;
            int beyond = best + direction;
            if (beyond >= 0 && beyond <= top()) {
                finished[beyond] = 0;
                nanos[beyond] = 0;
            }
        } else {
            failTrial();
            current = best;
        }
    }

    private void failTrial() {
        direction = -direction;
        failedTrials = Math.min(LONGEST_STAY, failedTrials + 1);
        settled |= failedTrials >= 2;
    }

    private double rate(int rung) {
        return finished[rung] / Math.max(1, nanos[rung]);
    }

    private int top() {
        return rungs.length - 1;
    }
}
