package baton.api;

/**
 * One worker's supply of off-heap versions. A version is an address, with {@link #WORDS} words of the protocol's there
 * and a copy of some columns of one row behind them. Any worker may read one that a word has given it. Versions count
 * against {@code --memory}. The engine implements this.
 *
 * <p>Time is the protocol's own, that of {@link Executor#commitTime}. The <i>horizon</i> is a time before which no
 * attempt of any worker, present or future, reads or writes. The engine reuses a version once the horizon has reached the
 * time at which it was retired. It keeps an absent row, with its words, until the horizon has passed all who used it,
 * and scans take such rows through the protocol. So only an insert has to obey {@link Executor#commitAfter}.
 */
public interface VersionStore {
    /** How many words a version has, 8 bytes apart from its address on. They start with any value. */
    int WORDS = 3;

    /** Copies committed columns of a row, which nobody may install meanwhile. Of an absent row it keeps only that. */
    long saveRow(Access access, long columns);

    /** Copies the columns that this attempt has written. */
    long saveDelta(Access access);

    /** Copies to the image those of the columns that the version has, except {@link Access#known} ones. */
    void fetch(Access access, long version, long columns);

    /** No attempt will look at the version once the horizon has reached {@code time}. Any worker may retire it, once. */
    void retire(long version, long time);

    /** Tells this worker's store the horizon, which never falls. The engine reclaims between attempts. */
    void advanceHorizon(long time);
}
