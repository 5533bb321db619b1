package baton.engine.worker;

import baton.api.Core;
import baton.api.Protocol;
import java.util.function.BooleanSupplier;
import org.agrona.collections.IntArrayQueue;

/** Lets a limited number of workers run transactions. The others wait in the order of their arrival. */
final class Admission {
    private final int workers;
    private final long latch;
    /** For each worker, a word that is 1 while it is in the queue. */
    private final long[] queued;

    // Written under the latch.
    private final IntArrayQueue queue;
    private volatile int limit;
    private volatile int admitted;

    Admission(Protocol.Setup setup, int limit) {
        this.limit = limit;
        workers = setup.workers();
        latch = setup.allocateWords(1);
        queued = new long[workers];
        for (int worker = 0; worker < workers; worker++) {
            queued[worker] = setup.allocateWords(1);
        }
        queue = new IntArrayQueue(Math.max(IntArrayQueue.MIN_CAPACITY, workers + 1), -1);
    }

    /** Whether anyone can have to wait. */
    boolean isLimited() {
        return limit < workers;
    }

    /** Whether more workers are in than a lowered limit allows. */
    boolean isCrowded() {
        return admitted > limit;
    }

    /** The condition that a worker waits for after {@link #join}. */
    BooleanSupplier isAdmitted(Core core) {
        long word = queued[core.worker()];
        return () -> core.load(word) == 0;
    }

    /** Joins the end of the queue, giving up a place if it has one. */
    void join(Core core, boolean hasPlace) {
        core.store(queued[core.worker()], 1);
        core.latch(latch);
        queue.addInt(core.worker());
        admitNext(core, hasPlace ? 1 : 0);
    }

    void leave(Core core) {
        core.latch(latch);
        admitNext(core, 1);
    }

    void setLimit(Core core, int places) {
        do {
            core.latch(latch);
            limit = places;
        } while (admitNext(core, 0));
    }

    /** Fills one free place, and releases the latch before it tells the worker. Returns whether it filled one. */
    private boolean admitNext(Core core, int freed) {
        core.writes(queue);
        int next = admitted - freed < limit && !queue.isEmpty() ? queue.pollInt() : -1;
        int change = (next >= 0 ? 1 : 0) - freed;
        if (change != 0) {
            admitted += change;
        }
        core.unlatch(latch);
        if (next >= 0) {
            core.store(queued[next], 0);
            core.wake(next);
        }
        return next >= 0;
    }
}
