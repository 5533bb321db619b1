package baton.engine.threads;

import baton.engine.point.Point;
import baton.engine.point.RunOptions;

/**
 * How the threads of a run wait.
 *
 * @param spinNanos how long a waiter spins before it parks, once any turns are over
 * @param turnSpinNanos the same while workers take turns
 * @param turnNanos how long a turn lasts
 * @param turnsUntil when workers stop taking turns; 0 if they take none
 * @param spinsBetweenAttempts whether a worker that waits for an arrival or a place keeps its CPU. In an open loop it
 *     does if it has one to itself, since arrivals would queue while it woke up
 */
record Pacing(
        long rtt, long spinNanos, long turnSpinNanos, long turnNanos, long turnsUntil, boolean spinsBetweenAttempts) {
    /** About what a park and an unpark cost. Shorter pauses cannot be slept. */
    static final long PARK_NANOS = 60_000;

    private static final long ROUND_NANOS = 100_000_000;
    private static final long SHORTEST_TURN = 250_000;
    private static final long LONGEST_TURN = 4_000_000;

    /**
     * Without {@code --turns}, threads still take them for half the warm-up: so many runnable threads would otherwise
     * starve the JIT compiler, and the window would measure the interpreter.
     */
    static Pacing of(Point point, int cpus) {
        long rtt = point.get(RunOptions.RTT);
        boolean oversubscribed = point.threads() > cpus;
        long spin = switch (point.get(RunOptions.WAIT)) {
            case AUTO -> PARK_NANOS;
            case SPIN -> Long.MAX_VALUE;
            case PARK -> 0;
        };
        long turnsUntil = point.get(RunOptions.TURNS) ? Long.MAX_VALUE : point.get(RunOptions.WARMUP) / 2;
        return new Pacing(
                rtt,
                oversubscribed && spin == PARK_NANOS ? 0 : spin,
                spin,
                Math.max(SHORTEST_TURN, Math.min(LONGEST_TURN, ROUND_NANOS * cpus / point.threads())),
                oversubscribed && rtt == 0 ? turnsUntil : 0,
                point.settings().isGiven(RunOptions.RATE) && !oversubscribed && spin != 0);
    }
}
