package baton.cli.chart;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.fontbox.ttf.OS2WindowsMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;

/** The installed TrueType fonts. They are looked at only for a letter that {@link Typeface} lacks, such as a Chinese one. */
final class SystemFonts implements Closeable {
    private final List<Closeable> open = new ArrayList<>();
    private final List<TrueTypeFont> used = new ArrayList<>();
    private final Map<Integer, Optional<TrueTypeFont>> byLetter = new HashMap<>();

    Optional<TrueTypeFont> with(int letter) {
        return byLetter.computeIfAbsent(
                letter,
                key -> used.stream()
                        .filter(font -> serves(font, letter))
                        .findFirst()
                        .or(() -> search(letter)));
    }

    @Override
    public void close() {
        open.forEach(IOUtils::closeQuietly);
    }

    private Optional<TrueTypeFont> search(int letter) {
        // The plain face of a family has the shortest name.
        return new FontFileFinder()
                .find().stream()
                        .map(File::new)
                        .sorted(Comparator.comparingInt(
                                        (File file) -> file.getName().length())
                                .thenComparing(File::getPath))
                        .flatMap(file -> read(file, letter).stream())
                        .findFirst();
    }

    private Optional<TrueTypeFont> read(File file, int letter) {
        List<Closeable> opened = new ArrayList<>();
        List<TrueTypeFont> fonts = new ArrayList<>();
        try {
            if (file.getName().toLowerCase(Locale.ROOT).endsWith(".ttc")) {
                TrueTypeCollection collection = new TrueTypeCollection(file);
                opened.add(collection);
                collection.processAllFonts(fonts::add);
            } else {
                RandomAccessReadBufferedFile bytes = new RandomAccessReadBufferedFile(file);
                opened.add(bytes);
                fonts.add(new TTFParser().parse(bytes));
            }
        } catch (IOException | RuntimeException anotherFormat) {
            fonts.clear();
        }
        Optional<TrueTypeFont> found =
                fonts.stream().filter(font -> serves(font, letter)).findFirst();
        if (found.isPresent()) {
            found.get().setEnableGsub(false);
            used.add(found.get());
            open.addAll(opened);
        } else {
            opened.forEach(IOUtils::closeQuietly);
        }
        return found;
    }

    /** PDFBox embeds only TrueType outlines, and only where the font's licence allows a subset. */
    private static boolean serves(TrueTypeFont font, int letter) {
        int forbidden = OS2WindowsMetricsTable.FSTYPE_RESTRICTED
                | OS2WindowsMetricsTable.FSTYPE_NO_SUBSETTING
                | OS2WindowsMetricsTable.FSTYPE_BITMAP_ONLY;
        try {
            return font.getTableMap().keySet().containsAll(List.of("glyf", "OS/2", "post"))
                    && (font.getOS2Windows().getFsType() & forbidden) == 0
                    && font.getUnicodeCmapLookup().getGlyphId(letter) != 0;
        } catch (IOException noUnicode) {
            return false;
        }
    }
}
