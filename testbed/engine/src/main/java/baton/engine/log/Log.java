package baton.engine.log;

import baton.api.BadInput;
import baton.engine.host.Writable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The redo log of one run, and the thread that writes it. */
public final class Log implements AutoCloseable {
    /** Groups start no closer together than this, or on a fast disk the writer would take a CPU for tiny ones. */
    private static final long GROUP_NANOS = 250_000;

    /** The workers' chunks together, and the bounds on one. */
    private static final long BUFFER_BYTES = 64 << 20;

    private static final int SMALLEST_CHUNK = 2 << 10;
    private static final int LARGEST_CHUNK = 512 << 10;

    /** Hears of commits as they become durable, on the log's thread. */
    public interface Listener {
        /** The time on the workers' clock. */
        long now();

        void durable(int tag, long submitted, long now);
    }

    /** What a closed log holds. */
    public record Totals(long commits, long bytes, long syncs) {}

    private final Path path;
    private final LogFile file;
    private final GroupWriter writer;
    private final int chunkBytes;
    private final List<TailReader> tails = new CopyOnWriteArrayList<>();
    private final Thread thread = new Thread(this::work, "log");
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile long durable;
    private volatile boolean closing;
    private volatile @Nullable RuntimeException failure;

    private Log(Path path, LogFile file, int workers, Listener listener) {
        this.path = path;
        this.file = file;
        writer = new GroupWriter(file, listener);
        long share = Math.min(BUFFER_BYTES, Runtime.getRuntime().maxMemory() / 16) / LogTail.CHUNKS / workers;
        chunkBytes = (int) Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, share));
    }

    /**
     * Creates the file with its header, and starts the thread.
     *
     * @throws BadInput if the file exists
     * @throws UncheckedIOException if it cannot be written
     */
    public static Log start(LogFile.Disk disk, Path path, LogHeader header, Listener listener) {
        try {
            Log log = new Log(path, disk.create(path), header.threads(), listener);
            try {
                log.writer.writeHeader(header.encode());
            } catch (IOException e) {
                // A log without its header holds nothing, and would keep the next run out of the directory.
                log.close();
                Files.deleteIfExists(path);
                throw e;
            }
            log.thread.setDaemon(true);
            log.thread.start();
            return log;
        } catch (FileAlreadyExistsException e) {
            throw LogDirectory.taken(path);
        } catch (IOException e) {
            throw unwritable(path, e, 0);
        }
    }

    /** Creates a worker's tail. */
    public LogTail tail() {
        LogTail tail = new LogTail(this, chunkBytes);
        tails.add(new TailReader(tail));
        return tail;
    }

    /** Waits until the commits up to a number are durable. False if the log stopped first. */
    public boolean awaitDurable(long commit) {
        while (durable < commit && !ended.isDone()) {
            LockSupport.parkNanos(GROUP_NANOS);
        }
        return durable >= commit;
    }

    /**
     * Makes every commit durable and marks the log as closed, once the workers have ended.
     *
     * @throws UncheckedIOException if the log could not be written
     */
    public Totals finish() {
        closing = true;
        ended.join();
        try (file) {
            RuntimeException failed = failure;
            if (failed != null) {
                throw failed;
            }
            writer.writeEnd();
            return new Totals(writer.written(), writer.bytes(), writer.syncs());
        } catch (IOException e) {
            throw unwritable(path, e, durable);
        }
    }

    /** Leaves the log as a crash would, unless {@link #finish} came first. It does not wait for a disk that hangs. */
    @Override
    public void close() {
        failure = new IllegalStateException("the log is closed");
        ended.complete(false);
        try {
            file.close();
        } catch (IOException ignored) {
            // Only a run that has already failed gets here with the file open, and its own failure is the one to tell.
        }
    }

    long durable() {
        return durable;
    }

    boolean hasStopped() {
        return failure != null;
    }

    void refuseCommit(long limit) {
        failure = new BadInput("a transaction wrote more than " + (limit >> 20)
                + " MiB, the most that one commit may log; write less in each, or run without --log");
    }

    private void work() {
        try {
            boolean done = false;
            while (!done && failure == null) {
                boolean last = closing;
                long start = System.nanoTime();
                boolean more = writer.writeGroup(tails);
                durable = writer.written();
                done = last && !more;
                if (!more && !last) {
                    LockSupport.parkNanos(GROUP_NANOS - (System.nanoTime() - start));
                }
            }
        } catch (IOException e) {
            failure = unwritable(path, e, durable);
        } catch (RuntimeException | Error e) {
            failure = new IllegalStateException("writing the log failed: " + e, e);
        } finally {
            ended.complete(true);
        }
    }

    private static UncheckedIOException unwritable(Path path, IOException e, long durable) {
        String kept = durable == 0 ? "" : " The run has ended, and its first " + durable + " commits can be recovered.";
        return new UncheckedIOException(
                Writable.failure(LogDirectory.FLAG, Objects.requireNonNullElse(path.getParent(), path), e) + "." + kept
                        + " Make room, run for less time, or name another disk.",
                e);
    }
}
