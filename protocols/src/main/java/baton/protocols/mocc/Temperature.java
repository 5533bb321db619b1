package baton.protocols.mocc;

import baton.api.Core;

/**
 * An approximate count of the validations that failed on a row: each raises it with a chance of one in two to its power.
 * It falls by one in each epoch.
 *
 * <pre>| the epoch of its last rise: 56 | temperature then: 8 |</pre>
 */
final class Temperature {
    static final int HIGHEST = 30;

    private static final int EPOCH_SHIFT = 8;

    private Temperature() {}

    static int of(long word, long epoch) {
        return (int) Math.max(0, (word & ((1L << EPOCH_SHIFT) - 1)) - Math.max(0, epoch - (word >>> EPOCH_SHIFT)));
    }

    /** A plain store, since a lost rise does no harm. */
    static void raise(Core core, long address, long epoch) {
        int temperature = of(core.load(address), epoch);
        if (temperature < HIGHEST && core.random(1L << temperature) == 0) {
            core.store(address, (epoch << EPOCH_SHIFT) | (temperature + 1L));
        }
    }
}
