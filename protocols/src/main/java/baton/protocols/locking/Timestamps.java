package baton.protocols.locking;

import baton.api.Core;
import baton.api.Protocol;

/**
 * The priorities of transactions that retire locks: lower is older. They are either ages, or drawn from a shared
 * counter at a transaction's first conflict. As in the authors' code a retry draws a new one; but under the starvation guard, a transaction that has aborted often keeps its own, and so becomes the oldest.
 */
public final class Timestamps {
    /** How many of the first {@link Locker#word}s it uses. */
    public static final int WORDS = 1;

    /** The aborts after which the starvation guard helps a transaction. */
    public static final int STARVING_ABORTS = 8;

    private static final int TIMESTAMP = 0;

    private static final long UNASSIGNED = 0;

    /** Leaves room to {@link #raise} one transaction to just behind another. */
    private static final long SPACING = 1 << 16;

    private final long counter;
    private final boolean dynamic;
    private final boolean guard;

    public Timestamps(Protocol.Setup setup, boolean dynamic) {
        this.counter = setup.allocateWords(1);
        this.dynamic = dynamic;
        guard = setup.settings().get(Protocol.STARVATION_GUARD);
    }

    public long of(Core core, Locker locker) {
        return core.load(locker.word(TIMESTAMP));
    }

    public boolean isAssigned(Core core, Locker locker) {
        return of(core, locker) != UNASSIGNED;
    }

    /** Sets a timestamp, unless it is already higher. */
    public void raise(Core core, Locker locker, long timestamp) {
        long current = of(core, locker);
        while (current < timestamp && !core.compareAndSet(locker.word(TIMESTAMP), current, timestamp)) {
            current = of(core, locker);
        }
    }

    public boolean isStarving(Locker locker) {
        return guard && locker.aborts() >= STARVING_ABORTS;
    }

    void beginAttempt(Core core, Locker locker) {
        if (!dynamic || !isStarving(locker)) {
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
