package baton.engine.log;

import baton.engine.attempt.AttemptRunner;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;

/**
 * One worker's end of a {@link Log}: its commits that the writer has not yet taken.
 *
 * <p>Each worker has chunks of its own. They hold only its earlier commits, so the worker with the lowest missing number
 * always gets one back, however far the others have run ahead.
 */
public final class LogTail {
    static final int CHUNKS = 8;

    private static final long LARGEST_COMMIT = 1 << 30;
    private static final long NAP_NANOS = 50_000;

    /** The chunks that the worker has begun, in order. */
    final Queue<Chunk> begun = new SpscAtomicArrayQueue<>(2 * CHUNKS);

    final Queue<Chunk> empty = new SpscAtomicArrayQueue<>(2 * CHUNKS);

    private final Log log;
    private Chunk chunk;
    private int end;
    private long awaitedCommit;
    private long waitedNanos;

    LogTail(Log log, int chunkBytes) {
        this.log = log;
        for (int i = 1; i < CHUNKS; i++) {
            empty.add(new Chunk(chunkBytes));
        }
        chunk = new Chunk(chunkBytes);
        begun.add(chunk);
    }

    /** The place of a commit that writes. A read-only one that waits for it comes next. */
    static long rank(long commitNumber) {
        return 2 * commitNumber;
    }

    /**
     * Takes the commit that the worker has just made. Returns false if it is durable already: it wrote nothing, and all
     * that it may have read is in the log. Otherwise the log's listener will get {@code tag} and {@code submitted}.
     */
    public boolean append(AttemptRunner attempt, int tag, long submitted) {
        boolean writes = attempt.commitNumber() != 0;
        awaitedCommit = writes ? attempt.commitNumber() : attempt.latestCommitNumber();
        if (!writes && awaitedCommit <= log.durable()) {
            return false;
        }
        if (!makeRoom(Chunk.DELTAS + (writes ? Deltas.bound(attempt) : 0))) {
            return true;
        }
        int entry = end;
        end = writes ? Deltas.write(attempt, chunk.bytes, entry + Chunk.DELTAS) : entry + Chunk.DELTAS;
        chunk.bytes.putLong(entry + Chunk.RANK, rank(awaitedCommit) + (writes ? 0 : 1));
        chunk.bytes.putLong(entry + Chunk.SUBMITTED, submitted);
        chunk.bytes.putInt(entry + Chunk.TAG, tag);
        chunk.bytes.putInt(entry + Chunk.LENGTH, end - entry - Chunk.DELTAS);
        chunk.published.setRelease(end);
        return true;
    }

    /** The commit number up to which the log must be durable for the last commit to be. */
    public long awaitedCommit() {
        return awaitedCommit;
    }

    /** Returns how long the worker has waited for a chunk since the last call. */
    public long takeWaited() {
        long waited = waitedNanos;
        waitedNanos = 0;
        return waited;
    }

    /** Whether the run must end, because the log takes nothing more. */
    public boolean mustStop() {
        return log.hasStopped();
    }

    /** False if the log has stopped. */
    private boolean makeRoom(long bytes) {
        if (bytes <= chunk.bytes.capacity() - end) {
            return true;
        }
        if (bytes > LARGEST_COMMIT) {
            log.refuseCommit(LARGEST_COMMIT);
            return false;
        }
        if (empty.isEmpty() && !awaitChunk()) {
            return false;
        }
        chunk = empty.remove();
        if (bytes > chunk.bytes.capacity()) {
            chunk = new Chunk((int) (bytes + bytes / 2));
        }
        end = 0;
        begun.add(chunk);
        return true;
    }

    private boolean awaitChunk() {
        long start = System.nanoTime();
        while (empty.isEmpty() && !log.hasStopped()) {
            LockSupport.parkNanos(NAP_NANOS);
        }
        waitedNanos += System.nanoTime() - start;
        return !empty.isEmpty();
    }
}
