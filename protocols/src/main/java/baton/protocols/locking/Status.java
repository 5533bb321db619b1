package baton.protocols.locking;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's status word. State and predecessor count share a word, so a wound and a commit cannot both succeed.
 * The word also numbers the worker's attempts, so that a late wound or release cannot reach the next one.
 *
 * <pre>| attempt: 31 | committing: 1 | abort cause: 8 | unfinished predecessors: 24 |</pre>
 *
 * Only the owner begins an attempt; every other change is a compare-and-set. Whoever dooms an attempt or releases its
 * last predecessor wakes its worker.
 */
public final class Status {
    private static final int CAUSE_SHIFT = 24;
    private static final int ATTEMPT_SHIFT = 33;
    private static final long PREDECESSORS = (1L << CAUSE_SHIFT) - 1;
    private static final long CAUSE = (Outcome.CODES - 1L) << CAUSE_SHIFT;
    private static final long COMMITTING = 1L << 32;

    private final long word;
    private final int worker;

    /** The status of {@code worker}, kept in a shared word that starts as 0. */
    public Status(long word, int worker) {
        this.word = word;
        this.worker = worker;
    }

    public static int attempt(long status) {
        return (int) (status >>> ATTEMPT_SHIFT);
    }

    public static int predecessors(long status) {
        return (int) (status & PREDECESSORS);
    }

    public static boolean isDoomed(long status) {
        return (status & CAUSE) != 0;
    }

    public static boolean isCommitting(long status) {
        return (status & COMMITTING) != 0;
    }

    /** Neither doomed nor committing: it can still go either way. */
    public static boolean isUndecided(long status) {
        return (status & (CAUSE | COMMITTING)) == 0;
    }

    /** Why the attempt is doomed, or OK. */
    public static Outcome outcome(long status) {
        return isDoomed(status) ? Outcome.ofCode((int) ((status & CAUSE) >>> CAUSE_SHIFT)) : Outcome.OK;
    }

    public long load(Core core) {
        return core.load(word);
    }

    /** Starts the owner's next attempt, undecided and without predecessors, and returns its number. */
    public int begin(Core core) {
        long next = (attempt(core.load(word)) + 1L) << ATTEMPT_SHIFT;
        core.store(word, next);
        return attempt(next);
    }

    /** Dooms the attempt if it is undecided, and returns whether this call did so. */
    public boolean doom(Core core, int attempt, Outcome cause) {
        return doom(core, attempt, cause, Conflicts.NONE, null);
    }

    /** The same, and tells the victim which access of a rival's it was for, if any. */
    public boolean doom(Core core, int attempt, Outcome cause, Conflicts conflicts, @Nullable Access rival) {
        boolean doomed = addIfUndecided(core, attempt, (long) cause.code() << CAUSE_SHIFT) != 0;
        if (doomed) {
            conflicts.doomed(worker, rival);
        }
        if (doomed && worker != core.worker()) {
            core.wake(worker);
        }
        return doomed;
    }

    /** Counts more predecessors, unless the attempt is already decided. Returns whether it did. */
    public boolean addPredecessors(Core core, int attempt, int count) {
        return addIfUndecided(core, attempt, count) != 0;
    }

    /** One counted predecessor has finished. */
    public void releasePredecessor(Core core, int attempt) {
        // Guessing fetches the line once, where a load and then a write would fetch it twice.
        long ready = (long) attempt << ATTEMPT_SHIFT;
        if (core.compareAndSet(word, ready + 1, ready) || predecessors(addIfUndecided(core, attempt, -1)) == 1) {
            core.wake(worker);
        }
    }

    /** Makes the owner's commit certain. Fails if the attempt is doomed or has predecessors. */
    public boolean tryCommit(Core core, int attempt) {
        long ready = (long) attempt << ATTEMPT_SHIFT;
        return core.compareAndSet(word, ready, ready | COMMITTING);
    }

    /** Returns the status before the change with its committing bit set, so that it is never 0; or 0 for no change. */
    private long addIfUndecided(Core core, int attempt, long delta) {
        while (true) {
            long status = core.load(word);
            if (attempt(status) != attempt || !isUndecided(status)) {
                return 0;
            }
            if (core.compareAndSet(word, status, status + delta)) {
                return status | COMMITTING;
            }
        }
    }
}
