package baton.bench;

import baton.api.Client;
import baton.api.Row;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.point.Catalog;
import baton.engine.threads.NativeCore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Uncontended transactions on rows in the cache, so that what differs is the protocol. The cost of a read or an update,
 * with its share of the commit, is that transaction's time less the empty one's.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class ProtocolBenchmark extends Microbenchmark implements Client {
    private static final int ROWS = 128;

    @Param({
        "none",
        "silo",
        "tictoc",
        "wound-wait",
        "bamboo",
        "rebirth-retire",
        "mv2pl",
        "rcc",
        "rcc-w",
        "rcc-d",
        "rcc-c",
        "rcc-o"
    })
    public String protocol;

    private AttemptRunner attempts;
    private long clock;
    private int reads;
    private int updates;
    private long sum;

    @Setup
    public void start() {
        Instance instance = OneTable.instance(Catalog.builtIn().protocol(protocol), ROWS, 1, MEMORY);
        attempts = instance.attempts(NativeCore.spinning(1).get(0));
    }

    @Benchmark
    public long commitEmpty() {
        return run(0, 0);
    }

    @Benchmark
    public long readAndCommit() {
        return run(1, 0);
    }

    @Benchmark
    public long updateAndCommit() {
        return run(0, 1);
    }

    @Benchmark
    public long eightOfEachAndCommit() {
        return run(8, 8);
    }

    @Override
    public int next() {
        return 0;
    }

    @Override
    public void execute(Transaction txn) {
        for (int i = 0; i < reads + updates; i++) {
            long key = (clock + 7L * i) & (ROWS - 1);
            if (i < reads) {
                sum += txn.read(OneTable.TABLE, key, OneTable.VALUE.bit()).getLong(OneTable.VALUE);
            } else {
                Row row = txn.readForUpdate(OneTable.TABLE, key, OneTable.VALUE.bit());
                txn.update(row).putLong(OneTable.VALUE, row.getLong(OneTable.VALUE) + 1);
            }
        }
    }

    private long run(int readCount, int updateCount) {
        reads = readCount;
        updates = updateCount;
        attempts.newTransaction(++clock);
        if (attempts.run(this, clock).isAbort()) {
            throw new IllegalStateException(protocol + " aborted a transaction that ran alone");
        }
        return sum;
    }
}
