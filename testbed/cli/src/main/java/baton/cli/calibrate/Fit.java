package baton.cli.calibrate;

import baton.engine.point.Cost;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Finds the costs that best explain native runs of one thread, whose time is the sum of what they were charged.
 *
 * <p>It minimizes the squares of the relative errors, so every run has the same say. A few workloads cannot tell all the
 * costs apart, so a weak pull keeps them near the proportions of the defaults.
 */
final class Fit {
    /** The costs that are mostly software and cache misses, and cannot be timed on their own. */
    static final List<Cost> FITTED = List.of(Cost.STATEMENT, Cost.LOOKUP, Cost.INSERT, Cost.COPY, Cost.WORD);

    /** Doubling a cost against the others weighs as much as missing every run by about 3%. */
    private static final double PULL = 0.001;

    private static final int SWEEPS = 2_000;

    /**
     * One run.
     *
     * @param charged how often a commit paid each cost
     * @param nanos what a commit took natively
     */
    record Sample(Map<Cost, Double> charged, double nanos) {
        /** The share of the native time that a nanosecond of a cost stands for. */
        double weight(Cost cost) {
            return charged.getOrDefault(cost, 0.0) / nanos;
        }
    }

    private final List<Sample> samples;
    private final double[] nanos = new double[Cost.values().length];

    private Fit(List<Sample> samples) {
        this.samples = samples;
    }

    /** Returns the {@link #FITTED} costs, each at least 1 ns. The others are taken from {@code known}. */
    static Map<Cost, Long> solve(List<Sample> samples, Map<Cost, Long> known) {
        Fit fit = new Fit(samples);
        known.forEach((cost, value) -> fit.nanos[cost.ordinal()] = (double) value);
        FITTED.forEach(cost -> fit.nanos[cost.ordinal()] = (double) cost.defaultNanos());
        double scale = fit.sum(fit::explained) / fit.sum(sample -> Math.pow(fit.explained(sample), 2));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Cost cost : FITTED) {
                fit.improve(cost, scale * (double) cost.defaultNanos());
            }
        }
        Map<Cost, Long> costs = new EnumMap<>(Cost.class);
        FITTED.forEach(cost -> costs.put(cost, Math.round(fit.nanos[cost.ordinal()])));
        return costs;
    }

    /** Moves one cost to its best value, given the others. */
    private void improve(Cost cost, double prior) {
        double pull = PULL * samples.size() / (prior * prior);
        double value = nanos[cost.ordinal()];
        double slope = sum(sample -> sample.weight(cost) * (explained(sample) - 1)) + pull * (value - prior);
        double curvature = sum(sample -> Math.pow(sample.weight(cost), 2)) + pull;
        nanos[cost.ordinal()] = Math.max(1, value - slope / curvature);
    }

    /** The simulated time of a commit over the native. */
    private double explained(Sample sample) {
        double share = 0;
        for (Cost cost : Cost.values()) {
            share += sample.weight(cost) * nanos[cost.ordinal()];
        }
        return share;
    }

    private double sum(ToDoubleFunction<Sample> term) {
        return samples.stream().mapToDouble(term).sum();
    }
}
