package baton.api;

import java.util.function.BooleanSupplier;

/**
 * One worker's view of the machine: shared words, latches, waiting, time and randomness. Natively each call inlines to
 * the bare instruction; the simulator and the conformance scheduler step in here. The engine implements this.
 *
 * <p>A word is the address of 64 shared bits, from {@link Access#word} or {@link Protocol.Setup#allocateWords}. Ordinary
 * fields may be shared too, if a latch guards them or a word publishes them. Only its own worker may call a core.
 */
public interface Core {
    /** This worker's number, from 0. */
    int worker();

    /** A volatile read. */
    long load(long word);

    /** A release write: earlier writes are visible before it, but a later {@link #load} may pass it. */
    void store(long word, long value);

    /** Atomic, and a full fence. */
    boolean compareAndSet(long word, long expected, long value);

    /** Atomic, and a full fence. */
    long getAndAdd(long word, long delta);

    /** Keeps later loads behind earlier stores. */
    void fence();

    /**
     * Takes the whole word as a short, non-reentrant spin lock; 0 means free. Never wait while holding one, and take
     * two only in a fixed order.
     */
    void latch(long word);

    void unlatch(long word);

    /**
     * Waits until the word no longer holds {@code value}, and returns what it holds. Nobody has to wake the waiter, so
     * natively this polls: use it for short waits, such as for a commit in progress.
     */
    long awaitChange(long word, long value, Wait kind);

    /**
     * Waits until the condition holds. Whoever makes it true must then {@link #wake} this worker. The condition only
     * loads words; keep it in a field, since a capturing lambda allocates.
     */
    void await(BooleanSupplier condition, Wait kind);

    /**
     * As {@link #await}, but gives up once {@link #now} reaches the deadline, or sooner under a scheduler that has no
     * real time. Returns whether the condition holds.
     */
    default boolean awaitUntil(BooleanSupplier condition, long deadline, Wait kind) {
        return condition.getAsBoolean();
    }

    /** Makes a worker look at its condition again. Harmless if it is not waiting. */
    void wake(int worker);

    /** Nanoseconds since the run began. Natively it costs about 30 ns: do not call it at each access. */
    long now();

    /** A number from 0 to {@code bound - 1}, from a seeded stream apart from the workload's inputs. */
    long random(long bound);

    /**
     * Reports that the protocol looked at {@code count} queue entries or graph edges of other workers that live in
     * ordinary objects. The simulator cannot see those, and charges for them here.
     */
    void visit(int count);

    /** Reports a read of an ordinary object that workers share, such as a queue entry. Natively it does nothing. */
    default void reads(Object shared) {}

    /** Reports a write to such an object, by its owner too. The simulator treats each object as one cache line. */
    default void writes(Object shared) {}
}
