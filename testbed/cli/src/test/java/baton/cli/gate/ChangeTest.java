package baton.cli.gate;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.results.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The gate's error rates, on seeded noise. A trial looks after every pair, as the gate does, for up to 100 pairs. */
class ChangeTest {
    private static final int TRIALS = 1000;
    private static final int MOST_PAIRS = 100;

    private final Random random = new Random(1);

    private record Trial(GateVerdict verdict, int pairs) {}

    private interface Interval {
        Change of(double[] baseline, double[] candidate);
    }

    private static Change sequential(double[] baseline, double[] candidate) {
        return Change.sequential(baseline, candidate, Judge.ALPHA);
    }

    private DoubleSupplier normal(double deviation) {
        return () -> Math.exp(deviation * random.nextGaussian());
    }

    /** A shared machine: 6% of noise, and one run in ten loses up to 40% to a neighbour. */
    private DoubleSupplier disturbed() {
        return () -> normal(0.06).getAsDouble() * (random.nextInt(10) == 0 ? 1 - 0.4 * random.nextDouble() : 1);
    }

    private static Trial trial(double ratio, DoubleSupplier noise, Interval interval) {
        double[] baseline = DoubleStream.generate(noise).limit(MOST_PAIRS).toArray();
        double[] candidate = DoubleStream.generate(noise)
                .map(x -> ratio * x)
                .limit(MOST_PAIRS)
                .toArray();
        for (int pairs = 1; pairs <= MOST_PAIRS; pairs++) {
            Change change = interval.of(Arrays.copyOf(baseline, pairs), Arrays.copyOf(candidate, pairs));
            if (change.highPercent() < -10 || change.lowPercent() >= -10) {
                return new Trial(change.percent() < -10 ? GateVerdict.REGRESSION : GateVerdict.PASS, pairs);
            }
        }
        return new Trial(GateVerdict.INCONCLUSIVE, MOST_PAIRS);
    }

    private static List<Trial> trials(double ratio, DoubleSupplier noise) {
        return Stream.generate(() -> trial(ratio, noise, ChangeTest::sequential))
                .limit(TRIALS)
                .toList();
    }

    private static double share(List<Trial> trials, GateVerdict verdict) {
        return (double) trials.stream()
                        .filter(trial -> trial.verdict == verdict)
                        .count()
                / trials.size();
    }

    @Test
    void aBuildRarelyRegressesAgainstItself() {
        List<Trial> trials = trials(1, disturbed());
        assertThat(share(trials, GateVerdict.REGRESSION)).isLessThan(0.005);
        assertThat(share(trials, GateVerdict.PASS)).isGreaterThan(0.9);
    }

    @Test
    void catchesASlowdownOfTwentyPercent() {
        assertThat(share(trials(0.8, disturbed()), GateVerdict.REGRESSION)).isGreaterThan(0.95);
    }

    @Test
    void heavyNoiseCostsPairsAndNotErrors() {
        assertThat(share(trials(1, normal(0.12)), GateVerdict.REGRESSION)).isLessThan(0.005);
        assertThat(share(trials(0.8, normal(0.12)), GateVerdict.REGRESSION)).isGreaterThan(0.95);
    }

    @Test
    void atTheThresholdEachWrongVerdictStaysUnderOneInTwenty() {
        List<Trial> trials = trials(0.9, normal(0.05));
        assertThat(share(trials, GateVerdict.REGRESSION)).isLessThan(0.05);
        assertThat(share(trials, GateVerdict.PASS)).isLessThan(0.05);
    }

    @Test
    void aFixedSampleIntervalWouldNotSurviveRepeatedLooks() {
        Interval naive = (baseline, candidate) -> Change.unpaired(baseline, candidate, Judge.ALPHA);
        List<Trial> trials = Stream.generate(() -> trial(0.9, normal(0.05), naive))
                .limit(200)
                .toList();
        assertThat(share(trials, GateVerdict.REGRESSION)).isGreaterThan(0.1);
    }

    @Test
    void aClearCaseTakesAFewPairs() {
        double[] pairs =
                trials(1, normal(0.03)).stream().mapToDouble(Trial::pairs).toArray();
        assertThat(Estimate.of(pairs).mean()).isLessThan(5);
    }

    @Test
    void fourTimesTheNoiseTakesAboutTwentyFivePairs() {
        double[] pairs =
                trials(1, normal(0.12)).stream().mapToDouble(Trial::pairs).toArray();
        assertThat(Estimate.of(pairs).mean()).isBetween(20.0, 32.0);
    }

    @Test
    void twoPairsNeverDecideHoweverAlike() {
        assertThat(sequential(new double[] {9, 9}, new double[] {1, 1}).isBounded())
                .isFalse();
    }
}
