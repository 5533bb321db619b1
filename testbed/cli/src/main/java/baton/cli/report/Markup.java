package baton.cli.report;

import static baton.cli.chart.Svg.escaped;

import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Svg;
import baton.cli.format.CsvForm;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * A part of the page, as HTML. Every view is drawn beforehand. The one shown first stands in the page as it is, and the
 * others lie beside it compressed, until page.js is asked for one.
 */
final class Markup implements Outlet {
    private final StringBuilder html = new StringBuilder();
    /** Which share of the views of a long choice the page has room for. */
    private final double room;
    /** Whether it is part of the look that the page opens with, whose panels are all kept. */
    private final boolean firstLook;

    Markup(double room) {
        this(room, true);
    }

    private Markup(double room, boolean firstLook) {
        this.room = room;
        this.firstLook = firstLook;
    }

    @Override
    public boolean isPaper() {
        return false;
    }

    @Override
    public void figure(Exhibit exhibit) {
        html.append(exhibit.medium() == Medium.HALF ? "<figure class=\"half\">" : "<figure>")
                .append(Svg.element(exhibit.figure(), exhibit.medium()))
                .append("<div class=\"downloads\">");
        String name = FigureFiles.slug(exhibit.name());
        html.append("<button data-name=\"").append(name).append(".svg\">SVG</button>");
        download("CSV", name + ".csv", CsvForm.ofRows(exhibit.rows().get()));
        html.append("</div></figure>\n");
    }

    void download(String label, String name, String text) {
        html.append("<button data-name=\"" + name + "\" data-text=\"")
                .append(escaped(text))
                .append("\">" + label + "</button>");
    }

    @Override
    public void choice(Choice kind, List<View> views, int first) {
        if (views.size() < 2) {
            views.forEach(view -> view.content().accept(this));
            return;
        }
        boolean whole = kind == Choice.LOOK || (kind == Choice.PANELS && firstLook);
        int stride = whole ? 1 : (int) Math.ceil(views.size() / Math.max(PANELS_AT_ONCE, room * views.size()));
        List<Integer> kept = IntStream.range(0, views.size())
                .filter(i -> (i - first) % stride == 0)
                .boxed()
                .toList();
        if (stride > 1) {
            warning("The page has room for " + kept.size() + " of these " + views.size()
                    + " views. Report on fewer results to see the others.");
        }
        html.append("<div class=\"choice\">");
        controls(kept.stream().map(views::get).toList(), views.get(first));
        for (int i : kept) {
            Markup content = new Markup(room, firstLook && (kind != Choice.LOOK || i == first));
            views.get(i).content().accept(content);
            ObjectNode choices = JsonNodeFactory.instance.objectNode();
            views.get(i).choices().forEach(choices::put);
            html.append("<div class=\"view\" data-when=\"").append(escaped(choices.toString()));
            if (i == first) {
                html.append("\">").append(content);
            } else {
                html.append("\" hidden data-packed=\"").append(content.packed()).append("\">");
            }
            html.append("</div>\n");
        }
        html.append("</div>\n");
    }

    private void controls(List<View> views, View first) {
        html.append("<div class=\"controls\">");
        first.choices().forEach((name, chosen) -> {
            List<String> values = views.stream()
                    .map(view -> view.choices().getOrDefault(name, ""))
                    .distinct()
                    .sorted(Comparator.comparingDouble(Dimension::number))
                    .toList();
            if (values.size() > 1) {
                html.append("<label>" + escaped(name) + "<select name=\"" + escaped(name) + "\" autocomplete=\"off\">");
                values.forEach(value -> html.append("<option value=\"" + escaped(value) + "\""
                        + (value.equals(chosen) ? " selected>" : ">") + escaped(value) + "</option>"));
                html.append("</select></label>");
            }
        });
        html.append("</div>\n");
    }

    @Override
    public void heading(String text) {
        element("h3", "", text);
    }

    @Override
    public void remark(String text) {
        element("p", "muted", text);
    }

    @Override
    public void warning(String text) {
        element("p", "warning", text);
    }

    @Override
    public void table(List<String> heads, List<List<String>> rows) {
        html.append("<div class=\"scroll\"><table>");
        if (!heads.isEmpty()) {
            html.append("<tr>");
            heads.forEach(head -> element("th", "", head));
        }
        for (List<String> row : rows) {
            html.append("<tr>");
            for (int i = 0; i < row.size(); i++) {
                element(i == 0 && heads.isEmpty() ? "th" : "td", "", row.get(i));
            }
        }
        html.append("</table></div>\n");
    }

    void element(String tag, String classes, String text) {
        html.append("<" + tag + (classes.isEmpty() ? "" : " class=\"" + classes + "\"") + ">")
                .append(escaped(text))
                .append("</" + tag + ">\n");
    }

    /** Adds markup, which must hold no text of the user's that is not escaped. */
    Markup raw(String markup) {
        html.append(markup);
        return this;
    }

    /** By gzip, in Base64. */
    String packed() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
