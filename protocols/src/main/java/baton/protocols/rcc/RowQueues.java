package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import baton.protocols.locking.ThinLocks;
import org.jspecify.annotations.Nullable;

/** One worker's handle on the rows' queues of entries. Everything but the latch itself needs the row's latch. */
final class RowQueues {
    static final int LATCH = 0;
    /** A word of {@link ThinLocks}. When queued: the last entry in the low bits, and the last waiter for a hold above. */
    static final int ENDS = 1;
    /** Covers every column that a queued entry has written, so that a reader of others need not search. */
    static final int WRITTEN = 2;
    /** The columns that are held between a read for update and its update. */
    static final int HELD = 3;

    static final int WORDS = 4;

    private static final int WAITER_SHIFT = 48;
    private static final long TAIL = (1L << WAITER_SHIFT) - 1;

    private final Core core;
    private final Txn[] txns;
    private final ThinLocks thin;

    RowQueues(Core core, Txn[] txns, ThinLocks thin) {
        this.thin = thin;
        this.core = core;
        this.txns = txns;
    }

    /** Latches a row in order to join its queue, which it first inflates if another has a thin lock there. */
    void latchToEnter(Access row, boolean first) {
        long found = thin.latchQueue(row, row.word(LATCH), row.word(ENDS), first);
        if (found != 0) {
            Entry only = txns[ThinLocks.worker(found)].firstEntry(ThinLocks.access(found));
            core.reads(only);
            setTail(row, only);
            setWritten(row, only.delta);
            setHeld(row, only.held);
        }
    }

    /** Latches a row in whose queue the attempt has an entry or a hold. */
    void latch(Access row) {
        core.latch(row.word(LATCH));
    }

    /** Also frees a row whose queue has emptied. */
    void unlatch(Access row) {
        if (core.load(row.word(ENDS)) == ThinLocks.QUEUED && held(row) == 0) {
            core.store(row.word(ENDS), 0);
        }
        core.unlatch(row.word(LATCH));
    }

    @Nullable
    Entry tail(Access row) {
        long name = core.load(row.word(ENDS)) & TAIL;
        return name == 0 ? null : txns[(int) (name >>> Integer.SIZE) - 1].entry((int) name);
    }

    void append(Access row, @Nullable Entry tail, Entry entry) {
        if (tail != null) {
            entry.previous = tail;
            core.writes(tail);
            tail.next = entry;
        }
        setTail(row, entry);
    }

    void remove(Access row, Entry entry) {
        core.reads(entry);
        core.writes(entry);
        Entry previous = entry.previous;
        Entry next = entry.next;
        if (previous != null) {
            core.writes(previous);
            previous.next = next;
            entry.previous = null;
        }
        if (next != null) {
            core.writes(next);
            next.previous = previous;
            entry.next = null;
        } else {
            setTail(row, previous);
            if (previous == null) {
                setWritten(row, 0);
            }
        }
    }

    long written(Access row) {
        return core.load(row.word(WRITTEN));
    }

    void setWritten(Access row, long columns) {
        core.store(row.word(WRITTEN), columns);
    }

    long held(Access row) {
        return core.load(row.word(HELD));
    }

    void setHeld(Access row, long columns) {
        core.store(row.word(HELD), columns);
    }

    /** Waiters form a ring, so the last leads to the first. */
    @Nullable
    Txn lastWaiter(Access row) {
        int name = (int) ((core.load(row.word(ENDS)) & ~ThinLocks.QUEUED) >>> WAITER_SHIFT);
        return name == 0 ? null : txns[name - 1];
    }

    void setLastWaiter(Access row, @Nullable Txn waiter) {
        long name = waiter == null ? 0 : waiter.worker + 1L;
        core.store(row.word(ENDS), (core.load(row.word(ENDS)) & TAIL) | (name << WAITER_SHIFT) | ThinLocks.QUEUED);
    }

    private void setTail(Access row, @Nullable Entry entry) {
        long name = entry == null ? 0 : ((entry.owner.worker + 1L) << Integer.SIZE) | entry.index;
        core.store(row.word(ENDS), (core.load(row.word(ENDS)) & ~TAIL) | name);
    }
}
