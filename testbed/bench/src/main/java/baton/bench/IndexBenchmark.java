package baton.bench;

import baton.api.Rng;
import baton.engine.store.RowFormat;
import baton.engine.store.StoredTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Look-ups of random keys, in a table that fits the cache and in one that does not. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class IndexBenchmark extends Microbenchmark {
    @Param({"1000", "1000000"})
    public long rows;

    private final Rng rng = new Rng(1, 0);
    private final long[] found = new long[16];
    private StoredTable table;

    @Setup
    public void load() {
        table = OneTable.load(rows, new RowFormat(1, false, false), MEMORY).stored(OneTable.TABLE);
    }

    @Benchmark
    public long hashHit() {
        return table.hash().find(rng.nextLong(rows));
    }

    @Benchmark
    public long hashMiss() {
        return table.hash().find(rows + rng.nextLong(rows));
    }

    @Benchmark
    public int orderedSixteenRows() {
        long first = rng.nextLong(rows);
        return table.ordered().collect(table.stripes().of(first), first, Long.MAX_VALUE, true, found, found.length);
    }
}
