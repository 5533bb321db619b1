package baton.cli.chart;

import baton.cli.chart.Drawing.Tip;
import java.awt.geom.Path2D;
import java.util.List;

/** Lines with markers, intervals and signs, over two scales. */
public record LineChart(Scale across, Scale up, List<Line> lines) implements Chart {
    /** So much length of a line has one marker. A node with a sign always has its own. */
    private static final double ROOM_FOR_A_MARKER = 11;

    private static final double TOP = 12;

    /** Each node of a {@code marked} line is a measurement. On any other, a few markers only tell it from the rest. */
    public record Line(Style style, List<Node> nodes, boolean marked) {}

    /**
     * One point of a line.
     *
     * @param y NaN if there is none, and then only the signs are drawn, on the axis
     * @param margin half of its interval, or NaN
     * @param sound whether it is joined to the line
     */
    public record Node(double x, double y, double margin, String signs, boolean sound, boolean hollow, Tip tip) {
        public Node(double x, double y, Tip tip) {
            this(x, y, Double.NaN, "", true, false, tip);
        }
    }

    @Override
    public double draw(Drawing drawing, double width) {
        double bottom = TOP + Math.min(0.5 * width, Math.max(210, 0.34 * width));
        double names = up.ticks().stream()
                .mapToDouble(tick -> Lettering.MUTED.width(tick.name()))
                .max()
                .orElse(0);
        double edge = 23 + names;
        boolean marked = lines.stream().anyMatch(Line::marked);
        Area area = new Area(
                edge + (marked ? 12 : 0), width - Math.min(width / 4, Math.max(10, across.overhang())), bottom);
        double freeUpTo = Double.POSITIVE_INFINITY;
        for (Scale.Tick tick : up.ticks()) {
            double y = up.place(tick.value(), bottom, TOP);
            drawing.stroke(Drawing.path(edge, y, width, y), Colour.RULE, 0.8);
            if (y < freeUpTo) {
                drawing.write(edge - 5, y + 4, tick.name(), Lettering.MUTED.flushRight());
                freeUpTo = y - 13;
            }
        }
        String title = Lettering.PLAIN.shortened(up.title(), bottom + 30);
        drawing.write(10, Math.max(bottom + TOP, Lettering.PLAIN.width(title)) / 2, title, Lettering.PLAIN.turned());
        double height = across.drawAcross(drawing, area.left, area.right, marked ? bottom : TOP, bottom, width);
        drawing.stroke(Drawing.path(edge, bottom, width, bottom), Colour.MUTED, 0.8);
        lines.forEach(line -> drawLine(drawing, line, area));
        for (int i = 0; i < lines.size(); i++) {
            drawMarkers(drawing, lines.get(i), (i + 0.5) / lines.size(), area);
        }
        lines.forEach(line -> line.nodes.forEach(node -> drawSigns(drawing, node, line.style, area)));
        return height;
    }

    private record Area(double left, double right, double bottom) {}

    private double x(Node node, Area area) {
        return across.place(node.x, area.left, area.right);
    }

    private double y(double value, Area area) {
        return up.holds(value) ? up.place(value, area.bottom, TOP) : area.bottom;
    }

    private void drawLine(Drawing drawing, Line line, Area area) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (Node node : line.nodes) {
            boolean joins = node.sound && up.holds(node.y);
            if (joins && joined) {
                path.lineTo(x(node, area), y(node.y, area));
            } else if (joins) {
                path.moveTo(x(node, area), y(node.y, area));
            }
            joined = joins;
        }
        if (path.getCurrentPoint() != null) {
            line.style.drawLine(drawing, path);
        }
    }

    /** The phase staggers the markers of unmarked lines, which would hide each other where the lines coincide. */
    private void drawMarkers(Drawing drawing, Line line, double phase, Area area) {
        int count = line.nodes.size();
        int stride = (int) Math.ceil(count * ROOM_FOR_A_MARKER / (area.right - area.left));
        double gap = Math.max(60, 9.0 * lines.size());
        double travelled = phase * gap;
        for (int i = 0; i < count; i++) {
            Node node = line.nodes.get(i);
            Node before = line.nodes.get(Math.max(0, i - 1));
            travelled += Math.hypot(x(node, area) - x(before, area), y(node.y, area) - y(before.y, area));
            boolean due = line.marked ? (count - 1 - i) % stride == 0 : travelled >= gap || i == count - 1;
            if ((due || !node.signs.isEmpty()) && up.holds(node.y)) {
                travelled %= gap;
                Drawing mark = drawing.at(x(node, area), 0, node.tip);
                if (node.margin > 0) {
                    drawInterval(mark, node, line.style.colour(), area);
                }
                (node.sound ? line.style : line.style.pale()).drawMarker(mark, 0, y(node.y, area), node.hollow);
            }
        }
    }

    /** One that reaches below zero ends in an arrow. */
    private void drawInterval(Drawing mark, Node node, Colour colour, Area area) {
        double from = y(node.y - node.margin, area);
        double to = y(node.y + node.margin, area);
        double barb = node.margin > node.y ? from - 5 : from;
        Path2D path = Drawing.path(0, from, 0, to);
        path.append(Drawing.path(-3, barb, 0, from, 3, barb), false);
        path.append(Drawing.path(-3, to, 3, to), false);
        mark.stroke(path, colour, 0.9);
    }

    private void drawSigns(Drawing drawing, Node node, Style style, Area area) {
        boolean plotted = up.holds(node.y);
        String signs = (node.y == 0 && !plotted ? "0" : "") + node.signs;
        if (!signs.isEmpty()) {
            drawing.at(x(node, area), y(node.y, area), node.tip)
                    .write(
                            plotted ? -4 : 5,
                            plotted ? -4 : -3,
                            signs,
                            Lettering.PLAIN.bold().in(style.colour()).flushRight());
        }
    }
}
