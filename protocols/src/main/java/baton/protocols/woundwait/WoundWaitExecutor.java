package baton.protocols.woundwait;

import baton.api.Attempt;
import baton.protocols.locking.Lock;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.StrictLocker;

/** The wound-wait rule on top of strict two-phase locking. */
final class WoundWaitExecutor extends StrictLocker {
    WoundWaitExecutor(Attempt attempt, Lockers lockers) {
        super(attempt, lockers);
    }

    @Override
    protected long rank(boolean upgrade) {
        return age();
    }

    @Override
    protected void onConflict(Lock lock, boolean exclusive) {
        Lock holder = table.lastHolder(lock);
        while (holder != null && holder.conflictsWith(exclusive)) {
            Lock previous = table.before(holder);
            if (holder.age() > age()) {
                evict(holder, WOUNDED, lock);
            }
            holder = previous;
        }
    }
}
