package baton.protocols.locking;

import baton.api.Access;

/**
 * The rows on which one worker has lately met others. It goes straight to their queues: trying for a thin lock first
 * would move a hot row's line once more, and inflating costs more than joining a queue.
 */
final class ContendedRows {
    private static final long FIBONACCI = 0x9E3779B97F4A7C15L;
    private static final int CELL_BITS = 7;

    /** A row is forgotten once it has been found free this many times running. */
    private static final long PATIENCE = 15;

    /** A hash of table and key, with what is left of the patience in the lowest bits. */
    private final long[] cells = new long[1 << CELL_BITS];

    boolean contains(Access row) {
        long hash = hash(row);
        return (cells[cell(hash)] & ~PATIENCE) == hash;
    }

    void note(Access row, boolean inUse) {
        long hash = hash(row);
        int cell = cell(hash);
        if (inUse) {
            cells[cell] = hash | PATIENCE;
        } else if (contains(row) && --cells[cell] == hash) {
            cells[cell] = 0;
        }
    }

    /** Not of the address, so that a seed gives the same run everywhere. */
    private static long hash(Access row) {
        return ((row.key() + 1 + ((long) row.table().id() << 48)) * FIBONACCI) & ~PATIENCE;
    }

    private static int cell(long hash) {
        return (int) (hash >>> (Long.SIZE - CELL_BITS));
    }
}
