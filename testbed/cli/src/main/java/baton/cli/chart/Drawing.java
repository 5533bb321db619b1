package baton.cli.chart;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shapes and texts, in the order of their painting. The origin is at the top left. */
public final class Drawing {
    private final List<Item> items = new ArrayList<>();

    sealed interface Item {}

    /** The dashes are the lengths of strokes and gaps in turn. */
    record Outline(
            Shape shape, @Nullable Colour fill, @Nullable Colour stroke, double width, List<Double> dashes)
            implements Item {}

    record Label(double x, double y, String text, Lettering lettering) implements Item {}

    record Group(double x, double y, Tip tip, Drawing content) implements Item {}

    /** What a page says while the pointer is on something, and what a click on it sets the page's controls to. */
    public record Tip(String text, Map<String, String> choices) {
        public static final Tip NONE = new Tip("");

        public Tip(String text) {
            this(text, Map.of());
        }
    }

    /** A line through x and y in turn. */
    public static Path2D path(double... coordinates) {
        Path2D path = new Path2D.Double();
        path.moveTo(coordinates[0], coordinates[1]);
        for (int i = 2; i < coordinates.length; i += 2) {
            path.lineTo(coordinates[i], coordinates[i + 1]);
        }
        return path;
    }

    /** A part of this drawing, with its origin there. */
    public Drawing at(double x, double y) {
        return at(x, y, Tip.NONE);
    }

    public Drawing at(double x, double y, Tip tip) {
        Drawing part = new Drawing();
        items.add(new Group(x, y, tip, part));
        return part;
    }

    public void fill(Shape shape, Colour colour) {
        items.add(new Outline(shape, colour, null, 0, List.of()));
    }

    public void fill(Shape shape, Colour colour, Colour edge, double width) {
        items.add(new Outline(shape, colour, edge, width, List.of()));
    }

    public void stroke(Shape shape, Colour colour, double width) {
        stroke(shape, colour, width, List.of());
    }

    void stroke(Shape shape, Colour colour, double width, List<Double> dashes) {
        items.add(new Outline(shape, null, colour, width, dashes));
    }

    /** The text stands on {@code y}. */
    public void write(double x, double y, String text, Lettering lettering) {
        if (!text.isEmpty()) {
            items.add(new Label(x, y, Typeface.printable(text), lettering));
        }
    }

    /** Writes lines below {@code top}, and returns where they end. */
    double writeLines(double top, List<String> lines, Lettering lettering) {
        double y = top;
        for (String line : lines) {
            y += 1.25 * lettering.size();
            write(0, y, line, lettering);
        }
        return y;
    }

    List<Item> items() {
        return items;
    }
}
