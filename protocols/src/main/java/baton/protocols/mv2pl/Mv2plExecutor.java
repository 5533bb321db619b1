package baton.protocols.mv2pl;

import baton.api.Attempt;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.StrictLocker;

/** Deadlock detection on top of strict two-phase locking. */
final class Mv2plExecutor extends StrictLocker {
    private final DeadlockSearch deadlocks;

    Mv2plExecutor(Attempt attempt, Lockers lockers) {
        super(attempt, lockers);
        deadlocks = new DeadlockSearch(core, table, conflicts);
    }

    @Override
    protected long rank(boolean upgrade) {
        return upgrade ? 0 : age();
    }

    @Override
    protected void beforeWait() {
        deadlocks.breakCyclesThrough(this);
    }

    @Override
    protected void afterWait() {
        deadlocks.awaitOtherSearches(this);
    }
}
