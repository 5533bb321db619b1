package baton.engine.worker;

import baton.api.Outcome;
import baton.api.Trace;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Recorder;
import org.jspecify.annotations.Nullable;

/** Watches one worker's attempts, on that worker's thread. The log, the history and the sample of accesses do. */
public interface Observer {
    /** Where the worker's client reports its registers, if a history is kept of them. */
    default @Nullable Trace trace() {
        return null;
    }

    /** Who follows the versions that the attempts read and replace, if the rows are stamped. */
    default @Nullable Recorder recorder() {
        return null;
    }

    /** Whether each commit that writes needs a number. */
    default boolean needsCommitNumbers() {
        return false;
    }

    /**
     * An attempt has ended, and its accesses are still readable. Returns whether it is a commit that the observer will
     * count later, in place of the worker, as the log does once the commit is durable.
     */
    boolean ended(AttemptRunner attempt, Outcome outcome, int type, long submitted, boolean pastWarmup);

    /** Whether the run must end, because the observer can take no more. */
    default boolean mustStop() {
        return false;
    }
}
