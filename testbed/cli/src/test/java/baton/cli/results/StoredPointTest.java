package baton.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StoredPointTest {
    private static Sample silo() {
        return Sample.of("silo", 1);
    }

    private static StoredPoint point(Sample sample) {
        return sample.result().point();
    }

    @Test
    void ignoresSeedMemoryPinningAndOutputPaths() {
        Sample other = silo().seed(9).option("seed", 9).option("memory", "2g").option("pin", "off");
        assertThat(point(other.option("out", "a").option("histogram", "b"))).isEqualTo(point(silo()));
    }

    @Test
    void aMissingOptionTakesItsDefault() {
        Sample newer = silo().option("theta", 0.99).option("key-order", "random");
        assertThat(point(newer)).isEqualTo(point(silo()));
        assertThat(point(silo().option("theta", 0.9))).isNotEqualTo(point(silo()));
    }

    @Test
    void aDefaultMayFollowFromAnotherOption() {
        assertThat(point(silo().option("rtt", "1ms")).options().get("backoff-max"))
                .isNotNull()
                .isNotEqualTo(point(silo()).options().get("backoff-max"));
        assertThat(point(silo().option("transactions", 5)).options()).doesNotContainKey("duration");
    }

    @Test
    void aPlugInsResultStillGetsTheEnginesDefaults() {
        assertThat(point(Sample.of("mine", 1).with("workload: 'yours'")).options())
                .containsEntry("backoff", "exponential")
                .doesNotContainKey("warehouses");
    }

    @Test
    void spellingDoesNotMatter() {
        assertThat(point(Sample.of("Wound_Wait", 1).option("Theta", "0.50").option("novel", 2.0)))
                .isEqualTo(point(Sample.of("wound-wait", 1).option("theta", 0.5).option("novel", 2)));
    }

    @Test
    void loggingMattersButNotItsDirectory() {
        assertThat(point(silo().option("log", "a")))
                .isEqualTo(point(silo().option("log", "b")))
                .isNotEqualTo(point(silo()));
    }

    @Test
    void aSimulatedRunNeverRepeatsANativeOne() {
        assertThat(Repeats.byPoint(Sample.results(silo(), silo().simulated(), silo().seed(2)))
                        .values())
                .extracting(List::size)
                .containsExactly(2, 1);
    }

    @Test
    void copiesAreNotRepeats() {
        assertThat(Repeats.withoutCopies(Sample.results(silo(), silo(), Sample.of("silo", 2))))
                .hasSize(2);
        assertThat(Repeats.withoutCopies(Sample.results(
                        silo().simulated(),
                        silo().simulated().sweep("repeat", 2),
                        silo().simulated().seed(2))))
                .extracting(StoredResult::seed)
                .containsExactly(1L, 2L);
    }

    @Test
    void aPluginMatchesWhereverItLiesButNeverABuiltInOfItsName() {
        assertThat(point(Sample.of("mine", 1).plugin("/a/Mine.java", "aa")))
                .isEqualTo(point(Sample.of("mine", 1).plugin("b/Mine.java", "bb")))
                .isEqualTo(point(Sample.of("mine", 1).option("plugin", "/old/Mine.java")))
                .isNotEqualTo(point(Sample.of("mine", 1)));
    }

    @Test
    void aPluginThatWasLoadedButNotUsedDoesNotMatter() {
        assertThat(point(silo().option("plugin", "Mine.java"))).isEqualTo(point(silo()));
        assertThat(point(Sample.of("newer", 1)
                        .option("plugin", "Mine.java")
                        .with("plugins: [{sha256: 'aa', provides: []}]")))
                .isEqualTo(point(Sample.of("newer", 1)));
    }
}
