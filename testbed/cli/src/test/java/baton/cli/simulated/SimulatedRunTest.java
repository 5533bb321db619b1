package baton.cli.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.BadInput;
import baton.api.Core;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Wait;
import baton.cli.point.Flags;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import baton.engine.worker.Stalled;
import baton.engine.worker.WorkerFault;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole simulated runs, which need the built-in protocols and workloads. */
class SimulatedRunTest {
    private static final Catalog BUILT_IN = Catalog.builtIn();
    private static final String SMALL = "--workload=ycsb --rows=2000 --accesses=4 ";

    static Stream<String> protocols() {
        return BUILT_IN.protocols().stream().map(Protocol::name);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aSeedFixesTheResultWhateverTheMemory(String protocol) {
        String flags = SMALL + "--threads=12 --transactions=300 --protocol=" + protocol;
        ObjectNode first = run(flags + " --memory=16m");
        assertThat(measurements(run(flags + " --memory=900m"))).isEqualTo(measurements(first));
        assertThat(measurements(run(flags + " --seed=2"))).isNotEqualTo(measurements(first));
        assertThat(first.at("/verified/ok").asBoolean()).isEqualTo(!protocol.equals("none"));
    }

    @Test
    void theResultSaysThatItIsSimulatedAndAtWhatCosts() {
        ObjectNode result = run(SMALL + "--threads=2 --transactions=10 --cost-wake=3us");
        assertThat(result.path("mode").asText()).isEqualTo("simulated");
        assertThat(result.at("/options/cost-wake").asText()).isEqualTo("3us");
        assertThat(result.path("gc_pause_ms").isNull()).isTrue();
        assertThat(result.has("timeline")).isFalse();
    }

    @Test
    void roundTripsOverlapAcrossWorkers() {
        ObjectNode result =
                run(SMALL + "--protocol=silo --read-ratio=1 --threads=32 --rtt=1ms --duration=500ms --warmup=0");
        assertThat(result.path("throughput").asDouble()).isCloseTo(32 / 0.005, within(100.0));
        assertThat(result.at("/latency_ns/all/p50").asDouble()).isCloseTo(5e6, within(2e4));
    }

    /** Its authors measured 3%. If a retry keeps its timestamp, most attempts abort. */
    @Test
    void bambooSeldomAbortsOnOneWarehouseWithItsAuthorsPause() {
        ObjectNode result = run("--protocol=bamboo --tpcc-style=dbx1000 --threads=32 --backoff=fixed --backoff-max=50us"
                + " --warmup=1ms --duration=2ms --verify=off");
        assertThat(result.path("abort_rate").asDouble()).isLessThan(0.08);
    }

    @Test
    void workersWithoutConflictsScale() {
        String flags = "--workload=ycsb --rows=200000 --fields=1 --accesses=2 --theta=0 --warmup=0 --duration=30us";
        double alone = run(flags + " --threads=1").path("throughput").asDouble();
        assertThat(run(flags + " --threads=128").path("throughput").asDouble()).isBetween(100 * alone, 140 * alone);
    }

    @Test
    void aTimelineAccountsForTheTimeOfTheResult() {
        ObjectNode result = run(SMALL + "--protocol=wound-wait --threads=6 --timeline --warmup=100us");
        Map<String, Double> shares = new HashMap<>();
        long[] ends = new long[6];
        for (JsonNode span : result.at("/timeline/spans")) {
            int worker = span.path("worker").asInt();
            long start = span.path("start_ns").asLong();
            assertThat(start).isGreaterThanOrEqualTo(Math.max(100_000, ends[worker]));
            ends[worker] = span.path("end_ns").asLong();
            double share = (double) (ends[worker] - start)
                    / 6e9
                    / result.path("seconds").asDouble();
            shares.merge(span.path("kind").asText(), share, Double::sum);
        }
        assertThat(shares).containsKeys("useful", "wasted", "wait", "backoff");
        shares.forEach((kind, share) -> assertThat(share)
                .as(kind)
                .isCloseTo(result.path("time").path(kind).asDouble(), within(0.02)));
        assertThat(result.at("/timeline/spans"))
                .filteredOn(span -> span.path("for").isInt())
                .isNotEmpty()
                .allMatch(span -> span.path("kind").asText().endsWith("wait"))
                .noneMatch(span -> span.path("for").equals(span.path("worker")));
    }

    @Test
    void anInterruptEndsTheRunWithWhatItMeasured() {
        Progress impatient = new Progress() {
            private boolean hasSeenCommits;

            @Override
            public void progress(Phase phase, double done, long transactions) {
                hasSeenCommits |= transactions > 0;
            }

            @Override
            public boolean isInterrupted() {
                return hasSeenCommits;
            }
        };
        ObjectNode result = run(BUILT_IN, SMALL + "--threads=4 --warmup=0 --duration=1000s", impatient);
        assertThat(result.path("ended_early").asText()).isEqualTo("interrupt");
        assertThat(result.path("commits").asLong()).isPositive();
        assertThat(result.at("/verified/ok").asBoolean()).isTrue();
    }

    @Test
    void aDeadlockIsReportedWithItsWaitGraph() {
        assertThatThrownBy(() -> runBroken(core -> {
                    core.await(() -> false, Wait.COMMIT);
                    return Outcome.OK;
                }))
                .isInstanceOf(Stalled.class)
                .hasMessageContainingAll("every worker waits", "worker 0 waits to commit, waits for workers [1]");
    }

    @Test
    void aLivelockIsReportedInVirtualTime() {
        assertThatThrownBy(() -> runBroken(core -> Outcome.abort("always")))
                .isInstanceOf(Stalled.class)
                .hasMessageContaining("no transaction finished for 5ms of virtual time");
    }

    @Test
    void aProtocolThatLoopsInRealTimeIsReportedWithItsPlace() {
        Flag released = new Flag();
        try {
            assertThatThrownBy(() -> runBroken(core -> {
                        while (!released.isUp) {
                            Thread.yield();
                        }
                        return Outcome.OK;
                    }))
                    .isInstanceOf(Stalled.class)
                    .hasMessageContainingAll("of real time", "SimulatedRunTest.java");
        } finally {
            released.isUp = true;
        }
    }

    @Test
    void aProtocolThatThrowsIsAFaultOfItsWorker() {
        assertThatThrownBy(() -> runBroken(core -> {
                    throw new ArithmeticException("broken");
                }))
                .isInstanceOf(WorkerFault.class)
                .hasRootCauseMessage("broken");
    }

    @Test
    void aProtocolThatSynchronisesOutsideTheApiIsRefused() {
        Catalog catalog = new Catalog(List.of(new Synchronised()), BUILT_IN.workloads());
        assertThatThrownBy(() -> run(catalog, SMALL + "--protocol=broken", Progress.SILENT))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(Synchronised.class.getName());
    }

    private static ObjectNode measurements(ObjectNode result) {
        ObjectNode copy = result.deepCopy();
        copy.remove(List.of("options", "seed", "host", "load_seconds", "store_bytes"));
        copy.withObjectProperty("simulation").remove("real_seconds");
        return copy;
    }

    /** A read is one access, and a read-modify-write two. Committing may take three more, however long the transaction. */
    @ParameterizedTest
    @MethodSource("protocols")
    void anUncontendedAccessCostsOneAtomicAtMost(String protocol) {
        String flags = "--workload=ycsb --rows=2000 --accesses=16 --threads=1 --transactions=50 --protocol=" + protocol;

        assertThat(atomicsPerCommit(run(flags + " --operations=read:1"))).isLessThanOrEqualTo(16 + 3);
        assertThat(atomicsPerCommit(run(flags + " --operations=read-modify-write:1")))
                .isLessThanOrEqualTo(32 + 3);
    }

    private static double atomicsPerCommit(JsonNode result) {
        return result.requiredAt("/simulation/charged/atomic").asDouble()
                / result.requiredAt("/simulation/transactions").asLong();
    }

    static ObjectNode run(String flags) {
        return run(BUILT_IN, flags, Progress.SILENT);
    }

    static ObjectNode run(Catalog catalog, String flags, Progress progress) {
        Map<String, String> options =
                Flags.parse(List.of((flags + " --simulate").split(" "))).options();
        return new Run(Point.resolve(catalog, options, note -> {}), progress)
                .execute(store -> {})
                .orElseThrow()
                .json();
    }

    @ParameterizedTest
    @CsvSource({"on,true", "off,false"})
    void theGuardGetsThroughAProtocolThatCommitsOnlyWhenAlone(String guard, boolean commits) {
        int[] latest = new int[1];
        Outcome disturbed = Outcome.abort("disturbed");
        Protocol shy = new Broken(core -> {
            latest[0] = core.worker();
            core.awaitUntil(() -> false, core.now() + 20_000, Wait.COMMIT);
            return latest[0] == core.worker() ? Outcome.OK : disturbed;
        });
        ObjectNode result = run(
                new Catalog(List.of(shy), BUILT_IN.workloads()),
                SMALL + "--protocol=broken --threads=130 --backoff=none --warmup=0 --duration=400us --verify=off"
                        + " --starvation-guard=" + guard,
                Progress.SILENT);
        assertThat(result.path("commits").asLong() > 0).isEqualTo(commits);
        assertThat(result.path("warnings").findValuesAsText("code").contains("livelock"))
                .isEqualTo(commits);
    }

    private static void runBroken(Function<Core, Outcome> commit) {
        run(
                new Catalog(List.of(new Broken(commit)), BUILT_IN.workloads()),
                SMALL + "--protocol=broken --threads=2 --transactions=10 --stall-timeout=5ms",
                Progress.SILENT);
    }

    private static final class Flag {
        volatile boolean isUp;
    }

    static class Broken implements Protocol {
        private final Function<Core, Outcome> commit;

        Broken(Function<Core, Outcome> commit) {
            this.commit = commit;
        }

        @Override
        public String name() {
            return "broken";
        }

        @Override
        public int rowWords() {
            return 0;
        }

        @Override
        public Executors start(Setup setup) {
            return attempt -> new BrokenExecutor(attempt, commit);
        }
    }

    private static final class Synchronised extends Broken {
        Synchronised() {
            super(core -> Outcome.OK);
        }

        @Override
        public synchronized int rowWords() {
            return 0;
        }
    }

    private static final class BrokenExecutor extends Executor<Access> {
        private final Function<Core, Outcome> commit;

        BrokenExecutor(Attempt attempt, Function<Core, Outcome> commit) {
            super(attempt);
            this.commit = commit;
        }

        @Override
        protected Access newEntry(Access access) {
            return access;
        }

        @Override
        public Outcome read(Access access, long columns) {
            access.fetch(columns);
            return Outcome.OK;
        }

        @Override
        public Outcome write(Access access, long columns) {
            return Outcome.OK;
        }

        @Override
        public Outcome commit() {
            return commit.apply(core);
        }

        @Override
        public void abort() {}

        @Override
        public Set<Integer> waitsFor(LongUnaryOperator words) {
            return Set.of(1 - core.worker());
        }
    }
}
