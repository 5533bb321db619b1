package baton.protocols.polaris;

/**
 * A row's reservation: the highest priority among the transactions that use it, and how many have it. The generation
 * changes whenever they lose it, so that none of them gives up a later one.
 *
 * <pre>| generation: 44 | priority: 4 | reservees: 16 |</pre>
 */
final class Reservation {
    static final int HIGHEST_PRIORITY = 15;

    private static final int PRIORITY_SHIFT = 16;
    private static final int GENERATION_SHIFT = 20;
    private static final long RESERVEES = (1L << PRIORITY_SHIFT) - 1;

    private Reservation() {}

    static int priority(long word) {
        return (int) (word >>> PRIORITY_SHIFT) & HIGHEST_PRIORITY;
    }

    static long generation(long word) {
        return word >>> GENERATION_SHIFT;
    }

    static long cleared(long word) {
        return (generation(word) + 1) << GENERATION_SHIFT;
    }

    /** With one more reservee, of the same priority or a higher one. */
    static long joined(long word, int priority) {
        return priority(word) == priority ? word + 1 : cleared(word) | ((long) priority << PRIORITY_SHIFT) | 1;
    }

    static long left(long word) {
        return (word & RESERVEES) == 1 ? cleared(word) : word - 1;
    }
}
