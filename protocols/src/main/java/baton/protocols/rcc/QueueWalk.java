package baton.protocols.rcc;

import baton.api.Core;

/**
 * Goes from one of a worker's entries towards the head of its queue, with no latch. It copies each entry's fields, and
 * believes the copy if the entry still has its name afterwards. It meets every earlier entry that stays in the queue,
 * and may meet one twice if others leave meanwhile.
 */
final class QueueWalk {
    /** The name of the entry last met, and the copies of its fields. */
    long name;

    long reads;
    long mayWrite;
    long mayChange;
    long unwritten;
    long unchanged;

    private final Core core;
    private final Txn[] txns;
    private long start;
    private long previous;
    private long pastReaders;

    QueueWalk(Core core, Txn[] txns) {
        this.core = core;
        this.txns = txns;
    }

    void startAt(Entry own) {
        start = own.name;
        look(start);
    }

    Entry entry() {
        return Entry.named(txns, name);
    }

    /** Moves to the entry before, or returns false at the head. */
    boolean advance() {
        while (previous != 0) {
            if (look(previous)) {
                return true;
            }
            // Whoever left has mended the link that led to it.
            if (!look(name)) {
                look(start);
            }
        }
        return false;
    }

    /** Lets the next step pass entries that only read. */
    void skipReaders() {
        if (pastReaders != 0) {
            previous = pastReaders;
        }
    }

    /**
     * Takes the latch of the entry's owner, which keeps the entry and its version as they are. Returns false, with no
     * latch, if that attempt has ended: what it committed is in the row.
     */
    boolean latchOwner() {
        Txn owner = entry().owner;
        core.latch(owner.latchWord);
        if (owner.edges.count(core) >= 0 && look(name)) {
            return true;
        }
        unlatchOwner();
        return false;
    }

    void unlatchOwner() {
        core.unlatch(entry().owner.latchWord);
    }

    private boolean look(long wanted) {
        Entry found = Entry.named(txns, wanted);
        core.reads(found);
        long itsReads = found.reads;
        long itsMayWrite = found.mayWrite;
        long itsMayChange = found.mayChange;
        long itsUnwritten = found.unwritten;
        long itsUnchanged = found.unchanged;
        long itsPrevious = found.previous;
        long itsPastReaders = found.pastReaders;
        // Pairs with the fence between an entry's leaving and its reuse.
        core.fence();
        if (found.name != wanted) {
            return false;
        }
        name = wanted;
        reads = itsReads;
        mayWrite = itsMayWrite;
        mayChange = itsMayChange;
        unwritten = itsUnwritten;
        unchanged = itsUnchanged;
        previous = itsPrevious;
        pastReaders = itsPastReaders;
        return true;
    }
}
