package baton.engine.stepping;

import baton.api.Rng;
import baton.api.Wait;
import baton.engine.core.EngineCore;
import baton.engine.store.Layout;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.agrona.UnsafeApi;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A core whose worker is a fiber, which a scheduler may stop before every shared-memory primitive. One worker runs at a
 * time. A waiter goes on only when it is woken, so a lost wake-up shows, and misuse of a latch throws.
 */
public abstract class SteppedCore extends EngineCore {
    /** Why a worker cannot go on. */
    private enum Obstacle {
        NONE,
        LATCH,
        WORD,
        WAKE_UP
    }

    private final List<? extends SteppedCore> peers;
    private final Rng rng;
    private final LongArrayList latches = new LongArrayList();

    private Obstacle obstacle = Obstacle.NONE;
    private Wait waitKind = Wait.ACCESS;
    private long awaitedWord;
    private long awaitedValue;
    private long deadline;
    private @Nullable BooleanSupplier condition;
    private boolean woken;

    /** Set while the scheduler looks at this worker's condition from outside its fiber. */
    private boolean inspected;

    /** {@code peers} holds all the cores of the run, by worker, once it starts. */
    protected SteppedCore(int worker, List<? extends SteppedCore> peers, Rng rng) {
        super(worker);
        this.peers = peers;
        this.rng = rng;
    }

    /** The worker is about to make a primitive. The scheduler may run others first. */
    protected abstract void before(Primitive primitive);

    /** Suspends the worker until {@link #canRun}, or for less. */
    protected abstract void block();

    /** The worker has made a primitive on a word, in which it found this value. */
    protected void used(Primitive primitive, long word, long found) {}

    /** The worker has copied one column. */
    protected void copied(Primitive primitive, Layout layout, long from, long to, long column) {}

    /** The worker has woken another. */
    protected void woke(int other) {}

    /** Whether whatever the worker last waited for has happened. */
    public final boolean canRun() {
        return switch (obstacle) {
            case NONE -> true;
            case LATCH -> UnsafeApi.getLong(awaitedWord) == 0;
            case WORD -> UnsafeApi.getLong(awaitedWord) != awaitedValue;
            case WAKE_UP -> woken || now() >= deadline;
        };
    }

    /** When the worker's wait ends by itself, or {@code Long.MAX_VALUE}. */
    public final long deadline() {
        return obstacle == Obstacle.WAKE_UP ? deadline : Long.MAX_VALUE;
    }

    /** Whether the worker sleeps although its condition holds. */
    public final boolean missedWakeUp() {
        inspected = true;
        try {
            return !canRun() && obstacle == Obstacle.WAKE_UP && condition != null && condition.getAsBoolean();
        } finally {
            inspected = false;
        }
    }

    public final boolean holdsLatch() {
        return !latches.isEmpty();
    }

    /** What the worker waits for, as in "waits to commit". */
    public final String describeWait() {
        return switch (obstacle) {
            case NONE -> "runs";
            case LATCH -> "waits for a latch of worker " + (UnsafeApi.getLong(awaitedWord) - 1);
            case WORD, WAKE_UP -> waitKind == Wait.COMMIT ? "waits to commit" : "waits for a row";
        };
    }

    @Override
    public final long load(long word) {
        long found = reach(Primitive.LOAD, word);
        return leave(Primitive.LOAD, word, found, found);
    }

    @Override
    public final void store(long word, long value) {
        leave(Primitive.STORE, word, reach(Primitive.STORE, word), value);
    }

    @Override
    public final boolean compareAndSet(long word, long expected, long value) {
        long found = reach(Primitive.COMPARE_AND_SET, word);
        return leave(Primitive.COMPARE_AND_SET, word, found, found == expected ? value : found) == expected;
    }

    @Override
    public final long getAndAdd(long word, long delta) {
        long found = reach(Primitive.GET_AND_ADD, word);
        return leave(Primitive.GET_AND_ADD, word, found, found + delta);
    }

    @Override
    public final void fence() {
        reach(Primitive.FENCE);
    }

    @Override
    public final void latch(long word) {
        reach(Primitive.LATCH);
        if (latches.containsLong(checked(word))) {
            throw new IllegalStateException("worker " + worker() + " takes a latch that it already holds");
        }
        awaitedWord = word;
        waitOut(Obstacle.LATCH);
        leave(Primitive.LATCH, word, 0, worker() + 1L);
        latches.addLong(word);
    }

    @Override
    public final void unlatch(long word) {
        reach(Primitive.UNLATCH);
        if (!latches.removeLong(word)) {
            throw new IllegalStateException("worker " + worker() + " frees a latch that it does not hold");
        }
        leave(Primitive.UNLATCH, word, worker() + 1L, 0);
    }

    @Override
    public final long awaitChange(long word, long value, Wait kind) {
        reach(Primitive.AWAIT);
        if (UnsafeApi.getLong(checked(word)) == value) {
            beginWait(kind);
            awaitedWord = word;
            awaitedValue = value;
            waitOut(Obstacle.WORD);
        }
        used(Primitive.AWAIT, word, value);
        return UnsafeApi.getLong(word);
    }

    @Override
    public final void await(BooleanSupplier until, Wait kind) {
        awaitUntil(until, Long.MAX_VALUE, kind);
    }

    @Override
    public final boolean awaitUntil(BooleanSupplier until, long latest, Wait kind) {
        reach(Primitive.AWAIT);
        while (true) {
            woken = false;
            if (until.getAsBoolean()) {
                return true;
            }
            if (now() >= latest) {
                return false;
            }
            beginWait(kind);
            condition = until;
            deadline = latest;
            waitOut(Obstacle.WAKE_UP);
        }
    }

    @Override
    public final void wake(int worker) {
        reach(Primitive.WAKE);
        peers.get(worker).rouse();
        woke(worker);
    }

    /** Makes the worker look at its condition again, as one that spins may at any time. */
    public final void rouse() {
        woken = true;
    }

    @Override
    public final long random(long bound) {
        return rng.nextLong(bound);
    }

    @Override
    public final void visit(int count) {}

    @Override
    public final void pause(long nanos) {}

    @Override
    public final void copyIn(Layout layout, long shared, long image, long columns) {
        copy(layout, shared, image, columns, Primitive.COPY_IN);
    }

    @Override
    public final void copyOut(Layout layout, long image, long shared, long columns) {
        copy(layout, image, shared, columns, Primitive.COPY_OUT);
    }

    @Override
    public final void step() {
        reach(Primitive.INDEX);
    }

    private void copy(Layout layout, long from, long to, long columns, Primitive primitive) {
        for (long rest = columns; rest != 0; rest &= rest - 1) {
            reach(primitive);
            layout.copy(from, to, Long.lowestOneBit(rest));
            copied(primitive, layout, from, to, Long.lowestOneBit(rest));
        }
    }

    private void reach(Primitive primitive) {
        if (!inspected) {
            before(primitive);
        }
    }

    /** Returns what the word holds once it is the worker's turn. Nobody else runs before its next primitive. */
    private long reach(Primitive primitive, long word) {
        reach(primitive);
        return UnsafeApi.getLong(checked(word));
    }

    /** Leaves a value in the word, and returns the one that was found there. */
    private long leave(Primitive primitive, long word, long found, long value) {
        UnsafeApi.putLong(word, value);
        if (!inspected) {
            used(primitive, word, found);
        }
        return found;
    }

    private void beginWait(Wait kind) {
        if (holdsLatch()) {
            throw new IllegalStateException("worker " + worker() + " waits while it holds a latch");
        }
        waitKind = kind;
    }

    private void waitOut(Obstacle next) {
        obstacle = next;
        while (!canRun()) {
            block();
        }
        obstacle = Obstacle.NONE;
    }

    /** Catches the commonest wild addresses, such as an unset field, before they crash the JVM. */
    private static long checked(long word) {
        if (word < 1 << 16 || word % Long.BYTES != 0) {
            throw new IllegalArgumentException(word + " is not the address of a word");
        }
        return word;
    }
}
