package baton.protocols.locking;

import baton.api.Access;
import baton.api.Core;
import baton.api.Wait;
import java.util.function.IntToLongFunction;

/**
 * One worker's way past the latch and the queue of a row that nobody else uses. The word that would name the end of the
 * queue names the row's only user instead, so an access costs one atomic. A second transaction inflates the word into a
 * queue, with the first one's entry in it.
 *
 * <pre>
 * free:   0
 * thin:   | 1 | 0 | attempt: 29 | worker: 12 | access: 20 | busy: 1 |
 * queued: | 0 | 1 | the protocol's: 62 |
 * </pre>
 *
 * <p>Releasing costs no atomic at all. Before it inflates, a transaction marks the owner's gate as exposed. An ending
 * attempt that closes its gate first knows that none of its words has changed or can, and frees them with plain stores.
 */
public final class ThinLocks {
    /** Set in the word for as long as the row has a queue. Only the holder of the row's latch changes such a word. */
    public static final long QUEUED = 1L << 62;

    /** The owner is changing its entry or installing, and others wait as they would for the latch. */
    private static final long BUSY = 1;

    private static final int ACCESS_SHIFT = 1;
    private static final int WORKER_SHIFT = 21;
    private static final int ATTEMPT_SHIFT = 33;
    private static final long ACCESS_AND_BUSY = (1L << WORKER_SHIFT) - 1;

    // An open gate is its attempt's thin word without an access. These mark the other two states.
    private static final long EXPOSED = 1;
    private static final long CLOSED = 2;

    private final Core core;
    private final IntToLongFunction gates;
    private final ContendedRows contended = new ContendedRows();
    private long gate;
    private long open;
    private boolean taken;
    private boolean closed;

    /** {@code gates} gives the address of a shared word for each worker, best on the line of its status. */
    public ThinLocks(Core core, IntToLongFunction gates) {
        this.core = core;
        this.gates = gates;
    }

    public static int worker(long thin) {
        return (int) (thin >>> WORKER_SHIFT) & ((1 << (ATTEMPT_SHIFT - WORKER_SHIFT)) - 1);
    }

    /** The row's place among the accesses of its owner. */
    public static int access(long thin) {
        return (int) (thin & ACCESS_AND_BUSY) >>> ACCESS_SHIFT;
    }

    /** Opens the gate for a new attempt. */
    public void begin(int attempt) {
        gate = gates.applyAsLong(core.worker());
        open = (Long.MIN_VALUE | (long) attempt << ATTEMPT_SHIFT | (long) core.worker() << WORKER_SHIFT) & ~QUEUED;
        core.store(gate, open);
        taken = false;
        closed = false;
    }

    /** Takes a free row. Fill in its entry first, since another worker may put that in a queue at any time after. */
    public boolean tryTake(Access row, long word, int access) {
        if (contended.contains(row) || !core.compareAndSet(word, 0, thin(access))) {
            return false;
        }
        taken = true;
        return true;
    }

    /** Keeps others from a row that was taken, until {@link #leave} or {@link #free}. Fails if it has been inflated. */
    public boolean tryEnter(long word, int access) {
        return closed || core.compareAndSet(word, thin(access), thin(access) | BUSY);
    }

    public void leave(long word, int access) {
        core.store(word, thin(access));
    }

    /** Frees a row that has been entered. */
    public void free(long word) {
        core.store(word, 0);
    }

    /** The attempt is ending, and waits for nobody any more. Returns whether all that it took is still thin. */
    public boolean close() {
        closed = taken && core.load(gate) == open && core.compareAndSet(gate, open, open | CLOSED);
        return closed;
    }

    /** Frees a row that was taken. Fails if it has been inflated. */
    public boolean tryRelease(long word, int access) {
        if (closed) {
            free(word);
            return true;
        }
        return core.compareAndSet(word, thin(access), 0);
    }

    /**
     * Latches a row and makes its word {@link #QUEUED}. If that was thin, it returns it, and the caller must put its
     * owner's entry in the queue; otherwise it returns 0. It may wait for that owner, so call it with no latch.
     *
     * @param first whether this is the attempt's first access to the row
     */
    public long latchQueue(Access row, long latch, long word, boolean first) {
        core.latch(latch);
        long found = core.load(word);
        if (first) {
            contended.note(row, found != 0);
        }
        for (; found <= 0; found = core.load(word)) {
            if (found != 0 && !expose(found)) {
                core.unlatch(latch);
                core.awaitChange(word, found, Wait.ACCESS);
                core.latch(latch);
            } else if (core.compareAndSet(word, found, QUEUED)) {
                return found;
            }
        }
        return 0;
    }

    /** Tells the owner of a thin word that it may be inflated. Fails if the owner is about to change the word. */
    private boolean expose(long thin) {
        if ((thin & BUSY) != 0) {
            return false;
        }
        long ownersGate = gates.applyAsLong(worker(thin));
        long ownerOpen = thin & ~ACCESS_AND_BUSY;
        return core.compareAndSet(ownersGate, ownerOpen, ownerOpen | EXPOSED)
                || core.load(ownersGate) == (ownerOpen | EXPOSED);
    }

    private long thin(int access) {
        return open | (long) access << ACCESS_SHIFT;
    }
}
