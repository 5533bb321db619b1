package baton.engine.recording;

import baton.api.Outcome;
import baton.api.Trace;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Recorder;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** One worker's end of a {@link Recording}. It has a few batches, and waits when all of them are with the writer. */
public final class Tape implements Trace {
    static final int BATCHES = 4;

    private static final long NAP_NANOS = 50_000;

    private final Recording recording;
    private final int batchEntries;
    private final Queue<Batch> empty = new SpscAtomicArrayQueue<>(2 * BATCHES);
    private final @Nullable Recorder recorder;
    private Batch batch;
    private int attemptStart;

    /** @param existence by table id if the rows are stamped, or else null */
    Tape(Recording recording, int worker, int batchEntries, Existence @Nullable [] existence) {
        this.recording = recording;
        this.batchEntries = batchEntries;
        for (int i = 1; i < BATCHES; i++) {
            empty.add(new Batch(worker, batchEntries));
        }
        batch = new Batch(worker, batchEntries);
        recorder = existence == null ? null : new StampRecorder(this, worker, existence);
    }

    /** What the engine reports to, or null if the client reports to this as its trace. */
    public @Nullable Recorder recorder() {
        return recorder;
    }

    @Override
    public boolean isOn() {
        return recorder == null;
    }

    @Override
    public void read(long register, long value) {
        if (isOn()) {
            add(Kind.READ_REGISTER, 0, 0, register, value);
        }
    }

    @Override
    public void write(long register, long value) {
        if (isOn()) {
            add(Kind.WRITE_REGISTER, 0, 0, register, value);
        }
    }

    /**
     * Ends an attempt.
     *
     * @param awaitedCommit how far the log must be durable before the attempt is reported, or 0
     */
    public void end(Outcome outcome, long awaitedCommit) {
        Kind end =
                outcome == Outcome.OK ? Kind.COMMIT : outcome == AttemptRunner.ROLLED_BACK ? Kind.ROLLBACK : Kind.ABORT;
        if (end == Kind.ABORT && recorder != null) {
            batch.keepOnly(Kind.WRITE, attemptStart);
        }
        add(end, 0, 0, 0, 0);
        batch.awaitedCommit = Math.max(batch.awaitedCommit, awaitedCommit);
        if (batch.size() > batchEntries / 2) {
            handOver();
        }
        attemptStart = batch.size();
    }

    /** Whether the run must end, because the history is at its limit or cannot be written. */
    public boolean mustStop() {
        return recording.mustStop();
    }

    void add(Kind kind, int table, long stamp, long key, long argument) {
        batch.add(kind, table, stamp, key, argument);
    }

    /** Gives up the last batch, once the worker has ended. */
    void flush() {
        batch.keepOnly(Kind.ABORT, attemptStart);
        recording.submit(batch);
    }

    void recycle(Batch used) {
        used.clear();
        empty.add(used);
    }

    private void handOver() {
        recording.submit(batch);
        Batch next = empty.poll();
        for (; next == null && !recording.isClosed(); next = empty.poll()) {
            LockSupport.parkNanos(NAP_NANOS);
        }
        batch = next == null ? new Batch(batch.worker, batchEntries) : next;
    }
}
