package baton.workloads.ycsb;

import baton.workloads.Invariant;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/** The values that one worker writes, and what its committed transactions did to the table. */
final class YcsbLedger {
    private static final int WORKER_BITS = 12;
    private static final int REMEMBERED = 256;

    private final int worker;

    /** A ring of the latest writes, by their count: the register, or its complement if the attempt was aborted. */
    private final long[] registers = new long[REMEMBERED];

    private long writes;
    /** The writes after this many are those of an attempt that has not committed. */
    private long settled;

    private long attemptChange;
    private long change;
    private long inserts;
    private int attemptDeletes;
    private long deletes;

    YcsbLedger(int worker) {
        this.worker = worker;
    }

    void beginAttempt() {
        for (long write = Math.max(settled, writes - REMEMBERED) + 1; write <= writes; write++) {
            registers[slot(write)] = ~registers[slot(write)];
        }
        settled = writes;
        attemptChange = 0;
        attemptDeletes = 0;
    }

    void delete(boolean foundRow) {
        attemptDeletes += foundRow ? 1 : 0;
    }

    /** Returns a value that no other write of any attempt has, to replace {@code old}. */
    long write(long register, long old) {
        writes++;
        registers[slot(writes)] = register;

        attemptChange += valueOf(writes) - old;
        return valueOf(writes);
    }

    void commit(int insertedRows) {
        change += attemptChange;
        inserts += insertedRows;
        deletes += attemptDeletes;
        settled = writes;
    }

    /** The sum of new minus old values, modulo 2<sup>64</sup>. It means nothing after blind writes or deletes. */
    long change() {
        return change;
    }

    long inserts() {
        return inserts;
    }

    long deletes() {
        return deletes;
    }

    /**
     * What can be said even of blind writes: an aborted one is not stored, and nothing older hides a committed one.
     *
     * @param deleted whether a register's row is gone, and so says nothing
     */
    void checkLatestWrites(LongUnaryOperator store, LongPredicate deleted, Invariant invariant) {
        for (long write = Math.max(1, writes - REMEMBERED + 1); write <= writes; write++) {
            long entry = registers[slot(write)];
            boolean committed = entry >= 0 && write <= settled;
            long register = entry >= 0 ? entry : ~entry;
            long value = valueOf(write);
            long stored = store.applyAsLong(register);
            boolean older = stored == 0 || (stored < value && (stored & ((1 << WORKER_BITS) - 1)) == worker);
            if (committed && older && !deleted.test(register)) {
                invariant.violated(
                        "register %d holds %d after worker %d committed %d", register, stored, worker, value);
            } else if (!committed && stored == value) {
                invariant.violated("register %d holds %d, which worker %d never committed", register, stored, worker);
            }
        }
    }

    private long valueOf(long write) {
        return write << WORKER_BITS | worker;
    }

    private static int slot(long write) {
        return (int) write & (REMEMBERED - 1);
    }
}
