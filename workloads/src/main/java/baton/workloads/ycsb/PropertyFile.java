package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a Java properties file as editors save it, and remembers each property's line. Errors never quote a line. */
final class PropertyFile {
    /**
     * One line of the file.
     *
     * @param place the file and the line, to start a message with
     * @param assigned whether = or : follows the name, and not just a blank
     */
    record Property(String place, int line, String name, boolean assigned, String text) {
        /** The value without escapes, blanks or a trailing comment. */
        String value() {
            Properties parsed = new Properties();
            try {
                parsed.load(new StringReader("value=" + text));
            } catch (IOException | IllegalArgumentException e) {
                throw error(name + " has a malformed \\u escape");
            }
            return TRAILING_COMMENT.split(parsed.getProperty("value", ""), 2)[0].strip();
        }

        BadInput error(String message) {
            return new BadInput(place + ": " + message);
        }
    }

    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern COMMENT = Pattern.compile("[#!;]|//|$");
    private static final Pattern TRAILING_COMMENT = Pattern.compile("#|(?<!\\S)(;|//)");
    private static final Pattern MERGE_MARKER = Pattern.compile("<{7}|={7}|>{7}|\\|{7}");
    private static final Pattern PROPERTY =
            Pattern.compile("(\\w[\\w.\\-/\\[\\]]{0,199}+)(?:\\s*+([=:])|\\s|$)(.*)", Pattern.DOTALL);

    private PropertyFile() {}

    static List<Property> read(String file) {
        List<String> lines = text(file).lines().toList();
        List<Property> properties = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            String first = lines.get(next++).stripLeading();
            int number = next;
            String place = file + ":" + number;
            if (MERGE_MARKER.matcher(first).lookingAt()) {
                throw new BadInput(place + ": this is a merge conflict marker; resolve the conflict first");
            }
            if (COMMENT.matcher(first).lookingAt()) {
                continue;
            }
            StringBuilder line = new StringBuilder(first);
            while (continues(lines.get(next - 1)) && next < lines.size()) {
                line.setLength(line.length() - 1);
                line.append(lines.get(next++).stripLeading());
            }
            Matcher parts = PROPERTY.matcher(line);
            if (!parts.matches()) {
                throw notAProperty(place);
            }
            properties.add(new Property(place, number, parts.group(1), parts.group(2) != null, parts.group(3)));
        }
        return properties;
    }

    static BadInput notAProperty(String place) {
        return new BadInput(place + ": this line is not name=value; correct it, or start it with # if it is a comment");
    }

    /** Whether the line ends in a backslash that is not itself escaped. */
    private static boolean continues(String line) {
        int end = line.length();
        while (end > 0 && line.charAt(end - 1) == '\\') {
            end--;
        }
        return (line.length() - end) % 2 == 1;
    }

    private static String text(String file) {
        byte[] bytes = bytes(file);
        // The stray bytes of a Latin-1 file become U+FFFD, which does no harm in a comment or an ignored value.
        String text = new String(bytes, Encodings.of(bytes));
        if (text.indexOf(0) >= 0) {
            throw new BadInput(file + ": this is not a text file; save it as UTF-8");
        }
        // Joined files have byte-order marks in the middle, and text pasted from a page has no-break spaces.
        return text.replaceAll("[\\uFEFF\\u200B\\x1A]", "").replaceAll("\\h", " ");
    }

    private static byte[] bytes(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInput(file + ": a workload file must be 1 MiB or less");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInput(file + ": no such file; check --ycsb-file", e);
        } catch (AccessDeniedException e) {
            throw new BadInput(file + ": permission denied; check --ycsb-file", e);
        } catch (IOException | InvalidPathException e) {
            throw new BadInput(file + ": cannot be read (" + e.getMessage() + "); check --ycsb-file", e);
        }
    }
}
