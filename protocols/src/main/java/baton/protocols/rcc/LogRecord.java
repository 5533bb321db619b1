package baton.protocols.rcc;

import baton.api.Access;
import org.jspecify.annotations.Nullable;

/** One row in the transaction log area: the attempt's version of it, and its entries in the row's queue. */
final class LogRecord {
    final Access access;

    /** The row's place among the accesses of its attempt. */
    final int index;

    final Entry first;

    /** The last of its entries, or null. */
    @Nullable
    Entry latest;

    /** Whether the row was taken as a thin lock, and not yet found inflated. Then {@link #first} is in no queue. */
    boolean thin;

    /** The address of the row's word that is thin, or names the ends of its queue. */
    long word;

    LogRecord(Access access, int index, Entry first) {
        this.access = access;
        this.index = index;
        this.first = first;
    }
}
