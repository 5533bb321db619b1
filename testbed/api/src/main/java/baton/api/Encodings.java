package baton.api;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;

/** The encodings of the text files that users write. */
@Internal
public final class Encodings {
    private Encodings() {}

    /** UTF-8, or UTF-16 if its mark says so, as after PowerShell's {@code >}. The mark itself decodes to U+FEFF. */
    public static Charset of(byte[] file) {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(file)
                .setByteOrderMarks(UTF_16LE, UTF_16BE)
                .get()) {
            return Charsets.toCharset(in.getBOMCharsetName(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
