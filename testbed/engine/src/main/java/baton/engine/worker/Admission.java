package baton.engine.worker;

import baton.api.Core;
import baton.api.Protocol;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import org.agrona.collections.IntArrayQueue;

/** Lets a limited number of workers run transactions. The others wait in the order of their arrival. Those that are in give way to starving transactions. */
final class Admission {
    private final int workers;
    private final long latch;
    /** For each worker, a word that is 1 while it is in the queue. */
    private final long[] queued;

    // Written under the latch.
    private final IntArrayQueue queue;
    private volatile int limit;
    private volatile int admitted;

    /** How many workers have a starving transaction. While any has, the others make no attempt. */
    private final AtomicInteger starving = new AtomicInteger();
    /** For each worker, 1 while it gives way to those. */
    private final AtomicIntegerArray givingWay;

    Admission(Protocol.Setup setup, int limit) {
        this.limit = limit;
        workers = setup.workers();
        latch = setup.allocateWords(1);
        queued = new long[workers];
        for (int worker = 0; worker < workers; worker++) {
            queued[worker] = setup.allocateWords(1);
        }
        givingWay = new AtomicIntegerArray(workers);
        queue = new IntArrayQueue(Math.max(IntArrayQueue.MIN_CAPACITY, workers + 1), -1);
    }

    /** Whether anyone can have to wait. */
    boolean isLimited() {
        return limit < workers;
    }

    /** The places for each worker. */
    double share() {
        return (double) limit / workers;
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

    boolean hasStarving() {
        return starving.get() != 0;
    }

    /** The condition of {@link #giveWay}. */
    BooleanSupplier isClear(Core core) {
        return () -> givingWay.get(core.worker()) == 0 || !hasStarving();
    }

    /** Waits until there has been a moment at which no transaction starved. */
    void giveWay(WorkerCore core, BooleanSupplier isClear) {
        givingWay.set(core.worker(), 1);
        core.holdBack(isClear);
        givingWay.set(core.worker(), 0);
    }

    void countStarving(Core core, int change) {
        if (starving.addAndGet(change) == 0) {
            for (int worker = 0; worker < workers; worker++) {
                if (givingWay.get(worker) != 0) {
                    givingWay.set(worker, 0);
                    core.wake(worker);
                }
            }
        }
    }

    /** Fills one free place, and releases the latch before it tells the worker. Returns whether it filled one. */
    private boolean admitNext(Core core, int freed) {
        core.writes(queue);
        int next = admitted - freed < limit && !queue.isEmpty() ? queue.pollInt() : -1;
        int now = admitted - freed + (next >= 0 ? 1 : 0);
        if (now != admitted) {
            admitted = now;
        }
        core.unlatch(latch);
        if (next >= 0) {
            core.store(queued[next], 0);
            core.wake(next);
        }
        return next >= 0;
    }
}
