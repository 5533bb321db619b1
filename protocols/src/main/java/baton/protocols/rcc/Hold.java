package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import baton.api.Wait;
import baton.protocols.locking.Status;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The exclusive lock that one worker has between a read for update and the update. Letting go of it is the paper's
 * speculative unlock. A worker has one at most, and never waits with it, so holds cannot deadlock.
 */
final class Hold {
    private final Core core;
    private final RowQueues queues;
    private final ThinRows thin;
    private final Txn self;
    private final BooleanSupplier grantedOrDoomed;
    private @Nullable LogRecord row;
    /** The columns held, or 0. */
    private long columns;

    Hold(Core core, RowQueues queues, ThinRows thin, Txn self) {
        this.thin = thin;
        this.core = core;
        this.queues = queues;
        this.self = self;
        grantedOrDoomed = () -> core.load(self.grantedWord) != 0 || Status.isDoomed(self.status.load(core));
    }

    /** Takes the columns {@code toHold} if nobody else holds any of {@code wanted}. The row is latched. */
    boolean tryPass(LogRecord record, long wanted, long toHold) {
        Access latched = record.access;
        long held = queues.held(latched);
        if ((held & ~columns & wanted) != 0) {
            return false;
        }
        if (toHold != 0) {
            queues.setHeld(latched, held | toHold);
            keep(record, toHold);
        }
        return true;
    }

    /** Lines up for the row, unlatching it meanwhile. Returns false if the attempt is doomed first. */
    boolean awaitPass(LogRecord record, long wanted, long toHold) {
        Access latched = record.access;
        releaseLatched(latched);
        core.writes(self);
        self.wants = wanted;
        self.willHold = toHold;
        core.store(self.grantedWord, 0);
        enqueue(latched);
        queues.unlatch(latched);
        core.await(grantedOrDoomed, Wait.ACCESS);
        queues.latchToEnter(latched, false);
        if (core.load(self.grantedWord) == 0) {
            leaveLine(latched);
            return false;
        }
        keep(record, toHold);
        return true;
    }

    /** Lets go, unless what is held is this row. */
    @SuppressWarnings("ReferenceEquality")
    void releaseUnless(@Nullable LogRecord kept) {
        LogRecord held = row;
        if (columns != 0 && held != null && held != kept) {
            if (thin.tryWrite(held, 0, 0)) {
                released();
            } else {
                queues.latch(held.access);
                releaseLatched(held.access);
                queues.unlatch(held.access);
            }
        }
    }

    /** The thin row that was held, if any, no longer is. */
    void released() {
        columns = 0;
    }

    /** Lets go, if anything is held. It is of this row. */
    void releaseLatched(Access latched) {
        if (columns != 0) {
            grant(latched, queues.held(latched) & ~columns);
            columns = 0;
        }
    }

    /** Remembers columns that have been taken. */
    void keep(LogRecord record, long toHold) {
        if (toHold != 0) {
            row = record;
            columns |= toHold;
        }
    }

    /** Lets waiters through in order, up to the first that would meet a hold. */
    private void grant(Access latched, long stillHeld) {
        long held = stillHeld;
        for (Txn last = queues.lastWaiter(latched); last != null; last = queues.lastWaiter(latched)) {
            core.reads(last);
            Txn first = last.nextWaiter;
            core.reads(first);
            if ((first.wants & held) != 0) {
                break;
            }
            held |= first.willHold;
            unlinkAfter(latched, last, last);
            core.store(first.grantedWord, 1);
            core.wake(first.worker);
        }
        queues.setHeld(latched, held);
    }

    private void enqueue(Access latched) {
        Txn last = queues.lastWaiter(latched);
        self.nextWaiter = last == null ? self : last.nextWaiter;
        if (last != null) {
            core.reads(last);
            core.writes(last);
            last.nextWaiter = self;
        }
        queues.setLastWaiter(latched, self);
    }

    private void leaveLine(Access latched) {
        Txn last = Objects.requireNonNull(queues.lastWaiter(latched));
        Txn before = last;
        core.reads(before);
        while (before.nextWaiter != self) {
            before = before.nextWaiter;
            core.reads(before);
        }
        unlinkAfter(latched, before, last);
        grant(latched, queues.held(latched));
    }

    private void unlinkAfter(Access latched, Txn before, Txn last) {
        Txn leaving = before.nextWaiter;
        core.writes(before);
        before.nextWaiter = leaving.nextWaiter;
        if (leaving == last) {
            queues.setLastWaiter(latched, leaving == before ? null : before);
        }
    }
}
