package baton.cli.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Liberation Sans, which comes with PDFBox. It has Latin, Greek and Cyrillic, at the widths of Arial and Helvetica. */
final class Typeface {
    static final String FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
    static final TrueTypeFont FONT = load();

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\ufffe\\uffff]");
    private static final CmapLookup GLYPHS;

    static {
        try {
            GLYPHS = FONT.getUnicodeCmapLookup();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Typeface() {}

    /** As a share of the font's size. A letter that the font lacks is taken to be square. */
    static double width(int letter) {
        try {
            return has(letter) ? (double) FONT.getAdvanceWidth(GLYPHS.getGlyphId(letter)) / FONT.getUnitsPerEm() : 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean has(int letter) {
        return GLYPHS.getGlyphId(letter) != 0;
    }

    /** With a space for each character that neither a font nor XML can hold. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    private static TrueTypeFont load() {
        String name = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
        try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(name), name)) {
            TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            // A ligature would be searched for in vain.
            font.setEnableGsub(false);
            return font;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
