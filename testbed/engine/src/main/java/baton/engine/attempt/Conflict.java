package baton.engine.attempt;

import baton.api.Conflicts;
import baton.api.Table;
import org.jspecify.annotations.Nullable;

/** What is known of one conflict of an attempt. The objects are reused. */
final class Conflict {
    /** Null if no row is known. */
    @Nullable
    Table table;

    long key;

    /** The attempt's own access to the row, if that is known yet. */
    @Nullable
    Slot own;

    int rivalType;

    /** What the rival has written, and what it has read for update. Both are 0 if it only reads, or is not known. */
    long rivalWrites;

    long rivalIntent;
    long waited;

    /** Starts with a row and no rival. */
    Conflict on(@Nullable Table itsTable, long itsKey, @Nullable Slot access) {
        table = itsTable;
        key = itsKey;
        own = access;
        waited = 0;
        return against(Conflicts.UNKNOWN, 0, 0);
    }

    Conflict on(Slot access) {
        return on(access.table(), access.key(), access);
    }

    Conflict against(int type, long writes, long intent) {
        rivalType = type;
        rivalWrites = writes;
        rivalIntent = intent;
        return this;
    }

    Conflict against(Slot rival) {
        return against(rival.type, rival.written(), rival.intent);
    }

    Conflict copy(Conflict other) {
        return on(other.table, other.key, other.own).against(other.rivalType, other.rivalWrites, other.rivalIntent);
    }

    /** The columns that the rival has written, or else those that the attempt has. */
    long written() {
        Slot access = own;
        return rivalWrites != 0 || access == null ? rivalWrites : access.written();
    }

    /** The same for the columns that were read for update. */
    long intended() {
        Slot access = own;
        long rivals = rivalIntent & ~Table.EXISTS;
        return rivals != 0 || access == null ? rivals : access.intent & ~Table.EXISTS;
    }

    /** Whether the attempt wants to write the row, and its rival is not known to be only a reader. */
    boolean isBetweenWriters() {
        Slot access = own;
        return access != null
                && (access.written() | access.intent) != 0
                && (rivalType == Conflicts.UNKNOWN || (rivalWrites | rivalIntent) != 0);
    }
}
