package baton.protocols.rcc;

import baton.api.Access;
import org.jspecify.annotations.Nullable;

/**
 * An access in a row's queue. {@code reads} and {@code writes} say what conflicts with it: columns, or at row
 * granularity everything.
 *
 * <p>Once it is queued, its owner's latch guards what it writes and holds, and the row's latch guards its links. A
 * {@link QueueWalk} takes neither, so it reads only fields of which an out-of-date value is safe to act on.
 */
final class Entry {
    /** The bits of a name that say which entry it is. Those above tell its attempts apart. */
    static final int PLACE_BITS = 38;

    private static final int INDEX_BITS = 25;

    final Txn owner;
    /** The owner's image, in which the columns of {@link #delta} are the speculative version. */
    Access access;

    /** The row's place among the accesses of the attempt. */
    int accessIndex;

    int attempt;
    /** How others refer to this use of the entry. It is 0 once the entry has left its queue. */
    long name;

    long reads;
    long writes;
    long delta;
    /** What is held between a read for update and its update. Later entries that want any of it wait. */
    long held;
    /** Whether its read waits for a hold. Another who clears this sends the read to the tail, to start again. */
    boolean waiting;

    /** These cover {@link #writes} and {@link #delta}, whatever the hold ends in. In a queue they only shrink. */
    long mayWrite;

    long mayChange;

    /** What its read found: the units that no earlier entry writes, and the columns of which none has a version. */
    long unwritten;

    long unchanged;
    /** The name of an earlier entry such that all between the two only read, or 0. */
    long pastReaders;

    /** In a row's first entry: the name of an entry there that the attempt follows, or 0. It only names a conflict. */
    long follows;

    /** The name of the entry before it, or 0. */
    long previous;

    @Nullable
    Entry next;
    /** Whether the row counts it among its writers. */
    boolean counted;

    /** The same attempt's entry before this one on the row. */
    @Nullable
    Entry earlierOwn;

    private final long place;

    Entry(Txn owner, int index, Access access) {
        this.owner = owner;
        this.access = access;
        place = ((owner.worker + 1L) << INDEX_BITS) | index;
    }

    /** The entry that has, or once had, this name. Only its {@link #PLACE_BITS} count. */
    static Entry named(Txn[] txns, long name) {
        long place = name & ((1L << PLACE_BITS) - 1);
        return txns[(int) (place >>> INDEX_BITS) - 1].entry((int) place & ((1 << INDEX_BITS) - 1));
    }

    @SuppressWarnings("ReferenceEquality") // Skips the collector's write barrier.
    void reset(LogRecord record, int newAttempt, long newReads) {
        if (access != record.access) {
            access = record.access;
        }
        accessIndex = record.index;
        attempt = newAttempt;
        name = ((long) newAttempt << PLACE_BITS) | place;
        reads = newReads;
        waiting = false;
        previous = 0;
        pastReaders = 0;
        follows = 0;
    }

    void set(long newWrites, long newDelta, long newHeld) {
        writes = newWrites;
        delta = newDelta;
        held = newHeld;
        mayWrite = newWrites | newHeld;
        mayChange = newDelta | newHeld;
    }
}
