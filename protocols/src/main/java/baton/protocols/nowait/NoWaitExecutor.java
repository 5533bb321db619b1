package baton.protocols.nowait;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.protocols.locking.Lock;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.StrictLocker;

/** Strict two-phase locking with no waiters. */
final class NoWaitExecutor extends StrictLocker {
    private static final Outcome LOCKED = Outcome.abort("locked");

    NoWaitExecutor(Attempt attempt, Lockers lockers) {
        super(attempt, lockers);
    }

    @Override
    protected long rank(boolean upgrade) {
        return age();
    }

    @Override
    protected Outcome mayWait(Lock lock, boolean exclusive) {
        nameHolder(lock);
        return LOCKED;
    }
}
