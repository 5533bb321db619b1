package baton.workloads.ycsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import baton.api.BadInput;
import baton.api.Rng;
import baton.workloads.Runs;
import baton.workloads.Zipf;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyDistributionTest {
    private static final double SIGNIFICANCE = 0.001;

    private final Rng rng = new Rng(1, 0);

    @ParameterizedTest
    @CsvSource({"2, 0.99", "300, 0", "300, 0.5", "1000, 0.99", "1000, 1", "500, 1.5", "3, 10"})
    void everyRankIsAsFrequentAsZipfSays(int ranks, double theta) {
        Zipf zipf = new Zipf(ranks, theta);
        assertThat(fit(() -> zipf.next(rng), 1, ranks, theta, 3_000_000)).isGreaterThan(SIGNIFICANCE);
    }

    @Test
    void ranksWithinABucketKeepTheirSlope() {
        // Ranks 64 to 127 lie in buckets of two and three. Without rejection, 64 and 65 would be equally frequent.
        Zipf zipf = new Zipf(127, 0.99);
        long[] counts = new long[128];
        for (int i = 0; i < 20_000_000; i++) {
            counts[(int) zipf.next(rng)]++;
        }
        double first = IntStream.range(32, 48).mapToLong(k -> counts[2 * k]).sum();
        double second =
                IntStream.range(32, 48).mapToLong(k -> counts[2 * k + 1]).sum();
        assertThat(first / second).isCloseTo(1.0127, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 0", "1, 100, 0.99", "7, 200, 1", "17, 60, 1.5", "15, 20, 10"})
    void aRangeOfRanksKeepsItsProportions(int first, int last, double theta) {
        Zipf zipf = new Zipf(1000, theta);
        assertThat(fit(() -> zipf.nextBetween(rng, first, last), first, last, theta, 200_000))
                .isGreaterThan(SIGNIFICANCE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "theta=0",
                "theta=1.5",
                "theta=10",
                "theta=1000",
                "distribution=latest theta=10",
                "distribution=scrambled theta=1000",
                "distribution=sequential",
                "distribution=exponential",
                "distribution=exponential exponential-fraction=0.000001",
                "distribution=hotspot hot-accesses=0.999999999"
            })
    void sixteenAccessesOnSixteenRowsTakeEveryRow(String options) {
        RecordChooser chooser = chooser("rows=16 " + options);
        for (int transaction = 0; transaction < 100; transaction++) {
            assertThat(LongStream.of(draw(chooser, 16, 16)).sorted().toArray())
                    .isEqualTo(LongStream.range(0, 16).toArray());
        }
    }

    @Test
    void laterKeysFollowWhatIsLeftOfTheDistribution() {
        // At theta 6 the first key is 0 in 98% of draws, so the second often comes from the slow path.
        RecordChooser chooser = chooser("rows=5 accesses=2 theta=6");
        LongSupplier secondAfterZero = () -> {
            long[] keys;
            do {
                keys = draw(chooser, 5, 2);
            } while (keys[0] != 0);
            return keys[1] + 1;
        };
        assertThat(fit(secondAfterZero, 2, 5, 6, 100_000)).isGreaterThan(SIGNIFICANCE);
    }

    @Test
    void theHottestOfAMillionRowsGetsItsKnownShare() {
        assertThat(share("theta=0.99", 1_000_000, record -> record == 0)).isCloseTo(0.065, within(0.002));
    }

    @Test
    void scrambledHasTheHottestRecordAndShareOfYcsb() {
        // FNV-1a of eight zero bytes is -6284781860667377211, and YCSB hashes onto one more than the rows.
        long hottest = 6284781860667377211L % 1_000_001;
        assertThat(share("distribution=scrambled", 1_000_000, record -> record == hottest))
                .isCloseTo(1 / 26.469, within(0.002));
    }

    @Test
    void latestFollowsTheInserts() {
        assertThat(share("distribution=latest rows=1000", 1_000_000, record -> record == 999_999))
                .isCloseTo(0.065, within(0.002));
    }

    @Test
    void hotspotSendsItsShareToTheFirstRows() {
        assertThat(share("distribution=hotspot rows=1000", 1000, record -> record < 200))
                .isCloseTo(0.8, within(0.004));
    }

    @Test
    void rowsPastTwoToTheThirtyOneAreDrawn() {
        // At theta 0.5 the ranks up to k weigh about 2 sqrt(k).
        assertThat(share("rows=10000000000 theta=0.5", 10_000_000_000L, record -> record >= 2_500_000_000L))
                .isCloseTo(0.5, within(0.005));
    }

    @Test
    void workersGoThroughTheLoadedRecordsTogetherAndStartAgain() {
        Function<Rng, RecordChooser> choosers = RecordChooser.factory(
                Runs.point("workload=ycsb distribution=sequential rows=5 accesses=3")
                        .settings(),
                YcsbOptions.ACCESSES);

        assertThat(draw(choosers.apply(rng), 9, 3)).containsExactly(0, 1, 2);
        assertThat(draw(choosers.apply(rng), 9, 3)).containsExactly(3, 4, 0);
    }

    @Test
    void theExponentialGivesItsPercentileToTheNewestRecords() {
        String options = "distribution=exponential rows=1000";
        assertThat(share(
                        options + " exponential-fraction=0.1 exponential-percentile=90",
                        2000,
                        record -> record >= 1900))
                .isCloseTo(0.9, within(0.005));
        // By default 3% of YCSB's draws fall before the first record, and are repeated.
        assertThat(share(options, 1000, record -> record >= 143)).isCloseTo(0.95 / 0.9697, within(0.002));
        assertThatExceptionOfType(BadInput.class).isThrownBy(() -> chooser(options + " exponential-percentile=100"));
    }

    @Test
    void aSeedGivesTheSameKeysOnEveryJdk() {
        assertThat(draw(chooser("theta=0.99"), 1_000_000, 6)).containsExactly(11, 1346, 1033, 2100, 208_105, 1);
    }

    private RecordChooser chooser(String options) {
        return RecordChooser.factory(Runs.point("workload=ycsb " + options).settings(), YcsbOptions.ACCESSES)
                .apply(rng);
    }

    private static long[] draw(RecordChooser chooser, long records, int count) {
        long[] keys = new long[count];
        chooser.draw(records, keys, count);
        return keys;
    }

    private double share(String options, long records, LongPredicate counted) {
        RecordChooser chooser = chooser("accesses=1 " + options);
        int hits = 0;
        for (int i = 0; i < 200_000; i++) {
            hits += counted.test(draw(chooser, records, 1)[0]) ? 1 : 0;
        }
        return hits / 200_000.0;
    }

    /** The p-value of the draws, if ranks {@code first} to {@code last} have Zipf's weights. */
    private static double fit(LongSupplier ranks, int first, int last, double theta, int draws) {
        long[] observed = new long[last - first + 1];
        for (int i = 0; i < draws; i++) {
            observed[(int) ranks.getAsLong() - first]++;
        }
        double[] expected = new double[observed.length];
        Arrays.setAll(expected, i -> Math.pow(first + i, -theta));
        return new ChiSquareTest().chiSquareTest(expected, observed);
    }
}
