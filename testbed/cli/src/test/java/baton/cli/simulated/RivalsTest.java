package baton.cli.simulated;

import static baton.cli.simulated.SimulatedRunTest.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** Each protocol shows what its paper is known for. The margins are wide, and a seed fixes every figure. */
class RivalsTest {
    private static final String SKEWED = "--workload=ycsb --rows=2000 --accesses=8 --threads=16 --transactions=3000 ";

    @Test
    void polarisCutsSilosTail() {
        JsonNode silo = run(SKEWED + "--backoff=none --protocol=silo");
        JsonNode polaris = run(SKEWED + "--backoff=none --protocol=polaris");

        assertThat(tail(polaris, "all")).isLessThan(tail(silo, "all") / 1.5);
        assertThat(polaris.at("/counters/reservations").asLong()).isPositive();
        assertThat(silo.path("counters")).isEmpty();
    }

    @Test
    void polarisServesTheWorkloadsUrgentTransactionsFirst() {
        JsonNode result = run(SKEWED + "--backoff=none --protocol=polaris --high-priority=0.05");

        assertThat(result.at("/latency_ns/high-priority/count").asLong()).isBetween(100L, 200L);
        assertThat(tail(result, "high-priority")).isLessThan(tail(result, "ycsb") / 3);
    }

    @Test
    void moccAbortsLessThanSiloOnHotRows() {
        double silo =
                run(SKEWED + "--backoff=none --protocol=silo").path("aborts").asDouble();

        assertThat(run(SKEWED + "--backoff=none --protocol=mocc").path("aborts").asDouble())
                .isLessThan(silo / 3);
    }

    @Test
    void cicadasMemoryStaysLevelOverARunTenTimesAsLong() {
        String flags =
                "--protocol=cicada --workload=ycsb --rows=2000 --accesses=4 --threads=4 --theta=0 --transactions=";
        long brief = run(flags + 1000).path("store_bytes").asLong();

        assertThat(run(flags + 10_000).path("store_bytes").asLong()).isEqualTo(brief);
    }

    @Test
    void aCounterLeavesOutTheWarmUp() {
        JsonNode result =
                run("--protocol=polaris --workload=ycsb --rows=2000 --accesses=4 --threads=1 --high-priority=1"
                        + " --warmup=2ms --duration=1ms");

        assertThat(result.at("/counters/reservations").asLong())
                .isBetween(
                        4 * result.path("commits").asLong() - 4,
                        4 * result.path("commits").asLong() + 4);
    }

    private static double tail(JsonNode result, String type) {
        return result.requiredAt("/latency_ns/" + type + "/p999").asDouble();
    }
}
