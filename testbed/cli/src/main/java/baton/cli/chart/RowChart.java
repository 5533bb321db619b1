package baton.cli.chart;

import baton.cli.chart.Drawing.Tip;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.Function;

/**
 * A row for each item, along one scale.
 *
 * @param stacked whether a row's parts are bars end to end, or else markers on a line
 */
public record RowChart(Scale across, List<Entry> rows, boolean stacked) implements Chart {
    private static final double ROW = 20;
    private static final double MIDDLE = ROW / 2;

    public record Part(double value, Style style, Tip tip) {}

    /** The margin is half of the interval around the sum of the parts, or NaN. The caption follows them. */
    public record Entry(String name, List<Part> parts, double margin, String caption) {
        public double sum() {
            return parts.stream().mapToDouble(Part::value).sum();
        }
    }

    @Override
    public double draw(Drawing drawing, double width) {
        double left = Math.min(0.45 * width, widest(Entry::name) + 10);
        double captions = Math.min(0.4 * width, widest(Entry::caption) + 6);
        double right = width - Math.max(across.overhang(), stacked ? captions : 6);
        double height = across.drawAcross(drawing, left, right, 2, 2 + rows.size() * ROW, width);
        for (int i = 0; i < rows.size(); i++) {
            Entry entry = rows.get(i);
            Drawing row = drawing.at(0, 2 + i * ROW);
            row.write(
                    left - 8,
                    MIDDLE + 4,
                    Lettering.PLAIN.shortened(entry.name, left - 8),
                    Lettering.PLAIN.flushRight());
            double end = stacked ? drawBars(row, entry, left, right) : drawMarkers(row, entry, left, right);
            row.write(end + 5, MIDDLE + 4, Lettering.PLAIN.shortened(entry.caption, width - end - 4), Lettering.PLAIN);
        }
        return height;
    }

    private double widest(Function<Entry, String> text) {
        return rows.stream().map(text).mapToDouble(Lettering.PLAIN::width).max().orElse(0);
    }

    private double drawBars(Drawing row, Entry entry, double left, double right) {
        double sum = 0;
        for (Part part : entry.parts) {
            double from = across.place(sum, left, right);
            sum += part.value;
            if (part.value > 0) {
                part.style.drawArea(row.at(0, 0, part.tip), from, 2.5, across.place(sum, left, right) - from, ROW - 5);
            }
        }
        if (!(entry.margin > 0)) {
            return across.place(sum, left, right);
        }
        double low = across.place(sum - entry.margin, left, right);
        double high = across.place(sum + entry.margin, left, right);
        double barb = entry.margin > sum ? low + 5 : low;
        Path2D whisker = Drawing.path(low, MIDDLE, high, MIDDLE);
        whisker.append(Drawing.path(barb, MIDDLE - 4, low, MIDDLE, barb, MIDDLE + 4), false);
        whisker.append(Drawing.path(high, MIDDLE - 4, high, MIDDLE + 4), false);
        row.stroke(whisker, Colour.WHITE, 2.6);
        row.stroke(whisker, Colour.INK, 1);
        return high;
    }

    private double drawMarkers(Drawing row, Entry entry, double left, double right) {
        double[] places = entry.parts.stream()
                .mapToDouble(part -> across.place(part.value, left, right))
                .toArray();
        if (places.length == 0) {
            return left;
        }
        entry.parts.get(0).style.drawLine(row, Drawing.path(places[0], MIDDLE, places[places.length - 1], MIDDLE));
        for (int i = 0; i < places.length; i++) {
            Part part = entry.parts.get(i);
            part.style.drawMarker(row.at(0, 0, part.tip), places[i], MIDDLE, false);
        }
        return places[places.length - 1];
    }
}
