package baton.engine.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.apache.commons.io.function.IOConsumer;

/** A log file on a real disk. */
final class ChannelFile implements LogFile {
    private final FileChannel channel;

    private ChannelFile(FileChannel channel) {
        this.channel = channel;
    }

    static LogFile create(Path file) throws IOException {
        return create(file, ChannelFile::syncDirectory);
    }

    /** Also syncs each directory that gains an entry, since a file without its name is lost. */
    static LogFile create(Path file, IOConsumer<Path> syncDirectory) throws IOException {
        Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path existing = LogDirectory.nearestExisting(directory);
        Files.createDirectories(directory);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        for (Path each = directory; each != null && each.startsWith(existing); each = each.getParent()) {
            try {
                syncDirectory.accept(each);
            } catch (IOException ignored) {
                // Windows and many shared folders cannot sync a directory. A disk that fails also fails the file's
                // sync.
            }
        }
        return new ChannelFile(channel);
    }

    @Override
    public void append(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** {@code fdatasync}, which covers the file's new length. */
    @Override
    public void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static void syncDirectory(Path directory) throws IOException {
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }
}
