package baton.protocols.polaris;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Rng;

/** The type of the last transaction to reserve each row, as far as it is remembered. It only serves to name conflicts. */
final class Reservees {
    private static final long TYPE = (1 << 16) - 1;

    private static final int CELLS_A_WORKER = 256;

    /** A hash of the row, with the type in its low bits. Workers race for the cells. */
    private final long[] cells;

    Reservees(int workers) {
        cells = new long[CELLS_A_WORKER * workers];
    }

    void note(Access row, int type) {
        long hash = hash(row);
        cells[Math.floorMod(hash, cells.length)] = (hash & ~TYPE) | (type & TYPE);
    }

    int typeOf(Access row) {
        long hash = hash(row);
        long cell = cells[Math.floorMod(hash, cells.length)];
        return (cell & ~TYPE) == (hash & ~TYPE) ? (int) (cell & TYPE) : Conflicts.UNKNOWN;
    }

    private static long hash(Access row) {
        return Rng.mix(row.key() + ((row.table().id() + 1L) << 48));
    }
}
