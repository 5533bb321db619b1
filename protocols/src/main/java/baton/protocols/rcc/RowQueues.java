package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import baton.api.Table;
import baton.protocols.locking.ThinLocks;

/** Links one worker's entries into the rows' queues, and unlinks them. That is all that a row's latch is for. */
final class RowQueues {
    static final int LATCH = 0;
    /** A word of {@link ThinLocks}. When queued: the last entry, in the low bits. */
    static final int TAIL = 1;
    /** Covers what any queued entry may write, so that a reader of anything else need not walk. */
    static final int WRITTEN = 2;

    /** How many queued entries may write. */
    static final int WRITERS = 3;
    /** With four, a row's columns all but miss the latch's cache line, so reads and installs leave that line alone. */
    static final int WORDS = 4;

    private static final long LAST = (1L << Entry.PLACE_BITS) - 1;

    private final Core core;
    private final Txn[] txns;
    private final ThinLocks thin;
    private int attempt;
    private int furtherEntries;

    RowQueues(Core core, Txn[] txns, ThinLocks thin) {
        this.core = core;
        this.txns = txns;
        this.thin = thin;
    }

    void begin(int number) {
        attempt = number;
        furtherEntries = 0;
    }

    /** Puts a new entry at the tail, after inflating the row if another has a thin lock there. */
    Entry append(LogRecord record, long reads, long writes, long delta, long held) {
        Access row = record.access;
        boolean first = record.latest == null;
        Entry entry = first ? record.first : record.first.owner.furtherEntry(furtherEntries++, row);
        core.writes(entry);
        entry.reset(record, attempt, reads);
        entry.set(writes, delta, held);
        entry.earlierOwn = record.latest;
        record.latest = entry;

        long found = thin.latchQueue(row, row.word(LATCH), row.word(TAIL), first);
        if (found != 0) {
            Entry only = txns[ThinLocks.worker(found)].firstEntry(ThinLocks.access(found));
            core.writes(only);
            link(row, only);
        }
        long written = core.load(row.word(WRITTEN));
        entry.unwritten = ~written;
        entry.unchanged = ~written;
        link(row, entry);
        // Existence lies on the latch's line. Read later, it would take that line from the next to hold the latch.
        row.fetch(Table.EXISTS & ~written);
        core.unlatch(row.word(LATCH));
        return entry;
    }

    /** Takes all the attempt's entries out of a row's queue, and frees the row if that empties it. */
    void remove(LogRecord record) {
        Access row = record.access;
        core.latch(row.word(LATCH));
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            unlink(row, own);
        }
        core.unlatch(row.word(LATCH));
    }

    private void link(Access row, Entry entry) {
        long tail = core.load(row.word(TAIL));
        if ((tail & LAST) != 0) {
            Entry last = Entry.named(txns, tail);
            core.writes(last);
            last.next = entry;
            entry.previous = last.name;
        }
        long mayWrite = entry.mayWrite;
        entry.counted = mayWrite != 0;
        if (entry.counted) {
            core.store(row.word(WRITTEN), core.load(row.word(WRITTEN)) | mayWrite);
            countWriters(row, 1);
        }
        setTail(row, entry.name);
    }

    private void unlink(Access row, Entry entry) {
        core.reads(entry);
        core.writes(entry);
        if (entry.counted && countWriters(row, -1) == 0) {
            core.store(row.word(WRITTEN), 0);
        }
        Entry next = entry.next;
        if (entry.previous != 0) {
            Entry previous = Entry.named(txns, entry.previous);
            core.writes(previous);
            previous.next = next;
        }
        if (next == null) {
            setTail(row, entry.previous);
        } else {
            core.writes(next);
            next.previous = entry.previous;
            entry.next = null;
        }
        entry.name = 0;
    }

    private long countWriters(Access row, int change) {
        long writers = core.load(row.word(WRITERS)) + change;
        core.store(row.word(WRITERS), writers);
        return writers;
    }

    /** With no entry, the row is free for a thin lock. */
    private void setTail(Access row, long name) {
        core.store(row.word(TAIL), name == 0 ? 0 : ThinLocks.QUEUED | (name & LAST));
    }
}
