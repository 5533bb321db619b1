package baton.engine.observe;

import baton.api.Outcome;
import baton.api.Trace;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Recorder;
import baton.engine.log.LogTail;
import baton.engine.recording.Tape;
import baton.engine.worker.Observer;
import baton.engine.worker.WorkerCore;
import org.jspecify.annotations.Nullable;

/** One worker's ends of the log and of the history, at least one of which the run has. It keeps the sample too. */
record RecordingObserver(
        WorkerCore core, @Nullable LogTail tail, @Nullable Tape tape, HotSample sample) implements Observer {
    @Override
    public @Nullable Trace trace() {
        return tape;
    }

    @Override
    public @Nullable Recorder recorder() {
        return tape == null ? null : tape.recorder();
    }

    @Override
    public boolean needsCommitNumbers() {
        return tail != null;
    }

    /** The log comes first, since the history waits for it. */
    @Override
    public boolean ended(AttemptRunner attempt, Outcome outcome, int type, long submitted, boolean pastWarmup) {
        boolean pending = false;
        long awaitedCommit = 0;
        if (tail != null && outcome == Outcome.OK) {
            pending = tail.append(attempt, DurableTally.tag(type, pastWarmup), submitted);
            awaitedCommit = tail.awaitedCommit();
            core.waitedForLog(tail.takeWaited());
        }
        if (tape != null) {
            tape.end(outcome, awaitedCommit);
        }
        sample.ended(attempt, outcome, type, submitted, pastWarmup);
        return pending;
    }

    @Override
    public boolean mustStop() {
        return (tail != null && tail.mustStop()) || (tape != null && tape.mustStop());
    }
}
