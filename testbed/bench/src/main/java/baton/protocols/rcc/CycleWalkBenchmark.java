package baton.protocols.rcc;

import baton.api.Conflicts;
import baton.api.Core;
import baton.bench.Microbenchmark;
import baton.bench.OneTable;
import baton.engine.attempt.Instance;
import baton.engine.threads.NativeCore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** RCC's search for a cycle, down a chain that has none. One thread has every line in its cache: a lower bound. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class CycleWalkBenchmark extends Microbenchmark {
    @Param({"2", "8", "32", "128", "1024"})
    public int length;

    private DependencyGraph graph;
    private int attempt;

    @Setup
    public void chain() {
        Instance instance = OneTable.instance(new RccFamily.Rcc(), 1, length, MEMORY);
        Core core = NativeCore.spinning(1).get(0);
        Txn[] txns = new Txn[length];
        for (int worker = 0; worker < length; worker++) {
            txns[worker] = new Txn(instance, worker);
            attempt = txns[worker].status.begin(core);
        }
        graph = new DependencyGraph(core, txns, new Cascade(core, txns, Conflicts.NONE));
        for (int worker = 1; worker < length; worker++) {
            graph.link(txns[worker - 1], txns[worker]);
        }
    }

    @Benchmark
    public void walk() {
        graph.breakCycles(attempt, true, Deadlocks.DEADLOCK);
    }
}
