package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Wait;
import baton.protocols.locking.Status;
import java.util.function.BooleanSupplier;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The exclusive lock that one worker has between a read for update and the update. Letting go of it is the paper's
 * speculative unlock. It is part of the read's entry, so the row's queue is also its line, and it passes from one holder
 * to the next without the row's latch. A worker has one at most, and with it waits only for earlier entries of the same
 * queue, so holds cannot deadlock.
 */
final class Hold {
    /** In {@link Txn#holdWord}: the first waiter's worker plus one, whether there are more, and a count above. */
    private static final long FIRST_WAITER = (1L << 16) - 1;

    private static final long MORE_WAITERS = 1L << 16;
    private static final long WAITERS = FIRST_WAITER | MORE_WAITERS;

    private final Core core;
    private final ThinRows thin;
    private final Txn self;
    private final Conflicts conflicts;
    private final IntArrayList toWake = new IntArrayList();
    private final BooleanSupplier endedOrDoomed;

    private @Nullable LogRecord row;
    /** The units that the row's latest entry holds, or 0. */
    private long held;

    private long awaitedWord;
    private long awaitedCount;

    Hold(Core core, ThinRows thin, Txn self, Conflicts conflicts) {
        this.conflicts = conflicts;
        this.core = core;
        this.thin = thin;
        this.self = self;
        endedOrDoomed =
                () -> (core.load(awaitedWord) & ~WAITERS) != awaitedCount || Status.isDoomed(self.status.load(core));
    }

    /** Remembers what the row's latest entry holds. */
    void keep(LogRecord record, long units) {
        if (units != 0) {
            row = record;
            held = units;
        }
    }

    boolean isHeld() {
        return held != 0;
    }

    boolean covers(long unit) {
        return (unit & ~held) == 0;
    }

    /** Whether there is a hold, and it is in an entry before this one. */
    boolean isOutgrownBy(Entry own) {
        return held != 0 && own.held == 0;
    }

    /** Lets go, unless what is held is this row. */
    @SuppressWarnings("ReferenceEquality")
    void releaseUnless(@Nullable LogRecord kept) {
        LogRecord record = row;
        if (held != 0 && record != null && record != kept) {
            if (thin.tryWrite(record, 0, 0)) {
                released();
            } else {
                release(record.latestEntry());
            }
        }
    }

    /** The thin row that was held, if any, no longer is. */
    void released() {
        held = 0;
    }

    /** Lets go of what a queued entry holds, if anything. */
    void release(Entry own) {
        if (held != 0) {
            update(own, 0, 0);
        }
    }

    /** Publishes a version in the queued entry that holds its columns, and lets go. */
    void update(Entry own, long unit, long columns) {
        core.latch(self.latchWord);
        core.writes(own);
        own.set(own.writes | unit, own.delta | columns, 0);
        unlatchAndWake();
    }

    /** Makes an entry whose read must start again conflict with nothing. */
    void abandon(Entry own) {
        core.latch(self.latchWord);
        core.writes(own);
        own.reads = 0;
        own.set(0, 0, 0);
        unlatchAndWake();
    }

    /**
     * Waits until a holder, whose latch the caller has, lets go. Returns false if this attempt is doomed, or if its entry
     * has lost its place meanwhile.
     */
    boolean unlatchAndAwait(Entry holding, Entry own) {
        Txn holder = holding.owner;
        Access rival = holding.access;
        core.writes(own);
        own.waiting = true;
        long word = core.load(holder.holdWord);
        if ((word & FIRST_WAITER) == 0) {
            core.store(holder.holdWord, word + self.worker + 1);
        } else {
            core.reads(holder.furtherWaiters);
            core.writes(holder.furtherWaiters);
            holder.furtherWaiters.addInt(self.worker);
            core.store(holder.holdWord, word | MORE_WAITERS);
        }
        core.unlatch(holder.latchWord);
        awaitedWord = holder.holdWord;
        awaitedCount = word & ~WAITERS;
        conflicts.with(own.access, rival);
        core.await(endedOrDoomed, Wait.ACCESS);

        core.latch(self.latchWord);
        core.writes(own);
        boolean placed = own.waiting;
        own.waiting = false;
        core.unlatch(self.latchWord);
        return placed && !Status.isDoomed(self.status.load(core));
    }

    private void unlatchAndWake() {
        held = 0;
        toWake.clear();
        long word = core.load(self.holdWord);
        if ((word & WAITERS) != 0) {
            core.store(self.holdWord, (word | WAITERS) + 1);
            toWake.addInt((int) (word & FIRST_WAITER) - 1);
        }
        if ((word & MORE_WAITERS) != 0) {
            core.reads(self.furtherWaiters);
            core.writes(self.furtherWaiters);
            toWake.addAll(self.furtherWaiters);
            self.furtherWaiters.clear();
        }
        core.unlatch(self.latchWord);
        for (int i = 0; i < toWake.size(); i++) {
            core.wake(toWake.getInt(i));
        }
    }
}
