package baton.protocols.rcc;

import baton.api.Access;
import java.util.Objects;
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

    /** The name of the nearest entry whose version the attempt has taken, or 0. */
    long source;

    LogRecord(Access access, int index, Entry first) {
        this.access = access;
        this.index = index;
        this.first = first;
    }

    /** The attempt has left the row. */
    void forget() {
        latest = null;
        thin = false;
        source = 0;
    }

    /** For a row that the attempt has accessed. */
    Entry latestEntry() {
        return Objects.requireNonNull(latest);
    }
}
