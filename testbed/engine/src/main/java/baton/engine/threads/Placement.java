package baton.engine.threads;

import java.util.List;

/**
 * Where the threads of a native run go.
 *
 * @param pins the CPUs that workers are pinned to, and rows are loaded on; none if threads stay unpinned
 * @param cpus how many workers could run at once
 */
record Placement(List<Integer> pins, int cpus) {
    /**
     * Gives the workers the first CPUs, and leaves the others alone.
     *
     * @param offered the CPUs to pin to, in order of use, or none
     * @param quota how many CPUs' worth of time the process has
     */
    static Placement of(List<Integer> offered, int quota, int workers) {
        int cpus = offered.isEmpty() ? quota : Math.min(offered.size(), quota);
        return new Placement(offered.stream().limit(Math.min(cpus, workers)).toList(), cpus);
    }
}
