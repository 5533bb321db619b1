package baton.cli.report;

import baton.cli.results.Pooled;
import java.util.List;

/**
 * The repeats behind one mark in a chart.
 *
 * @param series its place among the experiment's lines
 * @param at its position on each axis
 */
record Cell(int series, List<Integer> at, Pooled runs) {
    int at(int axis) {
        return at.get(axis);
    }

    boolean isMeasured() {
        return runs.runs() > 0;
    }
}
