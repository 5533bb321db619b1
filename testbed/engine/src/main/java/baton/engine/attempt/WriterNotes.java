package baton.engine.attempt;

import baton.api.Conflicts;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The note that a writer leaves in a row, so that those whom it aborts can tell who did. It is on the line that the
 * protocol writes anyway. A row that nobody has written in this run has the note 0.
 *
 * <pre>| the writer's type, plus one: 6 | the number of its set of columns, or a count of installs: 10 |</pre>
 *
 * The count is for a protocol that names no conflicts: it shows which rows were overwritten during an attempt.
 */
final class WriterNotes {
    private static final int TYPE_SHIFT = 10;
    private static final int NUMBERS = 1 << TYPE_SHIFT;

    /** Stands for all types from here on. */
    private static final int OTHER_TYPES = 62;

    private static final int PROBES = 8;
    private static final long FIBONACCI = 0x9E3779B97F4A7C15L;

    /** Sets of columns by number, each entered once. The number 0 is for a set that found no room. */
    private final AtomicLongArray sets = new AtomicLongArray(NUMBERS);

    int naming(int type, long columns) {
        int number = (int) ((columns * FIBONACCI) >>> (Long.SIZE - TYPE_SHIFT));
        return typeBits(type) | (sets.getPlain(number) == columns ? number : enter(number, columns));
    }

    static int counting(int type, int before) {
        return typeBits(type) | ((before + 1) & (NUMBERS - 1));
    }

    static int type(int note) {
        int type = (note >>> TYPE_SHIFT) - 1;
        return type == OTHER_TYPES ? Conflicts.UNKNOWN : type;
    }

    /** Of a note from {@link #naming}; 0 if they are not known. */
    long columns(int note) {
        return sets.get(note & (NUMBERS - 1));
    }

    private static int typeBits(int type) {
        return (Math.min(type, OTHER_TYPES) + 1) << TYPE_SHIFT;
    }

    private int enter(int first, long columns) {
        for (int probe = 0; probe < PROBES; probe++) {
            int number = (first + probe) & (NUMBERS - 1);
            if (number != 0 && sets.get(number) == 0) {
                sets.compareAndSet(number, 0, columns);
            }
            if (sets.get(number) == columns) {
                return number;
            }
        }
        return 0;
    }
}
