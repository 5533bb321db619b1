package baton.cli.chart;

import baton.cli.chart.Drawing.Group;
import baton.cli.chart.Drawing.Label;
import baton.cli.chart.Drawing.Outline;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Sheet;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** Writes figures as PDF 1.4, which any LaTeX includes, at a column's width and with their fonts embedded. */
public final class Pdf implements AutoCloseable {
    private static final int ROUND_JOIN = 1;

    private final SystemFonts installed = new SystemFonts();
    private final Set<String> missing = new TreeSet<>();

    public Pdf() {
        // PDFBox starts AWT's imaging, which would otherwise look for a display.
        System.setProperty("java.awt.headless", "true");
    }

    /** The same figure gives the same bytes. */
    public byte[] of(Figure figure) throws IOException {
        Sheet sheet = figure.draw(Medium.COLUMN);
        float scale = (float) sheet.points();
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(scale * (float) sheet.width(), scale * (float) sheet.height()));
            document.addPage(page);
            document.getDocumentInformation().setTitle(sheet.title());
            document.getDocumentInformation().setCreator("Baton");
            document.setDocumentId(0L);
            try (PDPageContentStream out = new PDPageContentStream(document, page)) {
                out.transform(
                        new Matrix(scale, 0, 0, -scale, 0, page.getMediaBox().getHeight()));
                out.setLineJoinStyle(ROUND_JOIN);
                new Painter(document, out).paint(sheet.drawing(), 0, 0);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    /** The letters so far that no font had. Each was drawn as a box, and can still be copied and searched for. */
    public Set<String> missing() {
        return missing;
    }

    @Override
    public void close() {
        installed.close();
    }

    /** Letters in one font. {@code meant} differs from {@code shown} where a letter has a stand-in. */
    private record Phrase(PDFont font, String shown, String meant) {}

    private final class Painter {
        private final PDDocument document;
        private final PDPageContentStream out;
        private final IdentityHashMap<TrueTypeFont, PDFont> fonts = new IdentityHashMap<>();

        Painter(PDDocument document, PDPageContentStream out) {
            this.document = document;
            this.out = out;
        }

        void paint(Drawing drawing, double x, double y) throws IOException {
            for (Drawing.Item item : drawing.items()) {
                if (item instanceof Outline outline) {
                    paint(outline, AffineTransform.getTranslateInstance(x, y));
                } else if (item instanceof Label label) {
                    paint(label, (float) (x + label.x()), (float) (y + label.y()));
                } else if (item instanceof Group group) {
                    paint(group.content(), x + group.x(), y + group.y());
                }
            }
        }

        private void paint(Outline outline, AffineTransform move) throws IOException {
            Colour fill = outline.fill();
            Colour stroke = outline.stroke();
            if (fill != null) {
                out.setNonStrokingColor(fill.red(), fill.green(), fill.blue());
            }
            if (stroke != null) {
                setPen(stroke, outline.width(), outline.dashes());
            }
            float[] at = new float[6];
            for (PathIterator path = outline.shape().getPathIterator(move); !path.isDone(); path.next()) {
                switch (path.currentSegment(at)) {
                    case PathIterator.SEG_MOVETO -> out.moveTo(at[0], at[1]);
                    case PathIterator.SEG_LINETO -> out.lineTo(at[0], at[1]);
                    case PathIterator.SEG_CUBICTO -> out.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
                    case PathIterator.SEG_CLOSE -> out.closePath();
                    default -> throw new IllegalStateException("PDF has no quadratic curves");
                }
            }
            if (fill == null) {
                out.stroke();
            } else if (stroke == null) {
                out.fill();
            } else {
                out.fillAndStroke();
            }
        }

        private void setPen(Colour colour, double width, List<Double> dashes) throws IOException {
            float[] lengths = new float[dashes.size()];
            for (int i = 0; i < lengths.length; i++) {
                lengths[i] = dashes.get(i).floatValue();
            }
            out.setStrokingColor(colour.red(), colour.green(), colour.blue());
            out.setLineWidth((float) width);
            out.setLineDashPattern(lengths, 0);
        }

        private void paint(Label label, float x, float y) throws IOException {
            Lettering lettering = label.lettering();
            Colour colour = lettering.colour();
            List<Phrase> phrases = phrases(label.text());
            float before = 0;
            for (Phrase phrase : phrases) {
                before +=
                        (float) lettering.anchor() * phrase.font.getStringWidth(phrase.shown) * lettering.size() / 1000;
            }
            out.setNonStrokingColor(colour.red(), colour.green(), colour.blue());
            // The jar has no bold face, so bold letters are outlined.
            setPen(colour, lettering.size() / 32.0, List.of());
            out.beginText();
            out.setRenderingMode(lettering.isBold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
            out.setTextMatrix(
                    lettering.upwards()
                            ? new Matrix(0, -1, -1, 0, x, y + before)
                            : new Matrix(1, 0, 0, -1, x - before, y));
            for (Phrase phrase : phrases) {
                out.setFont(phrase.font, lettering.size());
                show(phrase);
            }
            out.endText();
        }

        @SuppressWarnings(
                "deprecation") // PDFBox has no other way to write the meaning in place, where viewers read it.
        private void show(Phrase phrase) throws IOException {
            if (phrase.shown.equals(phrase.meant)) {
                out.showText(phrase.shown);
                return;
            }
            String meant = HexFormat.of().formatHex(phrase.meant.getBytes(StandardCharsets.UTF_16));
            out.appendRawCommands("/Span <</ActualText <" + meant + ">>> BDC\n");
            out.showText(phrase.shown);
            out.endMarkedContent();
        }

        private List<Phrase> phrases(String text) throws IOException {
            if (text.codePoints().allMatch(Typeface::has)) {
                return List.of(new Phrase(embedded(Typeface.FONT), text, text));
            }
            List<Phrase> phrases = new ArrayList<>();
            for (int letter : text.codePoints().toArray()) {
                String meant = Character.toString(letter);
                String shown = letter == '✕' ? "×" : meant;
                Optional<TrueTypeFont> font =
                        Typeface.has(shown.codePointAt(0)) ? Optional.of(Typeface.FONT) : installed.with(letter);
                if (font.isEmpty()) {
                    missing.add(meant);
                }
                phrases.add(new Phrase(embedded(font.orElse(Typeface.FONT)), font.isEmpty() ? "□" : shown, meant));
            }
            return phrases;
        }

        private PDFont embedded(TrueTypeFont font) throws IOException {
            PDFont known = fonts.get(font);
            if (known == null) {
                known = PDType0Font.load(document, font, true);
                fonts.put(font, known);
            }
            return known;
        }
    }
}
