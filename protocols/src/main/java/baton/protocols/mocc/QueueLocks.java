package baton.protocols.mocc;

import baton.api.Access;
import baton.api.Core;
import baton.api.Protocol;
import baton.api.Wait;
import java.util.function.BooleanSupplier;
import org.agrona.BitUtil;
import org.agrona.collections.IntArrayList;

/**
 * One worker's handle on a table of fair reader-writer locks, to which rows are hashed. A waiter spins on a word of its
 * own. A <i>request</i> is a lock's number times two, plus one if it is exclusive, so requests sort in canonical order.
 *
 * <pre>lock: | latch | readers, or -1 for a writer | first waiter | last waiter |      worker: | request | next waiter |</pre>
 */
final class QueueLocks {
    private static final int LATCH = 0;
    private static final int HOLDERS = 8;
    private static final int FIRST = 16;
    private static final int LAST = 24;
    private static final int REQUEST = 0;
    private static final int NEXT = 8;
    private static final int LINE = 64;
    private static final long WRITER = -1;
    private static final long GRANTED = -1;
    private static final long FIBONACCI = 0x9E3779B97F4A7C15L;

    /** Tables have locks of their own, in their order, which is the order of most procedures too. */
    private static final int TABLE_GROUPS = 8;

    /** Enough that two hot rows seldom share one. Waiters are named by their worker plus one. */
    record Shared(long locks, int perGroup, long workers) {
        static Shared create(Protocol.Setup setup) {
            int perGroup = Math.min(BitUtil.findNextPositivePowerOfTwo(8 * setup.workers() * setup.workers()), 1 << 14);
            return new Shared(
                    setup.allocateWords(TABLE_GROUPS * perGroup * LINE / Long.BYTES),
                    perGroup,
                    setup.allocateWords(setup.workers() * 2 * LINE / Long.BYTES));
        }
    }

    private final Core core;
    private final Shared shared;
    private final RequestedRows rows;
    private final BooleanSupplier isGranted;
    private final IntArrayList toWake = new IntArrayList();

    QueueLocks(Core core, Shared shared, RequestedRows rows) {
        this.rows = rows;
        this.core = core;
        this.shared = shared;
        long own = waiter(core.worker() + 1L);
        isGranted = () -> core.load(own + REQUEST) == GRANTED;
    }

    static boolean isExclusive(long request) {
        return (request & 1) != 0;
    }

    int requestFor(Access row, boolean exclusive) {
        int hash = (int) ((row.key() * FIBONACCI) >>> Integer.SIZE) & (shared.perGroup() - 1);
        return 2 * (row.table().id() % TABLE_GROUPS * shared.perGroup() + hash) + (exclusive ? 1 : 0);
    }

    /** Returns whether it has the lock, which it always has if it may wait. */
    boolean acquire(int request, boolean mayWait) {
        long lock = latch(request);
        boolean granted = core.load(lock + FIRST) == 0 && tryGrant(lock, request);
        if (!granted && mayWait) {
            enqueue(lock, request);
        }
        core.unlatch(lock + LATCH);
        if (!granted && mayWait) {
            rows.nameWait(request);
            core.await(isGranted, Wait.ACCESS);
        }
        return granted || mayWait;
    }

    /** Makes a shared lock exclusive, if nobody else has it. */
    boolean tryUpgrade(int request) {
        long lock = latch(request);
        boolean alone = core.load(lock + HOLDERS) == 1;
        if (alone) {
            core.store(lock + HOLDERS, WRITER);
        }
        core.unlatch(lock + LATCH);
        return alone;
    }

    void release(int request) {
        long lock = latch(request);
        core.store(lock + HOLDERS, isExclusive(request) ? 0 : core.load(lock + HOLDERS) - 1);
        long first = core.load(lock + FIRST);
        while (first != 0 && core.load(lock + HOLDERS) >= 0 && tryGrant(lock, core.load(waiter(first) + REQUEST))) {
            toWake.addInt((int) first);
            first = core.load(waiter(first) + NEXT);
        }
        core.store(lock + FIRST, first);
        core.unlatch(lock + LATCH);
        while (!toWake.isEmpty()) {
            int granted = toWake.popInt();
            core.store(waiter(granted) + REQUEST, GRANTED);
            core.wake(granted - 1);
        }
    }

    private boolean tryGrant(long lock, long request) {
        long holders = core.load(lock + HOLDERS);
        boolean compatible = isExclusive(request) ? holders == 0 : holders != WRITER;
        if (compatible) {
            core.store(lock + HOLDERS, isExclusive(request) ? WRITER : holders + 1);
        }
        return compatible;
    }

    private void enqueue(long lock, int request) {
        long self = core.worker() + 1L;
        core.store(waiter(self) + REQUEST, request);
        core.store(waiter(self) + NEXT, 0);
        core.store(core.load(lock + FIRST) == 0 ? lock + FIRST : waiter(core.load(lock + LAST)) + NEXT, self);
        core.store(lock + LAST, self);
    }

    private long latch(int request) {
        long lock = shared.locks() + (long) (request / 2) * LINE;
        core.latch(lock + LATCH);
        return lock;
    }

    private long waiter(long name) {
        return shared.workers() + (name - 1) * 2 * LINE;
    }
}
