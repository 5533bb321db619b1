package baton.protocols.rcc;

import baton.api.Core;
import baton.protocols.locking.ThinLocks;

/**
 * One worker's accesses to rows that nobody else uses. Such a row has one entry and no queue, so there are no edges to
 * add and no versions to take. Each method returns false if the row has a queue, and has then done nothing.
 */
final class ThinRows {
    private final Core core;
    private final ThinLocks locks;
    private int attempt;

    ThinRows(Core core, Txn[] txns) {
        this.core = core;
        locks = new ThinLocks(core, worker -> txns[worker].gateWord);
    }

    ThinLocks locks() {
        return locks;
    }

    void begin(int number) {
        attempt = number;
        locks.begin(number);
    }

    /** Adds to what the row's entry reads, claims as a writer would, and holds. */
    boolean tryRead(LogRecord record, long reads, long claims, long toHold) {
        Entry own = record.first;
        if (record.latest == null) {
            core.writes(own);
            own.reset(record, attempt, reads);
            own.set(claims, 0, toHold);
            record.word = record.access.word(RowQueues.TAIL);
            if (!locks.tryTake(record.access, record.word, record.index)) {
                return false;
            }
            record.thin = true;
            record.latest = own;
            return true;
        }
        if (!tryEnter(record)) {
            return false;
        }
        own.reads |= reads;
        own.set(own.writes | claims, own.delta, toHold);
        locks.leave(record.word, record.index);
        return true;
    }

    /** Publishes a version of the columns, if there are any, and ends the hold. */
    boolean tryWrite(LogRecord record, long unit, long columns) {
        if (!tryEnter(record)) {
            return false;
        }
        Entry own = record.first;
        own.set(own.writes | unit, own.delta | columns, 0);
        locks.leave(record.word, record.index);
        return true;
    }

    boolean tryWithdraw(LogRecord record) {
        if (!tryEnter(record)) {
            return false;
        }
        record.first.set(0, 0, 0);
        locks.leave(record.word, record.index);
        return true;
    }

    /** Installs and leaves the row, keeping others out meanwhile. */
    boolean tryInstall(LogRecord record) {
        if (!tryEnter(record)) {
            return false;
        }
        record.access.install();
        locks.free(record.word);
        return true;
    }

    boolean tryLeave(LogRecord record) {
        return record.thin && locks.tryRelease(record.word, record.index);
    }

    private boolean tryEnter(LogRecord record) {
        record.thin = record.thin && locks.tryEnter(record.word, record.index);
        return record.thin;
    }
}
