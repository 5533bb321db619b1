package baton.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/** Counts what was drawn, and holds it against a distribution by a chi-squared test. Seeds fix every verdict. */
public final class Samples {
    private static final double SIGNIFICANCE = 1e-4;

    private final Map<String, TreeMap<Long, Long>> counts = new HashMap<>();

    public void add(String what, long value) {
        counts.computeIfAbsent(what, name -> new TreeMap<>()).merge(value, 1L, Long::sum);
    }

    public void add(String what, boolean holds) {
        add(what, holds ? 1 : 0);
    }

    /** The values from {@code first} on have these weights, and no other occurs. */
    public void assertWeights(String what, long first, double... weights) {
        TreeMap<Long, Long> seen = Objects.requireNonNull(counts.get(what), what);
        assertThat(seen.keySet()).as(what).allMatch(value -> value >= first && value < first + weights.length);
        long[] observed = LongStream.range(first, first + weights.length)
                .map(value -> seen.getOrDefault(value, 0L))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(weights, observed))
                .as("%s: %s", what, seen)
                .isGreaterThan(SIGNIFICANCE);
    }

    public void assertUniform(String what, int first, int last) {
        assertZipf(what, first, last, 0);
    }

    public void assertZipf(String what, int first, int last, double exponent) {
        assertWeights(
                what,
                first,
                IntStream.rangeClosed(1, last - first + 1)
                        .mapToDouble(rank -> Math.pow(rank, -exponent))
                        .toArray());
    }

    public void assertPercent(String what, double percent) {
        assertWeights(what, 0, 100 - percent, percent);
    }
}
