package baton.engine.log;

import baton.api.BadInput;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log, and never writes to it. Each frame was synced before the next was begun, so a crash can spoil only the
 * last. A bad frame is therefore a torn tail if no frame follows it, and damage if one does.
 */
public final class LogReader implements AutoCloseable {
    private static final int SEARCH_BYTES = 1 << 20;

    /**
     * How a log ended.
     *
     * @param bytes the length of the intact part
     * @param tornBytes what followed it, and was dropped
     * @param closed whether the run ended its log in order
     */
    public record Summary(long commits, long bytes, long tornBytes, boolean closed) {}

    private final Path path;
    private final FileChannel channel;

    /** As it was at the start: a run may still be appending. */
    private final long size;

    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long offset = Frame.PREAMBLE_BYTES;

    public LogReader(Path path) throws IOException {
        this.path = path;
        channel = FileChannel.open(path);
        size = channel.size();
    }

    /**
     * Reads the header, which comes first.
     *
     * @throws BadInput if the file is not a log that this release can read
     */
    public LogHeader header() throws IOException {
        ByteBuffer preamble = read(0, Frame.PREAMBLE_BYTES);
        if (preamble.limit() == Frame.PREAMBLE_BYTES) {
            if (preamble.getLong() != Frame.MAGIC) {
                throw new BadInput(path + " is not a Baton log, or is damaged at offset 0");
            }
            int format = preamble.getInt();
            if (format != Frame.FORMAT) {
                throw new BadInput(path + " has format " + format + ", and this release reads format " + Frame.FORMAT
                        + "; use the release that wrote it");
            }
        }
        Frame frame = nextFrame();
        if (frame == null) {
            throw new BadInput(path + " ends inside its header: the run stopped before its first commit, so there is"
                    + " nothing to recover");
        }
        byte[] json = new byte[frame.length()];
        buffer.get(json);
        return LogHeader.decode(json);
    }

    /**
     * Applies every intact commit, in order.
     *
     * @throws BadInput if the log is damaged before its end
     */
    public Summary replay(Deltas.Target target) throws IOException {
        long commits = 0;
        boolean closed = false;
        for (Frame frame = nextFrame(); frame != null; frame = nextFrame()) {
            if (frame.firstCommit() != commits + 1) {
                throw damaged(frame.offset(), "commit " + frame.firstCommit() + " follows commit " + commits);
            }
            replay(frame, target);
            commits += frame.commits();
            closed = frame.commits() == 0;
        }
        return new Summary(commits, offset, size - offset, closed);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void replay(Frame frame, Deltas.Target target) {
        try {
            for (int i = 0; i < frame.commits(); i++) {
                Deltas.replay(buffer, target);
            }
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw damaged(frame.offset(), "its commits do not fit the tables (" + e + ")");
        }
        if (buffer.hasRemaining()) {
            throw damaged(frame.offset(), "it is longer than its commits");
        }
    }

    /** Leaves the frame's body in the buffer. Returns null at the end of the intact part. */
    private @Nullable Frame nextFrame() throws IOException {
        Frame frame = Frame.parse(read(offset, Frame.HEAD_BYTES), 0);
        if (frame != null && frame.offset() != offset) {
            throw damaged(
                    offset, "it was written at offset " + frame.offset() + ", so bytes were lost or added before it");
        }
        if (frame != null && frame.end() <= size && frame.isBody(read(offset + Frame.HEAD_BYTES, frame.length()))) {
            offset = frame.end();
            return frame;
        }
        // Under a sound head the frame's end is known, and anything past it was written after its sync.
        if ((frame != null && frame.end() < size) || hasHeadAfter(offset)) {
            throw damaged(offset, "it is cut short or its checksum is wrong, and more of the log follows");
        }
        return null;
    }

    private boolean hasHeadAfter(long start) throws IOException {
        for (long base = start + 1; base < size; base += SEARCH_BYTES) {
            ByteBuffer bytes = read(base, SEARCH_BYTES + Frame.HEAD_BYTES);
            for (int at = 0; at < bytes.limit(); at++) {
                if (Frame.parse(bytes, at) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Fills the buffer with up to {@code length} bytes. */
    private ByteBuffer read(long from, int length) throws IOException {
        int wanted = (int) Math.max(0, Math.min(length, size - from));
        if (wanted > buffer.capacity()) {
            buffer = ByteBuffer.allocate(wanted).order(Frame.ORDER);
        }
        buffer.clear().limit(wanted);
        int count = 0;
        while (buffer.hasRemaining() && count >= 0) {
            count = channel.read(buffer, from + buffer.position());
        }
        return buffer.flip();
    }

    private BadInput damaged(long at, String why) {
        return new BadInput(path + " is damaged in the frame at offset " + at + ": " + why
                + ". Restore the file"
                + (at == Frame.PREAMBLE_BYTES
                        ? ""
                        : ", or cut a copy of it to " + at + " bytes to recover the commits before that"));
    }
}
