package baton.api;

/** One worker's stream of transactions. Only {@link #describe} may allocate. */
public interface Client {
    /** Draws the inputs of the next transaction, and returns its index in {@link Scenario#transactionTypes}. */
    int next();

    /** How urgent the transaction that was last drawn is: 0, or more. Only protocols with priorities use it. */
    default int declaredPriority() {
        return 0;
    }

    /** Whether that transaction will neither write nor read for update. If it does, the run fails. */
    default boolean promisesReadOnly() {
        return false;
    }

    /** Runs the procedure on those inputs. It runs again after each abort, so it draws nothing and counts nothing. */
    void execute(Transaction txn);

    /** The last {@link #execute} committed: add what it did to the ledger. */
    default void committed() {}

    /** The current inputs, for the report of a failure. */
    default String describe() {
        return toString();
    }
}
