package baton.cli.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.cli.results.Latency.Quantile;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LatencyTest {
    private static Optional<Latency> of(Sample... runs) {
        return new Pooled(Sample.results(runs)).latency("all");
    }

    private static Sample run(long... nanosAndCounts) {
        return Sample.of("silo", 1).latencies("all", nanosAndCounts);
    }

    @Test
    void repeatsAreMergedAndNotAveraged() {
        // The runs' own p99s are 100, 100 and 2,000. Of all 300 commits, 10 took 2,000.
        Latency merged =
                of(run(100, 100), run(100, 100), run(100, 90, 2000, 10)).orElseThrow();
        assertThat(merged.percentiles()).containsExactly(100.0, 2000.0, 2000.0, 2000.0);
    }

    @Test
    void theDistributionRunsFromTheFastestCommitToTheSlowest() {
        List<Quantile> quantiles =
                of(run(10, 500, 20, 490, 30, 9), run(40, 1)).orElseThrow().distribution();
        assertThat(quantiles)
                .startsWith(new Quantile(0, 1, 10))
                .contains(new Quantile(0.5, 2, 10))
                .endsWith(new Quantile(1, 1000, 40))
                .allMatch(each -> each.nanos()
                        == (each.share() <= 0.5 ? 10 : each.share() <= 0.99 ? 20 : each.share() <= 0.999 ? 30 : 40));
    }

    @Test
    void aRunWithoutCommitsAddsNothing() {
        assertThat(of(run())).isEmpty();
        assertThat(of(run(), run(700, 3))).isEqualTo(of(run(700, 3)));
    }

    @Test
    void oneRunWithoutAHistogramLeavesMediansAndNoDistribution() {
        assertThat(of(Sample.of("silo", 1), run(100, 5), run(200, 5)))
                .contains(new Latency(200, 200, 200, 50000, List.of()));
    }

    @Test
    void aDamagedHistogramIsRefusedWithItsLine() {
        String whole = run(100, 5, 900, 7).result().json().at("/histograms/all").asText();
        String another = run(100, 5).result().json().at("/histograms/all").asText();
        for (String damaged : List.of("not Base64!", "AAAA", whole.substring(0, 40), another)) {
            assertThatThrownBy(() -> of(run(100, 5, 900, 7).with("histograms: {all: '" + damaged + "'}")))
                    .isInstanceOf(BadInput.class)
                    .hasMessageStartingWith("sample:1: histograms.all is not a histogram of the run's 12 commits");
        }
    }
}
