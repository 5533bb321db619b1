package baton.engine.worker;

import baton.engine.point.Point;
import baton.engine.point.RunOptions;

/** The random pause before a retry, the same for every protocol. */
final class Backoff {
    /** The exponential bound starts at about the length of a short transaction, and a round trip more. */
    private static final long FIRST_BOUND_NANOS = 2_000;
    /** The adaptive pause only keeps transactions that aborted together from meeting again, so it stays short. */
    private static final int MOST_ATTEMPT_LENGTHS = 4;

    private final RunOptions.BackoffPolicy policy;
    private final long first;
    private final long max;

    Backoff(Point point) {
        policy = point.get(RunOptions.BACKOFF);
        max = point.get(RunOptions.BACKOFF_MAX);
        first = FIRST_BOUND_NANOS + point.get(RunOptions.RTT);
    }

    /** The bound on the pause after a transaction's abort number {@code aborts}, from 1. */
    long bound(int aborts, long attemptNanos) {
        return switch (policy) {
            case NONE -> 0;
            case ADAPTIVE -> Math.min(max, attemptNanos * Math.min(aborts, MOST_ATTEMPT_LENGTHS));
            case FIXED -> max;
            case EXPONENTIAL -> aborts >= Long.numberOfLeadingZeros(first) ? max : Math.min(max, first << (aborts - 1));
        };
    }
}
