package baton.cli.calibrate;

import org.jspecify.annotations.Nullable;

/**
 * One case, both ways, in commits a second.
 *
 * @param real the native throughput, or null if the window holds too few commits to be worth comparing
 */
record Agreement(CalibrationCase point, @Nullable Double real, double simulated) {
    static final double TOLERANCE_WITH_RTT = 0.25;
    static final double TOLERANCE = 0.35;

    /** How far the simulation is above the native run, as a share of that; null if there is nothing to compare. */
    @Nullable
    Double error() {
        return real == null || real == 0 ? null : simulated / real - 1;
    }

    double tolerance() {
        return point.rtt() == 0 ? TOLERANCE : TOLERANCE_WITH_RTT;
    }

    boolean isMiss() {
        return real != null && Math.abs(simulated - real) > tolerance() * real;
    }
}
