package baton.engine.worker;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.agrona.collections.IntArrayQueue;

/**
 * Keeps hundreds of workers from aborting each other for ever, under any protocol. It trips when no transaction has
 * finished for a while, and more than {@link #CROWD} different workers have aborted meanwhile. From then on every worker
 * that aborts is held back, except the one that tripped it. So each other worker aborts at most once more before that
 * one runs alone, and a lone attempt finishes. Each finished transaction lets one worker back in, first come first.
 *
 * <p>Like the tallies it belongs to the testbed, so the simulator charges nothing for its counting.
 */
final class LivelockGuard {
    /** One commit can rightly abort all other workers, so the guard leaves runs of up to this many alone. */
    static final int CROWD = 128;
    /** A worker is counted at most this often, so that the count does not become a hot line of its own. */
    private static final long COUNT_NANOS = 100_000;

    // A protocol that is only slow finishes a transaction more often than this, and its figures should be its own.
    private static final long PATIENCE_NANOS = 250_000;
    private static final int PATIENCE_ROUND_TRIPS = 64;

    // A round ends when a transaction finishes. The state is the round, a flag, and the workers that aborted in it.
    private static final long ROUND = 1 << 16;
    private static final long TRIPPED = 1 << 15;

    private final long patience;
    private final AtomicLong state = new AtomicLong();
    private volatile long firstAbortAt;
    /** For each worker, 1 while it is held. */
    private final AtomicIntegerArray held;

    // Written under this object's lock.
    private final IntArrayQueue queue;
    private volatile int queued;

    LivelockGuard(int workers, long rtt) {
        patience = PATIENCE_NANOS + PATIENCE_ROUND_TRIPS * rtt;
        held = new AtomicIntegerArray(workers);
        queue = new IntArrayQueue(workers + 1, -1);
    }

    /** One worker's side of the guard. */
    final class Member {
        private final WorkerCore core;
        private final BooleanSupplier isReleased;
        private long countedIn = -1;
        private long countedAt = -COUNT_NANOS;
        private long trippedIn = -1;

        Member(WorkerCore core) {
            this.core = core;
            isReleased = () -> held.get(core.worker()) == 0;
        }

        /** The worker has aborted, or joins late. Returns, when it may make an attempt, whether it was held. */
        boolean holdsBack(long now) {
            long seen = state.get();
            if (seen / ROUND != countedIn && now - countedAt >= COUNT_NANOS) {
                seen = state.incrementAndGet();
                countedIn = seen / ROUND;
                countedAt = now;
                if (seen % ROUND == 1) {
                    firstAbortAt = now;
                }
            }
            if (!isTripped(seen)
                    && seen % ROUND > CROWD
                    && now - firstAbortAt > patience
                    && state.compareAndSet(seen, seen | TRIPPED)) {
                trippedIn = seen / ROUND;
            }
            seen = state.get();
            if (!isTripped(seen) || trippedIn == seen / ROUND || !hold(core.worker(), seen / ROUND)) {
                return false;
            }
            core.holdBack(isReleased);
            return true;
        }

        /** A transaction has finished, or its worker has stopped. */
        void finished() {
            long seen = state.get();
            if (seen % ROUND != 0) {
                seen = state.getAndUpdate(before -> (before / ROUND + 1) * ROUND);
            }
            int next = isTripped(seen) || queued > 0 ? release() : -1;
            if (next >= 0) {
                core.wake(next);
            }
        }
    }

    private static boolean isTripped(long state) {
        return (state & TRIPPED) != 0;
    }

    /** Fails if the round is over, since the worker that tripped the guard may then have gone. */
    private synchronized boolean hold(int worker, long round) {
        if (state.get() / ROUND != round) {
            return false;
        }
        held.set(worker, 1);
        queue.addInt(worker);
        queued = queue.size();
        return true;
    }

    /** Returns the worker to wake, or -1. */
    private synchronized int release() {
        int next = queue.pollInt();
        queued = queue.size();
        if (next >= 0) {
            held.set(next, 0);
        }
        return next;
    }
}
