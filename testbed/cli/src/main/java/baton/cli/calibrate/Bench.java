package baton.cli.calibrate;

import baton.engine.point.Cost;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Where a calibration gets its figures. */
interface Bench {
    /**
     * What a simulation gave.
     *
     * @param charged how often a commit paid each cost
     */
    record Simulated(double throughput, long commits, Map<Cost, Double> charged, long storeBytes) {}

    /** The costs that can be timed on their own on this host, in nanoseconds. */
    Map<Cost, Long> probe() throws InterruptedException;

    Simulated simulate(CalibrationCase point, Map<Cost, Long> costs);

    /** Runs the cases at the same time, and returns their throughputs. */
    List<Double> runNatively(List<CalibrationCase> points, int seed) throws IOException, InterruptedException;

    /** How many cases with a round trip, each with a store of this size, can run at once without slowing each other. */
    int sleepersAtOnce(long storeBytes);
}
