package baton.workloads.ycsb;

import baton.api.Rng;
import baton.bench.Microbenchmark;
import baton.workloads.Zipf;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One key from YCSB's generator, over a million rows. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class KeyGeneratorBenchmark extends Microbenchmark {
    @Param({"0", "0.99", "1.5"})
    public double theta;

    private final Rng rng = new Rng(1, 0);
    private Zipf zipf;

    @Setup
    public void build() {
        zipf = new Zipf(1_000_000, theta);
    }

    @Benchmark
    public long draw() {
        return zipf.next(rng);
    }
}
