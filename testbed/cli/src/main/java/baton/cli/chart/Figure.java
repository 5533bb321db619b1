package baton.cli.chart;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Charts with all that they need to stand alone: a title, a legend and notes.
 *
 * @param mostColumns how many panels may lie side by side, if there is room
 */
public record Figure(
        String title, String subtitle, List<Legend> legend, List<Panel> panels, int mostColumns, List<String> notes) {
    private static final int MOST_NAMES = 40;
    private static final double NARROWEST_PANEL = 300;
    private static final double GUTTER = 20;
    private static final Lettering SMALL = Lettering.MUTED.sized(11);

    public record Panel(String name, Chart chart, String note) {}

    /** One name in a legend. */
    public record Legend(String name, Style style, Swatch swatch) {}

    /** What stands before a name in a legend. */
    public enum Swatch {
        LINE,
        MARKER,
        AREA
    }

    /** Where a figure goes. */
    public enum Medium {
        /** Across a page on the screen. */
        WIDE(1080, 16, 1),
        /** Across half of it. */
        HALF(530, 16, 1),
        /** A paper's column of 3.3 inches, in which the smallest text has 7 points. */
        COLUMN(370, 2, 3.3 * 72 / 370);

        private final double width;
        private final double margin;
        private final double points;

        Medium(double width, double margin, double points) {
            this.width = width;
            this.margin = margin;
            this.points = points;
        }
    }

    /** A figure as it is drawn. {@code points} is the size on paper of one of the drawing's units. */
    record Sheet(String title, Drawing drawing, double width, double height, double points) {}

    Sheet draw(Medium medium) {
        Drawing inner = new Drawing();
        double width = medium.width - 2 * medium.margin;
        boolean paper = medium == Medium.COLUMN;
        Lettering heading = Lettering.PLAIN.bold().sized(paper ? 13 : 15);
        // On the screen, the corner holds the buttons.
        double y = inner.writeLines(paper ? 0 : 6, heading.wrapped(title, paper ? width : width - 90), heading);
        Lettering second = paper ? SMALL : Lettering.MUTED;
        y = inner.writeLines(y + 1, second.wrapped(subtitle, width), second) + 6;
        Set<Colour> named = new HashSet<>();
        List<Legend> shown = legend.stream()
                .filter(item -> legend.size() <= MOST_NAMES || named.add(item.style.colour()))
                .toList();
        y = drawPanels(inner, drawLegend(inner, y, shown, width), width);
        List<String> all = new ArrayList<>(notes);
        if (shown.size() < legend.size()) {
            all.add("Of " + legend.size() + " names, the legend has one a colour; the CSV has all.");
        }
        y = inner.writeLines(y, SMALL.wrapped(String.join(" ", all), width), SMALL);
        double height = Math.ceil(y + (paper ? 4 : 12));
        Drawing sheet = new Drawing();
        sheet.fill(new Rectangle2D.Double(0, 0, medium.width, height), Colour.WHITE);
        sheet.at(medium.margin, 0).items().addAll(inner.items());
        return new Sheet(Typeface.printable(title), sheet, medium.width, height, medium.points);
    }

    private static double drawLegend(Drawing drawing, double top, List<Legend> items, double width) {
        double x = 0;
        double y = top + 8;
        for (Legend item : items) {
            double key = item.swatch == Swatch.LINE ? 36 : item.swatch == Swatch.AREA ? 16 : 11;
            String name = Lettering.PLAIN.shortened(item.name, width - key - 4);
            double length = key + 4 + Lettering.PLAIN.width(name);
            if (x > 0 && x + length > width) {
                x = 0;
                y += 15;
            }
            if (item.swatch == Swatch.LINE) {
                item.style.drawLine(drawing, Drawing.path(x, y, x + key, y));
            }
            if (item.swatch == Swatch.AREA) {
                item.style.drawArea(drawing, x, y - 6, key, 12);
            } else {
                item.style.drawMarker(drawing, x + key / 2, y, false);
            }
            drawing.write(x + key + 4, y + 4, name, Lettering.PLAIN);
            x += length + 11;
        }
        return items.isEmpty() ? top : y + 10;
    }

    private double drawPanels(Drawing drawing, double top, double width) {
        int fitting = Math.min(mostColumns, (int) (width / NARROWEST_PANEL));
        int columns = Math.max(1, Math.min(fitting, panels.size() == 4 ? 2 : panels.size()));
        double each = (width - GUTTER * (columns - 1)) / columns;
        Lettering heading = Lettering.PLAIN.bold();
        double y = top;
        for (int first = 0; first < panels.size(); first += columns) {
            List<Panel> row = panels.subList(first, Math.min(panels.size(), first + columns));
            double below = y;
            for (int i = 0; i < row.size(); i++) {
                Drawing name = drawing.at(i * (each + GUTTER), 0);
                below = Math.max(below, name.writeLines(y, heading.wrapped(row.get(i).name, each), heading));
            }
            below += below > y ? 3 : 0;
            for (int i = 0; i < row.size(); i++) {
                Drawing panel = drawing.at(i * (each + GUTTER), below);
                List<String> note = SMALL.wrapped(row.get(i).note, each);
                double end = panel.writeLines(row.get(i).chart.draw(panel, each), note, SMALL);
                y = Math.max(y, below + end + (note.isEmpty() ? 0 : 12));
            }
        }
        return y;
    }
}
