package baton.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.cli.results.Sample;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void aDifferenceInsideTheNoiseIsATie() {
        JsonNode json = compare(false, runs("c", 50, 1), runs("a", 1000, 10), runs("b", 1020, 10));

        assertThat(ranks(json)).containsExactly("b 1", "a 1", "c 3");
        assertThat(json.at("/ranking/1/low").asDouble()).isCloseTo(1000 - 24.84, within(0.01));
        assertThat(json.at("/ranking/1/high").asDouble()).isCloseTo(1000 + 24.84, within(0.01));
        assertThat(ComparisonText.of(json))
                .contains("A tie, within the noise: b, a.")
                .doesNotContain("fastest");
    }

    @Test
    void nobodyOutranksAProtocolThatItHasNotClearlyBeaten() {
        assertThat(ranks(compare(false, runs("a", 1000, 1), runs("b", 900, 1), runs("noisy", 800, 200))))
                .containsExactly("a 1", "b 1", "noisy 1");
    }

    @Test
    void oneCommitIsNoLeadEvenIfAllSeedsAgree() {
        assertThat(ranks(compare(false, runs("a", 101, 0), runs("b", 100, 0)))).containsExactly("a 1", "b 1");
    }

    @Test
    void oneUnsoundRunTakesItsProtocolOutOfTheRanking() {
        List<Sample> wrong = runs("wrong", 9000, 1);
        wrong.get(1).with("verified: {ok: false}");
        List<Sample> crashing = runs("crashing", 8000, 1);
        crashing.get(2).failed("stalled");
        JsonNode json = compare(false, wrong, crashing, runs("a", 200, 1), runs("b", 100, 1));

        assertThat(ranks(json)).containsExactly("a 1", "b 2");
        assertThat(ComparisonText.of(json))
                .contains("a is fastest, at 2.00 times b.", "wrong is not ranked: seed 1 failed verification")
                .contains("crashing is not ranked: seed 2 failed with exit 1: stalled");
    }

    @Test
    void onlyAClearReversalIsAFlip() {
        JsonNode json = compare(
                true,
                scaled("a", 1000, 1000, 1000),
                scaled("b", 900, 1200, 700),
                scaled("c", 100, 100, 100),
                scaled("d", 99, 101, 99));

        assertThat(ranks(json)).containsExactly("a 1", "b 2", "c 3", "d 3");
        assertThat(ranks(json.at("/sensitivity/halved"))).startsWith("b 1", "a 2");
        assertThat(json.at("/sensitivity/flips")).hasToString("[[\"a\",\"b\"]]");
        assertThat(ComparisonText.of(json)).contains("The order of a and b flips");
    }

    @Test
    void theTailIsThatOfAllSeedsTogether() {
        List<Sample> runs = runs("a", 100, 1);
        runs.forEach(run -> run.latencies("all", 100, 100));
        runs.get(2).latencies("all", 100, 90, 2000, 10);
        assertThat(compare(false, runs).at("/ranking/0/p99_ns").asLong()).isEqualTo(2000);
    }

    /** With transfer times as they are, halved and doubled. */
    private static List<Sample> scaled(String protocol, double... throughputs) {
        return IntStream.range(0, throughputs.length)
                .boxed()
                .flatMap(i -> runs(protocol, throughputs[i], 2).stream()
                        .map(run -> run.simulated().option("transfer-scale", Double.valueOf(Comparison.SCALES.get(i)))))
                .toList();
    }

    private static List<Sample> runs(String protocol, double mean, double deviation) {
        return Stream.of(0, 1, 2)
                .map(seed -> Sample.of(protocol, mean + (seed - 1) * deviation).seed(seed))
                .toList();
    }

    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    private static JsonNode compare(boolean sensitivity, List<Sample>... runs) {
        return new Comparison(
                        Arrays.stream(runs)
                                .flatMap(List::stream)
                                .map(Sample::result)
                                .toList(),
                        sensitivity)
                .json();
    }

    private static List<String> ranks(JsonNode json) {
        return json.path("ranking")
                .valueStream()
                .map(entry -> entry.path("protocol").asText() + " " + entry.path("rank"))
                .toList();
    }
}
