package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import org.jspecify.annotations.Nullable;

/** One worker's handle on the rows' queues of entries. Everything but the latch itself needs the row's latch. */
final class RowQueues {
    static final int LATCH = 0;
    /** The last entry in the low bits, and the last waiter for a hold in the high ones. */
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

    RowQueues(Core core, Txn[] txns) {
        this.core = core;
        this.txns = txns;
    }

    void latch(Access row) {
        core.latch(row.word(LATCH));
    }

    void unlatch(Access row) {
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
            tail.next = entry;
        }
        setTail(row, entry);
    }

    void remove(Access row, Entry entry) {
        Entry previous = entry.previous;
        Entry next = entry.next;
        if (previous != null) {
            previous.next = next;
            entry.previous = null;
        }
        if (next != null) {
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
        int name = (int) (core.load(row.word(ENDS)) >>> WAITER_SHIFT);
        return name == 0 ? null : txns[name - 1];
    }

    void setLastWaiter(Access row, @Nullable Txn waiter) {
        long name = waiter == null ? 0 : waiter.worker + 1L;
        core.store(row.word(ENDS), (core.load(row.word(ENDS)) & TAIL) | (name << WAITER_SHIFT));
    }

    private void setTail(Access row, @Nullable Entry entry) {
        long name = entry == null ? 0 : ((entry.owner.worker + 1L) << Integer.SIZE) | entry.index;
        core.store(row.word(ENDS), (core.load(row.word(ENDS)) & ~TAIL) | name);
    }
}
