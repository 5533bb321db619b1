package baton.cli.chart;

import baton.cli.chart.Drawing.Group;
import baton.cli.chart.Drawing.Label;
import baton.cli.chart.Drawing.Outline;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Sheet;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.geom.PathIterator;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Writes a figure as SVG, whose text stays text. */
public final class Svg {
    private final StringBuilder out = new StringBuilder();
    private final boolean withTips;

    private Svg(boolean withTips) {
        this.withTips = withTips;
    }

    public static String document(Figure figure, Medium medium) {
        return new Svg(false).write(figure.draw(medium), medium == Medium.COLUMN ? "pt" : "");
    }

    /** For a page, whose script reads {@code data-tip} and {@code data-choices}. */
    public static String element(Figure figure, Medium medium) {
        return new Svg(true).write(figure.draw(medium), "");
    }

    private String write(Sheet sheet, String unit) {
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-size=\"12\" stroke-linejoin=\"round\"");
        text("aria-label", sheet.title());
        attribute("font-family", Typeface.FAMILY);
        attribute("width", number(sheet.width() * sheet.points()) + unit);
        attribute("height", number(sheet.height() * sheet.points()) + unit);
        attribute("viewBox", "0 0 " + number(sheet.width()) + " " + number(sheet.height()));
        out.append('>');
        write(sheet.drawing(), 0, 0);
        return out.append("</svg>\n").toString();
    }

    private void write(Drawing drawing, double x, double y) {
        for (Drawing.Item item : drawing.items()) {
            if (item instanceof Outline outline) {
                write(outline, x, y);
            } else if (item instanceof Label label) {
                write(label, x + label.x(), y + label.y());
            } else if (item instanceof Group group) {
                write(group, x + group.x(), y + group.y());
            }
        }
    }

    private void write(Group group, double x, double y) {
        if (!withTips || group.tip().text().isEmpty()) {
            write(group.content(), x, y);
            return;
        }
        out.append("<g");
        text("data-tip", group.tip().text());
        if (!group.tip().choices().isEmpty()) {
            ObjectNode choices = JsonNodeFactory.instance.objectNode();
            group.tip().choices().forEach(choices::put);
            text("data-choices", choices.toString());
        }
        out.append('>');
        write(group.content(), x, y);
        out.append("</g>");
    }

    private void write(Outline outline, double x, double y) {
        out.append("<path d=\"");
        double[] at = new double[6];
        for (PathIterator path = outline.shape().getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(at);
            out.append("MLQCZ".charAt(kind));
            int points = kind == PathIterator.SEG_CLOSE ? 0 : Math.max(1, kind);
            for (int i = 0; i < points; i++) {
                out.append(i > 0 ? " " : "").append(number(x + at[2 * i]));
                out.append(',').append(number(y + at[2 * i + 1]));
            }
        }
        out.append('"');
        Colour fill = outline.fill();
        Colour stroke = outline.stroke();
        attribute("fill", fill == null ? "none" : fill.hex());
        if (stroke != null) {
            attribute("stroke", stroke.hex());
            attribute("stroke-width", number(outline.width()));
        }
        if (!outline.dashes().isEmpty()) {
            attribute(
                    "stroke-dasharray",
                    outline.dashes().stream().map(Svg::number).collect(Collectors.joining(" ")));
        }
        out.append("/>\n");
    }

    private void write(Label label, double x, double y) {
        Lettering lettering = label.lettering();
        out.append("<text");
        attribute("x", number(x));
        attribute("y", number(y));
        attribute("fill", lettering.colour().hex());
        if (lettering.size() != Lettering.PLAIN.size()) {
            attribute("font-size", number(lettering.size()));
        }
        if (lettering.isBold()) {
            attribute("font-weight", "bold");
        }
        if (lettering.anchor() > 0) {
            attribute("text-anchor", lettering.anchor() < 1 ? "middle" : "end");
        }
        if (lettering.upwards()) {
            attribute("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
        }
        out.append('>').append(escaped(label.text())).append("</text>\n");
    }

    /** Text that stands for itself, in an element or in an attribute, of XML or of HTML. */
    public static String escaped(String text) {
        // The library takes a look-up for each character, and most texts have nothing to escape.
        boolean plain = text.chars().allMatch(c -> (c >= ' ' || c == '\n') && c < 0x7f && "<>&\"'".indexOf(c) < 0);
        return plain ? text : StringEscapeUtils.escapeXml10(text);
    }

    private void text(String name, String value) {
        attribute(name, escaped(value));
    }

    private void attribute(String name, String value) {
        out.append(' ').append(name).append("=\"").append(value).append('"');
    }

    /** To a tenth of a unit, which is finer than a printer's dot. */
    private static String number(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalStateException("a figure has the coordinate " + value);
        }
        long tenths = Math.round(Math.abs(value) * 10);
        return (value < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    }
}
