package baton.protocols.waitdie;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.protocols.locking.Lock;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.StrictLocker;

/** The wait-die rule on top of strict two-phase locking. */
final class WaitDieExecutor extends StrictLocker {
    private static final Outcome DIED = Outcome.abort("died");

    WaitDieExecutor(Attempt attempt, Lockers lockers) {
        super(attempt, lockers);
    }

    /** The youngest goes first, so that nobody waits behind an older one. */
    @Override
    protected long rank(boolean upgrade) {
        return -age();
    }

    @Override
    protected Outcome mayWait(Lock lock, boolean exclusive) {
        // All waiters wait for the shared lock of an upgrade, so they are older, and it goes before them.
        Lock oldestWaiter = lock.isHeld() ? null : table.lastWanted(lock);
        if (oldestWaiter != null && oldestWaiter.age() < age()) {
            nameConflict(lock, oldestWaiter);
            return DIED;
        }
        Lock holder = table.lastHolder(lock);
        for (; holder != null && holder.conflictsWith(exclusive); holder = table.before(holder)) {
            if (holder.age() < age()) {
                nameConflict(lock, holder);
                return DIED;
            }
        }
        return Outcome.OK;
    }
}
