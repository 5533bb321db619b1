package baton.protocols.silo;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.optimistic.Switches;
import baton.protocols.optimistic.Version;
import baton.protocols.optimistic.VersionWord;

/** Silo's commit protocol, which MOCC and Polaris build on. */
public class SiloExecutor extends OptimisticExecutor {
    private final Epoch globalEpoch;
    private long lastTid;

    protected SiloExecutor(Attempt attempt, Switches switches, Epoch globalEpoch) {
        super(attempt, switches);
        this.globalEpoch = globalEpoch;
    }

    @Override
    protected final long versionOf(long word) {
        return VersionWord.unlocked(word);
    }

    @Override
    protected final boolean mustBeLatest(Version read) {
        return true;
    }

    @Override
    public Outcome commit() {
        Outcome locking = lockWriteSet();
        if (locking != Outcome.OK) {
            return locking;
        }
        // The serialization point. Taking a lock is a full fence, so every later load sees the others' locks.
        long epoch = globalEpoch.read(core, attempt.startedAt());

        long highestTid = lastTid;
        for (int i = 0; i < readSet.size(); i++) {
            Version read = readSet.get(i);
            if (!isStillValid(read)) {
                return invalid(read);
            }
            highestTid = Math.max(highestTid, read.seen());
        }

        for (int i = 0; i < writeSet.size(); i++) {
            highestTid = Math.max(highestTid, writeSet.get(i).current());
        }
        Outcome verdict = beforeInstall();
        if (verdict != Outcome.OK) {
            return verdict;
        }
        lastTid = Tid.after(highestTid, epoch);
        installWriteSet(lastTid);
        return Outcome.OK;
    }

    /** The write set is locked and the reads are valid. Anything but OK aborts the attempt after all. */
    protected Outcome beforeInstall() {
        return Outcome.OK;
    }

    /** Locking has checked the written rows. Any other must have its old word, which was not locked. */
    private boolean isStillValid(Version read) {
        if (read.isWritten()) {
            return true;
        }
        long word = core.load(read.word());
        return word == read.seen() || (isByColumn() && !isStaleOrLocked(read, word));
    }
}
