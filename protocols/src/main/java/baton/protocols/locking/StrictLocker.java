package baton.protocols.locking;

import baton.api.Attempt;
import baton.api.Outcome;

/** Strict two-phase locking: every lock is held to the end of its attempt. A subclass deals with deadlock. */
public abstract class StrictLocker extends Locker {
    protected StrictLocker(Attempt attempt, Lockers lockers) {
        super(attempt, lockers);
    }

    /** The request's place among the waiters: lower ranks go first, and equal ranks in order of arrival. */
    protected abstract long rank(boolean upgrade);

    /** A request cannot be granted at once. Called under the row's latch, before it joins the waiters. */
    protected void onConflict(Lock lock, boolean exclusive) {}

    /** Returns OK if such a request may wait, or else names the conflict and says why its attempt aborts. Called under the latch. */
    protected Outcome mayWait(Lock lock, boolean exclusive) {
        return Outcome.OK;
    }

    /** Names the row's last holder as the rival. Call it under the latch. */
    protected final void nameHolder(Lock lock) {
        nameConflict(lock, table.peekRival(conflicts, lock));
    }

    /** The request is among the waiters, and the latch is free. */
    protected void beforeWait() {}

    /** The wait has ended, with a grant or with the attempt's doom. */
    protected void afterWait() {}

    @Override
    protected final Outcome written(Lock lock, long columns) {
        return Outcome.OK;
    }

    @Override
    public final Outcome commit() {
        if (!status.tryCommit(core, attemptNumber)) {
            return outcome();
        }
        installAndRelease();
        return Outcome.OK;
    }

    @Override
    final Outcome acquire(Lock lock, boolean exclusive, long columns) {
        boolean sufficient = lock.requested && (lock.exclusive || !exclusive);
        if (!sufficient && !tryThin(lock, exclusive, false) && !contend(lock, exclusive)) {
            return outcome();
        }
        if (columns != 0) {
            lock.access.fetch(columns);
        }
        return outcome();
    }

    @Override
    final void removeHolder(Lock lock, boolean committed) {
        table.remove(lock);
    }

    @Override
    final boolean tryGrant(Lock wanted) {
        return grantIfCompatible(wanted, wanted.wantsExclusive);
    }

    /** Requests a row through its queue, and frees its latch. Returns false if the attempt is doomed. */
    private boolean contend(Lock lock, boolean exclusive) {
        core.reads(lock);
        boolean mustWait = false;
        if (!isDoomed(core) && !grantAtOnce(lock, exclusive)) {
            Outcome verdict = mayWait(lock, exclusive);
            if (verdict.isAbort()) {
                table.unlatch(lock);
                status.doom(core, attemptNumber, verdict);
                return false;
            }
            onConflict(lock, exclusive);
            mustWait = enqueue(lock, exclusive, rank(lock.held));
        }
        table.unlatch(lock);
        if (mustWait) {
            beforeWait();
            awaitGrant(lock);
            afterWait();
        }
        return !isDoomed(core);
    }

    /** Only an upgrade may pass waiters here: they all wait for its shared lock anyway. */
    private boolean grantAtOnce(Lock lock, boolean exclusive) {
        return (lock.held || !table.hasWaiters(lock)) && grantIfCompatible(lock, exclusive);
    }

    private boolean grantIfCompatible(Lock lock, boolean exclusive) {
        Lock last = table.lastHolder(lock);
        boolean alone = last == null || (last == lock && lock.previous == null);
        if (last != null && !alone && last.conflictsWith(exclusive)) {
            return false;
        }
        if (!lock.held) {
            table.append(lock);
        }
        core.writes(lock);
        lock.exclusive = exclusive;
        return true;
    }
}
