package baton.api;

import java.util.Arrays;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * One worker's side of a protocol. The engine calls {@link #begin}, then reads and writes, then {@link #commit}. After
 * any outcome but {@link Outcome#OK}, from {@code commit} too, it calls {@link #abort} and later retries. It serves
 * repeated reads and the attempt's own writes from the image, without asking.
 *
 * <p>Nothing here may allocate once the worker is warm.
 *
 * @param <E> what the protocol keeps for each row that an attempt accesses
 */
public abstract class Executor<E> {
    protected final Attempt attempt;
    protected final Core core;

    /** Volatile, so that another worker that looks up an entry never sees a grown array before its contents. */
    private volatile Object[] entries = new Object[16];

    private int created;

    protected Executor(Attempt attempt) {
        this.attempt = attempt;
        this.core = attempt.core();
    }

    /** Creates the entry that goes with an access. Both are reused, together, for other rows in later attempts. */
    protected abstract E newEntry(Access access);

    /** The entry of {@code attempt.access(index)}. Another worker may ask for one whose index a word has given it. */
    @SuppressWarnings("unchecked") // Only newEntry fills the array.
    public final E entry(int index) {
        if (index >= created) {
            createEntries(index);
        }
        return (E) entries[index];
    }

    /** An attempt begins. */
    public void begin() {}

    /** The entry now stands for a row that this attempt has not accessed before. Reset it. */
    public void open(E entry) {}

    /**
     * A statement has arrived, other than the update of the row that the last statement read for update. A protocol
     * can let go of that row here, or stop an attempt that is doomed.
     */
    public Outcome statement() {
        return Outcome.OK;
    }

    /** Puts the columns in the image, with {@link Access#fetch} or {@link Access#fetchFrom}. None is known yet. */
    public abstract Outcome read(E entry, long columns);

    /**
     * As {@link #read}, when a write is likely to follow. Some or all of the columns may be known already. An insert,
     * a delete or a blind update of a row not yet accessed starts here, with {@link Table#EXISTS} alone.
     */
    public Outcome readForUpdate(E entry, long columns) {
        return read(entry, columns);
    }

    /**
     * The image holds new values of these columns. The row's existence has been read. Columns that are also in {@link
     * Access#written} are a re-update, and were already changing in the image before this call.
     */
    public abstract Outcome write(E entry, long columns);

    /**
     * The procedure rolled back or failed, perhaps because it saw an impossible state. Take back any write that others
     * can see, and keep the reads. The engine then empties {@link Access#written} and calls {@link #commit}, and
     * believes the procedure only if that succeeds.
     */
    public void withdraw() {}

    /** Either installs every written row, releases everything and returns OK, or installs nothing. */
    public abstract Outcome commit();

    /** Releases everything that the attempt holds. The contract also calls it straight after {@link #begin}. */
    public abstract void abort();

    /**
     * For protocols that serialize at a logical time kept in rows: the time of the commit that just succeeded. The
     * engine keeps it for gaps and for absent rows, whose words are lost when they are reclaimed.
     */
    public long commitTime() {
        return 0;
    }

    /** The attempt has used such a gap or absent row, and must commit later than this {@link #commitTime}. */
    public void commitAfter(long time) {}

    /**
     * The workers that this one is waiting for, for the report of a stalled run. Called from another thread, so it
     * reads ordinary fields as best it can, and words only through {@code words}.
     */
    public Set<Integer> waitsFor(LongUnaryOperator words) {
        return Set.of();
    }

    private void createEntries(int last) {
        if (last >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * last);
        }
        for (; created <= last; created++) {
            entries[created] = newEntry(attempt.access(created));
        }
    }
}
