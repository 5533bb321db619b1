package baton.cli.simulated;

import static baton.cli.simulated.SimulatedRunTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import baton.api.BadInput;
import baton.api.Outcome;
import baton.api.Wait;
import baton.cli.point.Flags;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import baton.engine.worker.Stalled;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --rate}, against queueing theory. */
class OpenLoopTest {
    private static final String READ = "--protocol=silo --workload=ycsb --rows=100 --accesses=1 --read-ratio=1 ";

    /** A read and a commit, so two round trips, beside which all else is under a thousandth. */
    private static final String MILLISECOND = READ + "--rtt=500us --warmup=100ms ";

    @ParameterizedTest
    @CsvSource({"0.5,20s", "0.9,600s"})
    void oneWorkerIsAnMD1Queue(double load, String duration) {
        JsonNode result = run(MILLISECOND + "--threads=1 --rate=" + 1000 * load + " --duration=" + duration);
        assertThat(result.at("/latency_ns/all/mean").asDouble())
                .isCloseTo(1e6 * (1 + load / (2 * (1 - load))), withinPercentage(5));
        assertThat(result.path("throughput").asDouble()).isCloseTo(1000 * load, withinPercentage(3));
        assertThat(result.at("/arrivals/idle").asDouble()).isCloseTo(1 - load, within(0.02));
        assertThat(result.path("running").asDouble()).isCloseTo(load, within(0.02));
        assertThat(result.path("time")).hasSize(5);
        assertThat(result.at("/time/useful").asDouble()).isCloseTo(1, within(1e-6));
        assertThat(warnings(result)).isEmpty();
    }

    /** With a queue for each worker, the mean would be 1.5 ms. Erlang's formula gives 1.01 ms for one queue. */
    @Test
    void workersShareOneQueue() {
        JsonNode result = run(MILLISECOND + "--threads=8 --rate=4000 --duration=500ms");
        assertThat(result.at("/latency_ns/all/mean").asDouble()).isBetween(1e6, 1.03e6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2000, 1e10})
    void pastCapacityTheBacklogIsCountedAndItsWaitShows(double rate) {
        JsonNode result = run(MILLISECOND + "--threads=1 --duration=2s --rate=" + rate);
        long offered = result.at("/arrivals/offered").asLong();
        assertThat((double) offered).isCloseTo(2 * rate, withinPercentage(5));
        assertThat(result.at("/arrivals/backlog").asLong())
                .isCloseTo(offered - result.path("commits").asLong(), within(2L));
        assertThat(result.path("oldest_unfinished_ns").asDouble())
                .isCloseTo(2e9 * (1 - 1000 / rate), withinPercentage(5));
        assertThat(result.at("/arrivals/idle").asDouble()).isLessThan(0.01);
        assertThat(warnings(result)).contains("backlog");
    }

    @Test
    void arrivalsThatACountOfTransactionsLeavesAreABacklog() {
        JsonNode result = run(READ + "--rtt=500us --threads=2 --transactions=400 --rate=8000");
        assertThat(result.path("commits").asLong()).isEqualTo(400);
        assertThat(result.at("/arrivals/backlog").asLong()).isBetween(1050L, 1350L);
        assertThat(warnings(result)).contains("backlog");
    }

    @Test
    void adaptiveBackOffKeepsItsCapacityAndHoldsNoArrivalBackBelowIt() {
        String hot = "--workload=ycsb --rows=1000 --fields=1 --theta=0.99 --protocol=rcc --threads=16"
                + " --backoff=adaptive --warmup=2ms --duration=2ms";
        double capacity = run(hot).path("throughput").asDouble();
        assertThat(run(hot + " --rate=" + 4 * capacity).path("throughput").asDouble())
                .isGreaterThan(0.8 * capacity);
        JsonNode light = run(hot + " --rate=" + capacity / 10);
        assertThat(light.at("/latency_ns/all/max").asDouble()).isLessThan(40_000);
        assertThat(light.at("/arrivals/idle").asDouble()).isGreaterThan(0.95);
    }

    @Test
    void aTinyRateIsNoStall() {
        JsonNode result = run(READ + "--threads=4 --rate=0.01 --duration=1000s --stall-timeout=1us");
        assertThat(result.path("seconds").asDouble()).isEqualTo(1000);
        assertThat(result.path("commits").asLong())
                .isPositive()
                .isEqualTo(result.at("/arrivals/offered").asLong());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--threads=1", "--threads=9 --backoff=adaptive", "--threads=2 --wait=park"})
    void nativelyAWindowWithoutArrivalsClosesOnTime(String workers) {
        JsonNode result = runNatively(
                Catalog.builtIn(), READ + "--rate=0.001 --warmup=0 --duration=250ms --stall-timeout=100ms " + workers);
        assertThat(result.path("seconds").asDouble()).isEqualTo(0.25);
        assertThat(result.at("/arrivals/offered").asLong()).isZero();
        assertThat(result.at("/arrivals/idle").asDouble()).isGreaterThan(0.5);
    }

    @Test
    void nativelyAStuckTransactionStillStallsTheRun() {
        Catalog stuck = new Catalog(
                List.of(new SimulatedRunTest.Broken(core -> {
                    core.await(() -> false, Wait.COMMIT);
                    return Outcome.OK;
                })),
                Catalog.builtIn().workloads());
        assertThatThrownBy(
                        () -> runNatively(
                                stuck,
                                "--protocol=broken --workload=hotspot --threads=1 --rate=1000 --warmup=0 --stall-timeout=100ms"))
                .isInstanceOf(Stalled.class);
    }

    @Test
    void aRunThatCouldNotEndIsRefused() {
        assertThatThrownBy(() -> run(READ + "--rate=0.001 --transactions=10000"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("20 days");
    }

    static JsonNode runNatively(Catalog catalog, String flags) {
        Point point =
                Point.resolve(catalog, Flags.parse(List.of(flags.split(" "))).options(), note -> {});
        return new Run(point, Progress.SILENT)
                .execute(store -> {})
                .orElseThrow()
                .json();
    }

    static List<String> warnings(JsonNode result) {
        return result.path("warnings").findValuesAsText("code");
    }
}
