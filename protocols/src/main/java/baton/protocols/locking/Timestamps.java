package baton.protocols.locking;

import baton.api.Attempt;
import baton.api.Core;
import baton.api.Protocol;
import baton.protocols.common.SharedWords;

/**
 * The priorities of transactions that retire locks: lower is older. They are either ages, or drawn from a shared
 * counter at a transaction's first conflict. As in the authors' code a retry draws a new one, since an old one would
 * wound all who came in meanwhile. Only the holder of the {@link StarvationGuard}'s token keeps its own, and so becomes
 * the oldest.
 */
public final class Timestamps {
    /** How many of the first {@link Locker#word}s it uses. */
    public static final int WORDS = 1;

    private static final int TIMESTAMP = 0;

    private static final long UNASSIGNED = 0;

    /** Leaves room to {@link #raise} one transaction to just behind another. */
    private static final long SPACING = 1 << 16;

    private final long counter;
    private final boolean dynamic;
    private final long token;
    private final int starvesAfter;

    public Timestamps(Protocol.Setup setup, boolean dynamic) {
        this.counter = setup.allocateWords(1);
        this.dynamic = dynamic;
        token = setup.allocateWords(1);
        starvesAfter = dynamic && setup.settings().get(Protocol.STARVATION_GUARD)
                ? StarvationGuard.STARVING_ABORTS
                : Integer.MAX_VALUE;
    }

    public long of(Core core, Locker locker) {
        return core.load(locker.word(TIMESTAMP));
    }

    public boolean isAssigned(Core core, Locker locker) {
        return of(core, locker) != UNASSIGNED;
    }

    /** Sets a timestamp, unless it is already higher. */
    public void raise(Core core, Locker locker, long timestamp) {
        SharedWords.raise(core, locker.word(TIMESTAMP), timestamp);
    }

    StarvationGuard guardOf(Attempt attempt) {
        return new StarvationGuard(attempt, token, starvesAfter);
    }

    void beginAttempt(Core core, Locker locker) {
        if (!locker.isFavoured()) {
            core.store(locker.word(TIMESTAMP), dynamic ? UNASSIGNED : locker.age());
        }
    }

    /** A request conflicts: the row's holders get their timestamps in order, and then the requester. */
    void assignAtConflict(Core core, LockTable table, Lock last, Locker requester) {
        if (!dynamic) {
            return;
        }
        // Where a holder is blocked there has been a conflict before, and every holder has its timestamp.
        if (!last.blocked) {
            Lock holder = last;
            for (Lock earlier = table.before(holder); earlier != null; earlier = table.before(holder)) {
                holder = earlier;
            }
            for (; holder != null; holder = holder.next) {
                assign(core, holder.locker);
            }
        }
        assign(core, requester);
    }

    private void assign(Core core, Locker locker) {
        if (!isAssigned(core, locker)) {
            core.compareAndSet(locker.word(TIMESTAMP), UNASSIGNED, core.getAndAdd(counter, SPACING) + SPACING);
        }
    }
}
