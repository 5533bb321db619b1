package baton.cli.curves;

import baton.cli.curves.PublishedFigure.Curve;
import baton.cli.curves.PublishedFigure.Measurement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A published curve, and its simulation column by column.
 *
 * @param options of its points, with the fitted costs
 */
record ReplayedCurve(PublishedFigure figure, Curve curve, Map<String, String> options, List<Measurement> simulated) {
    Measurement published(int column) {
        return curve.published().get(column);
    }

    /** The columns that test the model. The first is fitted, and so does not. */
    IntStream judged() {
        return IntStream.range(1, simulated.size())
                .filter(column -> published(column).threads() <= curve.judgedUpTo());
    }

    /** Simulated over published throughput. */
    double ratio(int column) {
        return simulated.get(column).throughput() / published(column).throughput();
    }

    /** By what factor the throughput is too high or too low. */
    double error(int column) {
        return Math.max(ratio(column), 1 / ratio(column));
    }

    /** By how many percentage points the abort rate is off, if one was published. */
    Optional<Double> abortError(int column) {
        Double ours = simulated.get(column).abortRate();
        Double theirs = published(column).abortRate();
        return ours == null || theirs == null ? Optional.empty() : Optional.of(100 * Math.abs(ours - theirs));
    }

    /** How many columns lie between the two peaks. */
    int peakError() {
        return Math.abs(peak(simulated) - peak(curve.published()));
    }

    private int peak(List<Measurement> measurements) {
        return IntStream.range(0, simulated.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        column -> measurements.get(column).throughput()))
                .orElseThrow();
    }
}
