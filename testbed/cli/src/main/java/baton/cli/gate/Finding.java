package baton.cli.gate;

import org.jspecify.annotations.Nullable;

/**
 * The verdict on one point.
 *
 * @param change null when the throughputs cannot be compared
 * @param needsRuns whether only noise stands in the way of a verdict
 */
record Finding(
        Evidence evidence,
        GateVerdict verdict,
        String reason,
        @Nullable Change change,
        boolean needsRuns) {
    /** A finding that more runs would not alter, with no comparison of throughput. */
    Finding(Evidence evidence, GateVerdict verdict, String reason) {
        this(evidence, verdict, reason, null, false);
    }

    /** This finding, unless {@code other} is as bad or worse. */
    Finding atLeast(GateVerdict other, String why) {
        return other.compareTo(verdict) >= 0 && verdict != GateVerdict.REGRESSION
                ? new Finding(evidence, other, why, change, false)
                : this;
    }
}
