package baton.cli.chart;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/**
 * How one series is told from the others: by colour, and without it by marker and pattern.
 *
 * @param pattern which dashes a line has, and which hatching an area; 0 is plain
 */
public record Style(Colour colour, Marker marker, int pattern) {
    /** Okabe and Ito's colours, then Paul Tol's. No palette is safe at this length, so markers differ too. */
    private static final List<Colour> COLOURS = Stream.of(
                    0x0072b2, 0x56b4e9, 0x009e73, 0xd55e00, 0x332288, 0xe69f00, 0xcc79a7, 0x000000, 0x888888, 0x999933,
                    0x882255, 0x44aa99, 0x661100, 0xaa4499, 0x117733, 0xcc3311, 0x004488, 0xee3377, 0x997700, 0x6699cc)
            .map(Colour::new)
            .toList();

    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(6.0, 3.0),
            List.of(1.8, 2.2),
            List.of(8.0, 2.5, 1.8, 2.5),
            List.of(12.0, 3.5),
            List.of(1.8, 5.5),
            List.of(7.0, 2.0, 1.8, 2.0, 1.8, 2.0));

    /** The strokes of each hatching. Those of the second round lie twice as far apart. */
    private static final List<String> HATCHINGS = List.of("/", "\\", "|", "/\\", "-", "|-");

    private static final double HATCH_GAP = 4;

    public static final int DASH_PATTERNS = DASHES.size();

    public Style(Colour colour) {
        this(colour, Marker.SQUARE, 0);
    }

    /** The style of a series with this place among all. Colours and markers come round at different places. */
    public static Style of(int place) {
        return new Style(COLOURS.get(place % COLOURS.size()), Marker.values()[place % Marker.BAR.ordinal()], 0);
    }

    public Style patterned(int newPattern) {
        return new Style(colour, marker, newPattern);
    }

    public Style pale() {
        return new Style(colour.pale(), marker, pattern);
    }

    void drawLine(Drawing drawing, Shape line) {
        drawing.stroke(line, colour, 1.7, DASHES.get(pattern % DASHES.size()));
    }

    void drawMarker(Drawing drawing, double x, double y, boolean hollow) {
        if (hollow) {
            drawing.fill(marker.at(x, y), Colour.WHITE, colour, 1.3);
        } else {
            drawing.fill(marker.at(x, y), colour, Colour.WHITE, 0.5);
        }
    }

    public void drawArea(Drawing drawing, double x, double y, double width, double height) {
        Rectangle2D box = new Rectangle2D.Double(x, y, width, height);
        if (width < HATCH_GAP / 2) {
            drawing.fill(box, colour);
            return;
        }
        drawing.fill(box, colour, Colour.WHITE, 0.6);
        if (pattern > 0) {
            drawing.at(x, y).stroke(hatching(width, height), colour.contrast(), 0.6);
        }
    }

    private Shape hatching(double width, double height) {
        String strokes = HATCHINGS.get((pattern - 1) % HATCHINGS.size());
        double gap = HATCH_GAP * (1 + (pattern - 1) / HATCHINGS.size() % 2);
        Path2D path = new Path2D.Double();
        for (double at = gap / 2; at < width + height; at += gap) {
            // A slanted stroke starts on the left or the bottom edge, and ends on the top or the right one.
            double reach = 1.4 * at;
            double left = Math.max(0, reach - height);
            double right = Math.min(reach, width);
            if (strokes.contains("/") && left < right) {
                path.append(new Line2D.Double(left, reach - left, right, reach - right), false);
            }
            if (strokes.contains("\\") && left < right) {
                path.append(new Line2D.Double(width - left, reach - left, width - right, reach - right), false);
            }
            if (strokes.contains("|") && at < width) {
                path.append(new Line2D.Double(at, 0, at, height), false);
            }
            if (strokes.contains("-") && at < height) {
                path.append(new Line2D.Double(0, at, width, at), false);
            }
        }
        return path;
    }
}
