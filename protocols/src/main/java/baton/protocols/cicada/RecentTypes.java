package baton.protocols.cicada;

import baton.api.Conflicts;

/**
 * The types of each worker's last few timestamps. It only serves to name the reader that a writer comes too late for, so
 * others read it without any ordering.
 */
final class RecentTypes {
    private static final int KEPT = 64;

    /** Keeps the next ring off the line that is written at every attempt. */
    private static final int PADDING = 16;

    /** Per worker: a timestamp and its type for each attempt, and then where the next goes. */
    private final long[][] rings;

    RecentTypes(int workers) {
        rings = new long[workers][2 * KEPT + 1 + PADDING];
    }

    void note(long timestamp, int type) {
        long[] ring = rings[Clock.workerOf(timestamp)];
        int at = (int) ring[2 * KEPT];
        ring[at] = timestamp;
        ring[at + 1] = type;
        ring[2 * KEPT] = (at + 2L) % (2 * KEPT);
    }

    int typeOf(long timestamp) {
        long[] ring = rings[Clock.workerOf(timestamp)];
        int next = (int) ring[2 * KEPT];
        for (int back = 1; back <= KEPT; back++) {
            int at = Math.floorMod(next - 2 * back, 2 * KEPT);
            if (ring[at] == timestamp) {
                return (int) ring[at + 1];
            }
        }
        return Conflicts.UNKNOWN;
    }
}
