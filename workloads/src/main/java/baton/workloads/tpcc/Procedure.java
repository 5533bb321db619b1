package baton.workloads.tpcc;

import baton.api.Transaction;

/** One type of transaction at one terminal, with its current inputs, which {@code toString} describes. */
interface Procedure {
    void draw();

    void execute(Transaction txn);

    default boolean onlyReads() {
        return false;
    }

    /** Adds what the last {@link #execute} did. */
    default void committed(TpccLedger ledger) {}
}
