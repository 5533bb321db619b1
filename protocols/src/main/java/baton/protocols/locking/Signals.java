package baton.protocols.locking;

import baton.api.Core;
import org.agrona.collections.LongArrayList;

/**
 * What one worker has to tell others once it has freed a row's latch. Each signal takes a cache line from another core,
 * which a hot row's latch should not wait for.
 */
final class Signals {
    /** In place of an attempt: the worker is only woken. */
    private static final int WAKE = -1;

    private final Core core;
    private final Lockers lockers;
    /** An attempt and its worker. */
    private final LongArrayList pending = new LongArrayList();

    Signals(Core core, Lockers lockers) {
        this.core = core;
        this.lockers = lockers;
    }

    void wake(int worker) {
        add(WAKE, worker);
    }

    /** Lowers the commit semaphore of the lock's attempt. That is a count, so a raise may overtake this. */
    void unblock(Lock lock) {
        add(lock.attempt, lock.locker.worker());
    }

    /** The last goes first: after a run of readers it is the writer, whom all further waiters wait for. */
    void send() {
        while (!pending.isEmpty()) {
            long signal = pending.popLong();
            int attempt = (int) (signal >> Integer.SIZE);
            if (attempt == WAKE) {
                core.wake((int) signal);
            } else {
                lockers.get((int) signal).status.releasePredecessor(core, attempt);
            }
        }
    }

    private void add(int attempt, int worker) {
        pending.pushLong(((long) attempt << Integer.SIZE) | worker);
    }
}
