package baton.cli.chart;

/** What one panel of a figure shows. */
public interface Chart {
    /** Draws it at this width, and returns its height. */
    double draw(Drawing drawing, double width);
}
