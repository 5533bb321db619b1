package baton.cli.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.FileLockInterruptionException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Lines file that other processes may be appending to. Closing any channel of a file drops the process's locks on
 * it, so all reading and writing goes through this while it is open.
 */
public final class ResultLines implements Closeable {
    /** The byte whose lock guards the content. It lies far past the end, since a lock on Windows also keeps out readers. */
    private static final long GUARD = 1L << 40;

    private static final Closeable NO_LOCK = () -> {};

    private final Path file;
    private final Consumer<String> notes;
    private final Locking locking;

    /** Windows cannot lock through a channel that appends. */
    private final FileChannel channel;

    private final FileChannel appender;
    private final AtomicBoolean unlockable = new AtomicBoolean();

    /** Locks one byte, or returns null if another process has it and {@code wait} is false. */
    public interface Locking {
        Locking SYSTEM = (channel, at, wait) -> wait ? channel.lock(at, 1, false) : channel.tryLock(at, 1, false);

        @Nullable
        FileLock lock(FileChannel channel, long position, boolean wait) throws IOException;
    }

    /** What is done to the file while no other process writes to it. */
    public interface Guarded<T> {
        T with(FileChannel channel) throws IOException;
    }

    /** Opens a regular file, and creates it if need be. */
    public ResultLines(Path file, Locking locking, Consumer<String> notes) throws IOException {
        this.file = file;
        this.locking = locking;
        this.notes = notes;
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        appender = FileChannel.open(file, StandardOpenOption.APPEND);
    }

    /** Adds one result to a file, a pipe or a device. */
    public static void append(Path file, JsonNode result, Consumer<String> notes) throws IOException {
        if (isStream(file)) {
            Files.writeString(file, result + "\n", StandardOpenOption.APPEND);
            return;
        }
        try (ResultLines lines = new ResultLines(file, Locking.SYSTEM, notes)) {
            lines.append(result);
        }
    }

    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** Adds the whole line or nothing. A last line without its end is kept, and ended first. */
    public void append(JsonNode result) throws IOException {
        guarded(content -> write(result + "\n"));
    }

    public <T> T guarded(Guarded<T> work) throws IOException {
        // A file lock keeps out other processes only.
        synchronized (ResultLines.class) {
            Closeable guard = lock(GUARD, true).orElse(NO_LOCK);
            try (guard) {
                return work.with(channel);
            }
        }
    }

    /** Claims a name until the claim is closed or the process ends. Returns nothing while another holds it. */
    public Optional<Closeable> tryClaim(String name) throws IOException {
        long hash =
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        try {
            return lock(GUARD + 1 + Math.floorMod(hash, GUARD), false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return Optional.empty();
        }
    }

    /** Whether the file system has refused a lock, as some on clusters do. The work then goes on without. */
    public boolean isUnlockable() {
        return unlockable.get();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            appender.close();
        }
    }

    private Optional<Closeable> lock(long position, boolean wait) throws IOException {
        try {
            return Optional.ofNullable(locking.lock(channel, position, wait)).map(lock -> lock::release);
        } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
            throw interrupted;
        } catch (IOException refused) {
            if (!unlockable.getAndSet(true)) {
                notes.accept(
                        file + " cannot be locked (" + refused.getMessage() + "). If several processes write to it,"
                                + " results may be lost or measured twice; give each a file of its own.");
            }
            return Optional.of(NO_LOCK);
        }
    }

    /** Returns how many bytes it added. */
    private int write(String line) throws IOException {
        long size = channel.size();
        ByteBuffer last = ByteBuffer.allocate(1);
        boolean unended = size > 0 && channel.read(last, size - 1) == 1 && last.get(0) != '\n';
        if (unended) {
            notes.accept(
                    "The last line of " + file + " had no end and may be cut short; this result is on a new line.");
        }
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(unended ? "\n" + line : line);
        try {
            while (bytes.hasRemaining()) {
                appender.write(bytes);
            }
        } catch (IOException full) {
            if (!isUnlockable()) {
                channel.truncate(size);
            }
            throw full;
        }
        return bytes.limit();
    }
}
