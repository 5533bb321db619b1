package baton.cli.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis of a chart: its range, and its ticks in ascending order. */
public record Scale(String title, double low, double high, boolean logarithmic, List<Tick> ticks) {
    private static final int MOST_STEPS = 6;

    public record Tick(double value, String name) {}

    /** From zero to a round number that holds all the values. */
    public static Scale linear(String title, DoubleStream values, DoubleFunction<String> format) {
        double most = values.filter(value -> value > 0 && Double.isFinite(value))
                .max()
                .orElse(1);
        double step = step(most);
        // A sum of shares may pass 1 by a rounding error.
        return between(title, 0, step * Math.ceil(most / step - 1e-4), format);
    }

    /** This very range, with ticks at the round numbers in it. */
    public static Scale between(String title, double low, double high, DoubleFunction<String> format) {
        double step = step(high - low);
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(low / step); (double) i <= high / step + 1e-9; i++) {
            ticks.add(new Tick((double) i * step, format.apply((double) i * step)));
        }
        return new Scale(title, low, high, false, ticks);
    }

    /** Holds the values above zero. A short range has ticks at 2 and 5 between the powers of ten. */
    public static Scale logarithmic(String title, DoubleStream values, DoubleFunction<String> format) {
        DoubleSummaryStatistics range =
                values.filter(value -> value > 0 && Double.isFinite(value)).summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(title, 1, 10, true, List.of());
        }
        double least = range.getMin() * 0.999;
        double most = range.getMax() * 1.001;
        double[] round = IntStream.rangeClosed((int) Math.floor(Math.log10(least)), (int) Math.ceil(Math.log10(most)))
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
                .toArray();
        double low = Arrays.stream(round).filter(value -> value <= least).max().orElse(least);
        double high = Arrays.stream(round).filter(value -> value >= most).min().orElse(most);
        List<Tick> ticks = IntStream.range(0, round.length)
                .filter(i -> round[i] >= low && round[i] <= high && (i % 3 == 0 || high / low <= 100))
                .mapToObj(i -> new Tick(round[i], format.apply(round[i])))
                .toList();
        return new Scale(title + ", log scale", low, high, true, ticks);
    }

    /** Where a value lies between the two ends. One outside the range lies at its end. */
    public double place(double value, double from, double to) {
        double held = Math.max(low, Math.min(high, value));
        double share = logarithmic ? Math.log(held / low) / Math.log(high / low) : (held - low) / (high - low);
        return from + (to - from) * (high > low ? share : 0.5);
    }

    boolean holds(double value) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }

    /** The room that the last tick's name needs past the axis' end. */
    public double overhang() {
        return ticks.isEmpty() ? 0 : Lettering.MUTED.width(ticks.get(ticks.size() - 1).name) / 2;
    }

    /**
     * Draws it under a plot that ends at {@code bottom}, with as many names as fit, and returns where it ends.
     *
     * @param gridTop how far up the ticks reach as a grid
     */
    public double drawAcross(Drawing drawing, double from, double to, double gridTop, double bottom, double width) {
        double freeUpTo = Double.POSITIVE_INFINITY;
        for (int i = ticks.size() - 1; i >= 0; i--) {
            double x = place(ticks.get(i).value, from, to);
            String name = Lettering.MUTED.shortened(ticks.get(i).name, width / 2);
            double half = Lettering.MUTED.width(name) / 2;
            if (gridTop < bottom) {
                drawing.stroke(Drawing.path(x, gridTop, x, bottom), Colour.RULE, 0.8);
            }
            if (x + half < freeUpTo) {
                drawing.stroke(Drawing.path(x, bottom, x, bottom + 4), Colour.MUTED, 0.8);
                drawing.write(Math.max(half, x), bottom + 16, name, Lettering.MUTED.centred());
                freeUpTo = x - half - 5;
            }
        }
        String shown = Lettering.PLAIN.shortened(title, width);
        double middle = Math.min((from + to) / 2, width - Lettering.PLAIN.width(shown) / 2);
        drawing.write(middle, bottom + 32, shown, Lettering.PLAIN.centred());
        return bottom + 38;
    }

    private static double step(double span) {
        double power = Math.pow(10, Math.floor(Math.log10(span / MOST_STEPS)));
        return DoubleStream.of(1, 2, 5)
                .map(digit -> digit * power)
                .filter(step -> span / step <= MOST_STEPS)
                .findFirst()
                .orElse(10 * power);
    }
}
