package baton.cli.simulated;

import static baton.cli.simulated.OpenLoopTest.warnings;
import static baton.cli.simulated.SimulatedRunTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import baton.api.BadInput;
import baton.engine.point.Catalog;
import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model of {@code --buffer-pool}, where its answer is known. */
class BufferPoolTest {
    /** Sixteen rows of 1,004 bytes to a page, so 100 pages. YCSB hints at every row before it reads any. */
    private static final String UNIFORM = "--workload=ycsb --rows=1600 --theta=0 --accesses=4 --verify=off ";

    @ParameterizedTest
    @ValueSource(strings = {"silo", "cicada", "rcc", "mv2pl --isolation=repeatable-read"})
    void uniformAccessesMissAsOftenAsTheDataIsNotInMemory(String protocol) {
        JsonNode result = run(UNIFORM + "--threads=1 --buffer-pool=0.3 --duration=300ms --protocol=" + protocol);
        assertThat(result.at("/buffer_pool/loaded_pages").asLong()).isEqualTo(100);
        assertThat(result.at("/buffer_pool/pages").asLong()).isEqualTo(30);
        double missRate = result.at("/buffer_pool/miss_rate").asDouble();
        assertThat(missRate).isCloseTo(0.7, within(0.02));
        assertThat(result.at("/latency_ns/all/mean").asDouble()).isCloseTo(4 * missRate * 100_000, withinPercentage(2));
        assertThat(result.at("/options/page-miss").asText()).isEqualTo("100us");
        assertThat(warnings(result)).isEmpty();
    }

    @Test
    void aPoolThatHoldsEverythingChangesNothing() {
        String flags = UNIFORM + "--threads=1 --transactions=200";
        JsonNode result = run(flags + " --buffer-pool=1");
        assertThat(result.at("/buffer_pool/misses").asLong()).isZero();
        assertThat(result.path("latency_ns")).isEqualTo(run(flags).path("latency_ns"));
    }

    @Test
    void workersThatMissOnOnePageShareItsFetch() {
        JsonNode result = run(UNIFORM + "--threads=32 --read-ratio=1 --buffer-pool=0.3 --warmup=1ms --duration=3ms");
        assertThat(result.at("/buffer_pool/shared_misses").asLong()).isPositive();
        assertThat(result.at("/buffer_pool/misses").asDouble())
                .as("fewer fetches than 32 workers would wait for alone")
                .isLessThan(0.95 * 32 * 30);
    }

    /** Each of the four reads after the hot update misses, and all the other workers wait through that. */
    @Test
    void aTransactionKeepsItsLocksThroughAMiss() {
        String flags = "--workload=hotspot --reads=4 --threads=16 --buffer-pool=0.0001 --rtt=10us --duration=20ms";
        double holding =
                run(flags + " --protocol=mv2pl --distance=0").path("throughput").asDouble();
        double free =
                run(flags + " --protocol=mv2pl --distance=1").path("throughput").asDouble();
        assertThat(holding).isLessThan(1 / 140e-6).isLessThan(free / 3);
    }

    @Test
    void aPoolWithoutAWarmUpWarns() {
        assertThat(warnings(run(UNIFORM + "--threads=1 --buffer-pool=0.5 --transactions=20")))
                .contains("cold-pool");
    }

    @Test
    void itIsRefusedNativelyAndAMissNeedsAPool() {
        assertThatThrownBy(() -> OpenLoopTest.runNatively(Catalog.builtIn(), "--buffer-pool=0.1"))
                .isInstanceOf(BadInput.class)
                .hasMessage("--buffer-pool applies only with --simulate");
        assertThatThrownBy(() -> run("--page-miss=1ms"))
                .isInstanceOf(BadInput.class)
                .hasMessage("--page-miss applies only with --buffer-pool");
    }
}
