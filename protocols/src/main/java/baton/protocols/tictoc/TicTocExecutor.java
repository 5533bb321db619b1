package baton.protocols.tictoc;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.protocols.common.SharedWords;
import baton.protocols.optimistic.ColumnVersions;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.optimistic.Switches;
import baton.protocols.optimistic.Version;
import baton.protocols.optimistic.VersionWord;

/** TicToc's validation and write phases. */
final class TicTocExecutor extends OptimisticExecutor {
    /** The earliest time that the gaps and absent rows of this attempt allow. */
    private long earliest;

    private long commitTs;

    TicTocExecutor(Attempt attempt, Switches switches) {
        super(attempt, switches);
    }

    @Override
    protected long versionOf(long word) {
        return TsWord.wts(word);
    }

    /** A version that is known to be valid at the commit timestamp may have been replaced since. */
    @Override
    protected boolean mustBeLatest(Version read) {
        return TsWord.rts(read.seen()) < commitTs;
    }

    @Override
    public void begin() {
        super.begin();
        earliest = 0;
    }

    @Override
    public void commitAfter(long time) {
        earliest = Math.max(earliest, time + 1);
    }

    @Override
    public long commitTime() {
        return commitTs;
    }

    @Override
    public Outcome commit() {
        commitTs = estimateCommitTs();
        Outcome locking = lockWriteSet();
        if (locking != Outcome.OK) {
            return locking;
        }
        for (int i = 0; i < writeSet.size(); i++) {
            commitTs = Math.max(commitTs, TsWord.rts(writeSet.get(i).current()) + 1);
            if (isByColumn()) {
                commitTs = Math.max(commitTs, core.load(ColumnVersions.readUntil(writeSet.get(i))) + 1);
            }
        }
        for (int i = 0; i < readSet.size(); i++) {
            Version read = readSet.get(i);
            if (!read.isWritten() && mustBeLatest(read) && !extend(read)) {
                return invalid(read);
            }
        }

        installWriteSet(TsWord.writtenAt(commitTs));
        return Outcome.OK;
    }

    /** A lower bound from the attempt's own copies: only the {@code rts} of a written row can have risen since. */
    private long estimateCommitTs() {
        long time = earliest;
        for (int i = 0; i < readSet.size(); i++) {
            time = Math.max(time, TsWord.wts(readSet.get(i).seen()));
        }
        for (int i = 0; i < writeSet.size(); i++) {
            time = Math.max(time, TsWord.rts(writeSet.get(i).seen()) + 1);
        }
        return time;
    }

    /** Makes the version that was read valid at the commit timestamp, unless it has been or is being replaced. */
    private boolean extend(Version read) {
        while (true) {
            long word = core.load(read.word());
            if (isStale(read, word)) {
                return false;
            }
            if (TsWord.rts(word) >= commitTs) {
                return true;
            }
            if (VersionWord.isLocked(word)) {
                return isByColumn() && extendPastLock(read);
            }
            if (core.compareAndSet(read.word(), word, TsWord.extendedTo(word, commitTs))) {
                return true;
            }
        }
    }

    /** Either a writer of these columns has announced them by now, or it is yet to see how long they are needed. */
    private boolean extendPastLock(Version read) {
        SharedWords.raise(core, ColumnVersions.readUntil(read), commitTs);
        return !isStaleOrLocked(read, core.load(read.word()));
    }
}
