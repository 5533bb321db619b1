package baton.cli.report;

import baton.api.BadInput;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Pdf;
import baton.cli.chart.Svg;
import baton.cli.format.CsvForm;
import baton.cli.report.Outlet.Exhibit;
import baton.engine.host.Writable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;

/** The directory of {@code --figures}. A file in it is replaced only if it is still as an earlier report wrote it. */
final class FigureFiles {
    private static final String FLAG = "--figures";
    /** The digest and name of each file that was ever written here. */
    private static final String RECORD = ".baton-figures";

    private static final int LONGEST_NAME = 160;

    private final Path directory;
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Set<String> missingLetters;

    /** Draws the figures, and throws {@link BadInput} if one of them would replace a file of the user's. */
    FigureFiles(Path directory, List<Exhibit> exhibits) throws IOException {
        this.directory = directory;
        try (Pdf pdf = new Pdf()) {
            for (Exhibit exhibit : exhibits) {
                String name = slug(exhibit.name());
                for (int n = 2; files.containsKey(name + ".pdf"); n++) {
                    name = slug(exhibit.name()) + "--" + n;
                }
                files.put(name + ".pdf", pdf.of(exhibit.figure()));
                files.put(name + ".svg", bytes(Svg.document(exhibit.figure(), Medium.COLUMN)));
                files.put(name + ".csv", bytes(CsvForm.ofRows(exhibit.rows().get())));
            }
            missingLetters = pdf.missing();
        }
        Set<String> ours = recorded();
        files.forEach((name, content) -> requireReplaceable(name, content, ours));
    }

    static void makeDirectory(Path directory) {
        Writable.requireDirectory(FLAG, directory);
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, directory, e), e);
        }
    }

    /** A name that every file system, shell and LaTeX takes as it is. */
    static String slug(String text) {
        String words = StringUtils.stripAccents(text)
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=[0-9])\\.(?=[0-9])", "_")
                .replaceAll("[^a-z0-9_]+", "-");
        return StringUtils.abbreviateMiddle(StringUtils.strip(words, "-"), "-", LONGEST_NAME);
    }

    Set<String> missingLetters() {
        return missingLetters;
    }

    void write() {
        Set<String> ours = recorded();
        StringBuilder added = new StringBuilder();
        files.forEach(
                (name, content) -> added.append(ours.contains(line(name, content)) ? "" : line(name, content) + "\n"));
        Path file = directory.resolve(RECORD);
        try {
            // It comes first, so that an interrupted report leaves no file unaccounted for.
            Files.writeString(file, added, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            for (Map.Entry<String, byte[]> each : files.entrySet()) {
                file = directory.resolve(each.getKey());
                Files.write(file, each.getValue());
            }
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, file, e), e);
        }
    }

    private Set<String> recorded() {
        Path file = directory.resolve(RECORD);
        try {
            return new HashSet<>(
                    Files.isRegularFile(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of());
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, file, e), e);
        }
    }

    private void requireReplaceable(String name, byte[] content, Set<String> ours) {
        Path file = directory.resolve(name);
        try {
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                return;
            }
            if (Files.isRegularFile(file)) {
                String found = line(name, Files.readAllBytes(file));
                if (ours.contains(found) || found.equals(line(name, content))) {
                    return;
                }
            }
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, file, e), e);
        }
        throw new BadInput(FLAG + " would replace " + file
                + ", which report did not write or which has been edited; move it, or name another directory");
    }

    private static String line(String name, byte[] content) {
        return DigestUtils.sha256Hex(content) + "  " + name;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
