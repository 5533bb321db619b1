package baton.cli.calibrate;

import baton.api.Durations;

/** A point that is run both natively and simulated. The workload has its default options. */
record CalibrationCase(String protocol, String workload, int threads, long rtt) {
    /** What a column of the table has in common. */
    String setting() {
        return threads + (threads == 1 ? " thread" : " threads") + (rtt == 0 ? "" : ", rtt " + Durations.format(rtt));
    }

    @Override
    public String toString() {
        return protocol + " on " + workload + " with " + setting();
    }
}
