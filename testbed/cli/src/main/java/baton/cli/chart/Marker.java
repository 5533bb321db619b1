package baton.cli.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** The shapes that tell lines apart without colour. None is hollow, since a hollow marker has a meaning. */
public enum Marker {
    CIRCLE,
    SQUARE,
    UP,
    DIAMOND,
    DOWN,
    STAR,
    PLUS,
    RIGHT,
    CROSS,
    HOURGLASS,
    LEFT,
    BOWTIE,
    DOME,
    BOWL,
    WYE,
    SLASH,
    WEDGE,
    BACKSLASH,
    BAR;

    public Shape at(double x, double y) {
        return AffineTransform.getTranslateInstance(x, y).createTransformedShape(shape());
    }

    private Shape shape() {
        return switch (this) {
            case CIRCLE -> new Ellipse2D.Double(-4.1, -4.1, 8.2, 8.2);
            case SQUARE -> polygon(4, 45, 5.2);
            case UP -> polygon(3, 0, 5.8);
            case DIAMOND -> polygon(4, 0, 5.3);
            case DOWN -> polygon(3, 180, 5.8);
            case STAR -> polygon(10, 0, 6.4, 2.8);
            case PLUS -> spokes(4, 0);
            case RIGHT -> polygon(3, 90, 5.8);
            case CROSS -> spokes(4, 45);
            case HOURGLASS -> closed(Drawing.path(-4.4, -4.6, 4.4, -4.6, 1, 0, 4.4, 4.6, -4.4, 4.6, -1, 0));
            case LEFT -> polygon(3, 270, 5.8);
            case BOWTIE -> closed(Drawing.path(-4.8, -4.6, 0, -1, 4.8, -4.6, 4.8, 4.6, 0, 1, -4.8, 4.6));
            case DOME -> new Arc2D.Double(-5, -4.5, 10, 14, 0, 180, Arc2D.CHORD);
            case BOWL -> new Arc2D.Double(-5, -9.5, 10, 14, 180, 180, Arc2D.CHORD);
            case WYE -> spokes(3, 180);
            case SLASH -> closed(Drawing.path(1, -5, 5.6, -5, -1, 5, -5.6, 5));
            case WEDGE -> closed(Drawing.path(-3.4, -5.4, 5.4, 3.4, -3.4, 3.4));
            case BACKSLASH -> closed(Drawing.path(-1, -5, -5.6, -5, 1, 5, 5.6, 5));
            case BAR -> new Rectangle2D.Double(-1.8, -6, 3.6, 12);
        };
    }

    /** Its corners take their distances from the centre in turn. */
    private static Shape polygon(int corners, double degrees, double... radii) {
        double[] coordinates = new double[2 * corners];
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(degrees + 360.0 * i / corners);
            coordinates[2 * i] = radii[i % radii.length] * Math.sin(angle);
            coordinates[2 * i + 1] = -radii[i % radii.length] * Math.cos(angle);
        }
        return closed(Drawing.path(coordinates));
    }

    private static Shape spokes(int count, double degrees) {
        Path2D outline = new Path2D.Double();
        Shape spoke = Drawing.path(-1.6, -5.6, 1.6, -5.6, 1.6, -1.6 / Math.tan(Math.PI / count));
        for (int i = 0; i < count; i++) {
            AffineTransform turn = AffineTransform.getRotateInstance(Math.toRadians(degrees + 360.0 * i / count));
            outline.append(spoke.getPathIterator(turn), true);
        }
        return closed(outline);
    }

    private static Shape closed(Path2D path) {
        path.closePath();
        return path;
    }
}
