package baton.api;

import java.util.function.LongConsumer;

/** What the engine knows of a worker's current attempt. One object serves all its attempts. The engine implements this. */
public interface Attempt {
    Core core();

    /** Positive, unique, lower for older transactions, and kept across retries. Made of the clock and the worker. */
    long age();

    /** The transaction's place in {@link Scenario#transactionTypes}. */
    default int type() {
        return 0;
    }

    /** Its name there. */
    default String typeName() {
        return "";
    }

    /** See {@link Client#declaredPriority}. */
    default int priority() {
        return 0;
    }

    /** Whether the workload has promised that the transaction only reads. The engine lets no write of it through. */
    default boolean isReadOnly() {
        return false;
    }

    /** How many attempts of this transaction have aborted. */
    int aborts();

    /** When this attempt began, on the clock of {@link Core#now}. */
    long startedAt();

    /** How many rows the procedure said it would access, or 0. */
    int expectedAccesses();

    /** How many rows this attempt has accessed. */
    int accessCount();

    /** The accesses in the order of their first use. */
    Access access(int index);

    /** This worker's part of a count that results give under {@code counters}. Ask for it as the executor is created. */
    default Counter counter(String name) {
        return amount -> {};
    }

    /** The same for a largest value, which results give as {@code max-} and the name. */
    default LongConsumer maximum(String name) {
        return value -> {};
    }

    /** Ask for it as the executor is created. For a protocol that does not, the engine infers what conflicts it can. */
    default Conflicts conflicts() {
        return Conflicts.NONE;
    }

    /** This worker's off-heap versions, for a protocol that {@link Protocol#keepsVersions}. */
    default VersionStore versions() {
        throw new UnsupportedOperationException("this attempt has no version store");
    }
}
