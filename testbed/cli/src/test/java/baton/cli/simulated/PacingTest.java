package baton.cli.simulated;

import static baton.cli.simulated.SimulatedRunTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Core;
import baton.api.Option;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Wait;
import baton.engine.point.Catalog;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Adaptive back-off and RCC's starvation guard, in whole runs. */
class PacingTest {
    private static final String HOT = "--workload=ycsb --rows=1000 --fields=1 --theta=0.99 --protocol=rcc ";

    @Test
    void adaptiveBackOffRescuesAProtocolFromItsOwnRetries() {
        String flags = HOT + "--threads=32 --warmup=2ms --duration=2ms --backoff=";
        JsonNode adaptive = run(flags + "adaptive");

        assertThat(throughput(adaptive)).isGreaterThan(2 * throughput(run(flags + "none")));
        assertThat(adaptive.path("running").asDouble()).isBetween(0.5, 8.0);
        assertThat(warnings(adaptive)).isEmpty();
        assertThat(adaptive.at("/verified/ok").asBoolean()).isTrue();
    }

    @Test
    void aWaitForAdmissionCountsAsLatencyAndAsBackOff() {
        JsonNode result = run(HOT + "--threads=32 --warmup=2ms --duration=4ms --backoff=adaptive");

        // By Little's law, all 32 workers are inside some transaction's latency all the time.
        assertThat(result.at("/latency_ns/all/mean").asDouble() / 1e9 * throughput(result))
                .isCloseTo(32, within(3.0));
        assertThat(result.at("/time/backoff").asDouble())
                .isGreaterThan(0.7)
                .isCloseTo(1 - result.path("running").asDouble() / 32, within(0.001));
        assertThat(result.at("/latency_ns/all/max").asDouble())
                .isLessThan(10 * result.at("/latency_ns/all/mean").asDouble() + 3e6);
    }

    @ParameterizedTest
    @CsvSource({"on,true", "off,false"})
    void othersGiveWayToATransactionThatStarves(String guard, boolean getsThrough) {
        long[] begun = new long[1];
        Outcome disturbed = Outcome.abort("disturbed");
        Protocol unfair = new SimulatedRunTest.Broken(core -> {
            long number = ++begun[0];
            core.awaitUntil(() -> false, core.now() + (core.worker() == 0 ? 3_000 : 1_000), Wait.COMMIT);
            return core.worker() != 0 || begun[0] == number ? Outcome.OK : disturbed;
        });
        JsonNode result = run(
                new Catalog(List.of(unfair), Catalog.builtIn().workloads()),
                "--protocol=broken --workload=ycsb --rows=100 --accesses=1 --threads=4 --backoff=adaptive --backoff-max=0"
                        + " --warmup=1ms --duration=4ms --verify=off --starvation-guard=" + guard,
                Progress.SILENT);

        assertThat(result.path("oldest_unfinished_ns").asLong() < 500_000).isEqualTo(getsThrough);
    }

    @Test
    void withoutConflictsAllWorkersRunAtFullSpeed() {
        String flags = "--workload=ycsb --rows=50000 --fields=1 --theta=0 --read-ratio=1 --protocol=silo --threads=16"
                + " --warmup=300us --duration=300us --backoff=";
        JsonNode adaptive = run(flags + "adaptive");

        assertThat(adaptive.path("running").asDouble()).isCloseTo(16, within(0.1));
        assertThat(throughput(adaptive)).isGreaterThan(0.98 * throughput(run(flags + "none")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--warmup=1us --duration=200us", "--transactions=100"})
    void aSearchThatOutlastsTheWarmUpIsReported(String length) {
        assertThat(warnings(run(HOT + "--threads=32 --backoff=adaptive " + length)))
                .containsExactly("unsettled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rcc", "rcc-d", "rcc-c", "rcc-o"})
    void noTransactionOfTheRccFamilyAbortsMoreOftenThanItsGuardAllows(String name) {
        Catalog builtIn = Catalog.builtIn();
        Watched watched = new Watched(builtIn.protocol(name), new HashSet<>());
        run(
                new Catalog(List.of(watched), builtIn.workloads()),
                "--workload=ycsb --rows=100 --fields=2 --threads=24 --backoff=none --transactions=600"
                        + " --starvation-aborts=2 --protocol=" + name,
                Progress.SILENT);

        assertThat(watched.seen).containsOnly(0, 1, 2);
    }

    private static double throughput(JsonNode result) {
        return result.path("throughput").asDouble();
    }

    private static List<String> warnings(JsonNode result) {
        return result.path("warnings").findValuesAsText("code");
    }

    /** A protocol that notes each count of aborts that it is told. */
    private record Watched(Protocol protocol, Set<Integer> seen) implements Protocol {
        @Override
        public String name() {
            return protocol.name();
        }

        @Override
        public List<Option<?>> options() {
            return protocol.options();
        }

        @Override
        public int rowWords() {
            return protocol.rowWords();
        }

        @Override
        public Executors start(Setup setup) {
            Executors executors = protocol.start(setup);
            return attempt -> executors.create(new WatchedAttempt(attempt, seen));
        }
    }

    private record WatchedAttempt(Attempt attempt, Set<Integer> seen) implements Attempt {
        @Override
        public int aborts() {
            seen.add(attempt.aborts());
            return attempt.aborts();
        }

        @Override
        public Core core() {
            return attempt.core();
        }

        @Override
        public long age() {
            return attempt.age();
        }

        @Override
        public long startedAt() {
            return attempt.startedAt();
        }

        @Override
        public int expectedAccesses() {
            return attempt.expectedAccesses();
        }

        @Override
        public int accessCount() {
            return attempt.accessCount();
        }

        @Override
        public Access access(int index) {
            return attempt.access(index);
        }
    }
}
