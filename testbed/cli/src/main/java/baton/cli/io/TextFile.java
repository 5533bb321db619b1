package baton.cli.io;

import baton.api.BadInput;
import baton.api.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A kind of file that is read whole, as editors and shells save it. What cannot be read is {@link BadInput}.
 *
 * @param kind such as "a config"
 * @param limit {@code maxBytes} in words, with any advice
 */
public record TextFile(String kind, int maxBytes, String limit) {
    /** Joining files leaves their byte-order marks at the starts of lines. */
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("(?m)^\uFEFF");

    public String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInput(file + " is a directory; name " + kind);
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the limit is also checked after reading.
            requireWithinLimit(Files.size(file), file);
            byte[] bytes = in.readNBytes(maxBytes + 1);
            requireWithinLimit(bytes.length, file);
            return decode(bytes, file);
        } catch (NoSuchFileException e) {
            throw new BadInput(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInput(file + ": permission denied", e);
        } catch (IOException e) {
            throw new BadInput(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    public void requireWithinLimit(long size, Path file) {
        if (size > maxBytes) {
            throw new BadInput(file + " is larger than " + limit);
        }
    }

    /** The error names the line of a bad byte. */
    public static String decode(byte[] bytes, Path file) {
        Charset charset = Encodings.of(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean broken =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        text.flip();
        if (broken) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw new BadInput(file + ":" + line + ": this is not " + charset + " text; save the file as UTF-8");
        }
        return BYTE_ORDER_MARK.matcher(text.toString()).replaceAll("");
    }
}
