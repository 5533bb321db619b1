package baton.api;

import org.jspecify.annotations.Nullable;

/**
 * Where a protocol says what an attempt waits for or aborts on, for a result's {@code conflicts}. Nothing here changes a
 * run, or takes virtual time. The engine implements this.
 *
 * <p>Name a conflict just before the wait or the abort. A wait is shared equally among the conflicts that the same call
 * to the executor has named since its last wait, and an abort goes to the one that it named last. A wait for one of a
 * row's own words needs no name.
 */
public interface Conflicts {
    /** In place of a transaction type. */
    int UNKNOWN = -1;

    /** Ignores everything. */
    Conflicts NONE = new Conflicts() {};

    /** The rival is another worker's access to the row. One that has meanwhile moved on to another row is ignored. */
    default void with(Access own, @Nullable Access rival) {}

    /** The rival is whoever last installed the row or has it {@link #locked}, if that writes any of these columns. */
    default void withWriter(Access own, long columns) {}

    /** The rival is a transaction of this {@link Attempt#type}, or {@link #UNKNOWN}. */
    default void withType(Table table, long key, int type) {}

    /**
     * Another worker's attempt has just been doomed, because of a rival's access to a row, or of no one row. Call it before
     * waking the victim. It takes the place of whatever that attempt names itself.
     */
    default void doomed(int victim, @Nullable Access rival) {}

    /**
     * This attempt has locked a row that it has written and means to install, or is about to unlock it without that. A
     * protocol that calls this must do so for every row that it installs.
     */
    default void locked(Access own, boolean locked) {}

    /** Reads a shared word only in order to find a rival. The protocol must not act on the value. */
    default long peek(long word) {
        return 0;
    }
}
