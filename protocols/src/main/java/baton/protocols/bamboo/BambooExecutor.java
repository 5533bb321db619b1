package baton.protocols.bamboo;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.api.Wait;
import baton.protocols.locking.Lock;
import baton.protocols.locking.Locker;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.RetiringLocker;
import baton.protocols.locking.Timestamps;

/** Bamboo's two rules: wound the younger, and retire a write unless it comes too late to help anybody. */
final class BambooExecutor extends RetiringLocker {
    private final double delta;

    /** Whether the attempt has written rows without retiring them. */
    private boolean keepsWrites;

    BambooExecutor(
            Attempt attempt,
            Lockers lockers,
            Timestamps timestamps,
            boolean readRetire,
            boolean readersPass,
            double delta) {
        super(attempt, lockers, timestamps, readRetire, readersPass);
        this.delta = delta;
    }

    @Override
    public void begin() {
        super.begin();
        keepsWrites = false;
    }

    @Override
    protected void onConflict(Lock lock, boolean exclusive) {
        wound(lock, exclusive);
    }

    @Override
    protected boolean mustWound(Locker requester, Locker holder) {
        return isOlder(requester, holder);
    }

    @Override
    protected Outcome written(Lock lock, long columns) {
        if (!lock.isRetired() && isAmongLastAccesses()) {
            keep(lock, columns);
            keepsWrites = true;
        } else {
            retire(lock, columns);
        }
        return outcome();
    }

    /** The writes that were kept retire after all, if the commit is not as near as it seemed. */
    @Override
    protected void beforeCommitWait() {
        if (!keepsWrites) {
            return;
        }
        long now = core.now();
        long deadline = now + (long) (delta * (double) (now - attempt.startedAt()));
        if (core.awaitUntil(commitDecided, deadline, Wait.COMMIT)) {
            return;
        }
        keepsWrites = false;
        for (int i = 0; i < attempt.accessCount(); i++) {
            Lock lock = entry(i);
            if (lock.isWritten() && !lock.isRetired()) {
                retire(lock, 0);
            }
        }
    }

    /** The authors' threshold on an access's place, from 0. The hint of a procedure that has passed it is ignored. */
    private boolean isAmongLastAccesses() {
        int expected = attempt.expectedAccesses();
        int place = attempt.accessCount() - 1;
        return place < expected && place > (int) (expected * (1 - delta));
    }
}
