package baton.engine.log;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The head of what one sync makes durable. A file is a preamble and then frames, all little-endian:
 *
 * <pre>
 * preamble: | "BATONLOG" | format: 4 |
 * frame:    | own offset: 8 | first commit: 8 | commits: 4 | length: 4 | CRC of body: 4 | CRC of head: 4 | body |
 * </pre>
 *
 * The first frame's body is the {@link LogHeader}. The others hold consecutive commits, as {@link Deltas}, and an empty
 * one ends a log that was closed. A head names its own offset, so a reader sees when bytes are missing before it.
 */
record Frame(long offset, long firstCommit, int commits, int length, int bodyChecksum) {
    /** "BATONLOG". */
    static final long MAGIC = 0x474F4C4E4F544142L;

    static final int FORMAT = 1;
    static final int PREAMBLE_BYTES = 12;
    static final int HEAD_BYTES = 32;
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private static final long LONGEST_LOG = 1L << 50;
    private static final int FIRST_COMMIT = 8;
    private static final int COMMITS = 16;
    private static final int LENGTH = 20;
    private static final int BODY_CHECKSUM = 24;
    private static final int HEAD_CHECKSUM = 28;

    /** Fills in the head of a buffer whose body runs up to its position, and makes the buffer ready to write. */
    static void seal(ByteBuffer frame, long offset, long firstCommit, int commits, CRC32C crc) {
        int end = frame.position();
        frame.putLong(0, offset).putLong(FIRST_COMMIT, firstCommit).putInt(COMMITS, commits);
        frame.putInt(LENGTH, end - HEAD_BYTES).putInt(BODY_CHECKSUM, checksum(frame, HEAD_BYTES, end, crc));
        frame.putInt(HEAD_CHECKSUM, checksum(frame, 0, HEAD_CHECKSUM, crc));
        frame.position(0).limit(end);
    }

    /** The head at an index of a buffer, whatever offset it records, or null if there is none. */
    static @Nullable Frame parse(ByteBuffer bytes, int at) {
        if (bytes.limit() - at < HEAD_BYTES
                || !isPlausible(bytes, at)
                || bytes.getInt(at + HEAD_CHECKSUM) != checksum(bytes, at, at + HEAD_CHECKSUM, new CRC32C())) {
            return null;
        }
        return new Frame(
                bytes.getLong(at),
                bytes.getLong(at + FIRST_COMMIT),
                bytes.getInt(at + COMMITS),
                bytes.getInt(at + LENGTH),
                bytes.getInt(at + BODY_CHECKSUM));
    }

    long end() {
        return offset + HEAD_BYTES + length;
    }

    boolean isBody(ByteBuffer body) {
        return body.limit() == length && checksum(body, 0, length, new CRC32C()) == bodyChecksum;
    }

    /** A checksum alone would match by chance in one of 500 torn groups of 8 MiB. A commit takes at least a byte. */
    private static boolean isPlausible(ByteBuffer bytes, int at) {
        long offset = bytes.getLong(at);
        long firstCommit = bytes.getLong(at + FIRST_COMMIT);
        int commits = bytes.getInt(at + COMMITS);
        return firstCommit > 0
                && firstCommit <= offset
                && offset < LONGEST_LOG
                && commits >= 0
                && commits <= bytes.getInt(at + LENGTH);
    }

    private static int checksum(ByteBuffer bytes, int from, int to, CRC32C crc) {
        int position = bytes.position();
        int limit = bytes.limit();
        crc.reset();
        crc.update(bytes.limit(to).position(from));
        bytes.limit(limit).position(position);
        return (int) crc.getValue();
    }
}
