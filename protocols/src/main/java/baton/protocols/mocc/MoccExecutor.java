package baton.protocols.mocc;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Counter;
import baton.api.Outcome;
import baton.protocols.optimistic.Switches;
import baton.protocols.optimistic.Version;
import baton.protocols.silo.Epoch;
import baton.protocols.silo.SiloExecutor;

/** Temperatures and locks around Silo's read and commit. */
final class MoccExecutor extends SiloExecutor {
    static final int TEMPERATURE = ROW_WORDS;

    private final QueueLocks locks;
    private final LockLists lists;
    private final RequestedRows rows;
    private final int hot;
    private final Counter lockedReads;
    private long epoch;

    MoccExecutor(Attempt attempt, Epoch globalEpoch, QueueLocks.Shared shared, int hot) {
        super(attempt, Switches.NONE, globalEpoch);
        this.hot = hot;
        rows = new RequestedRows(conflicts);
        locks = new QueueLocks(core, shared, rows);
        lists = new LockLists(locks);
        lockedReads = attempt.counter("locked-reads");
    }

    @Override
    public void begin() {
        super.begin();
        epoch = attempt.startedAt() / Epoch.PERIOD_NANOS;
        if (attempt.aborts() == 0) {
            lists.forgetRetrospective();
            rows.clear();
        }
    }

    @Override
    public Outcome read(Version version, long columns) {
        lockIfHot(version, false);
        return super.read(version, columns);
    }

    @Override
    public Outcome readForUpdate(Version version, long columns) {
        lockIfHot(version, true);
        return super.read(version, columns);
    }

    /** Nobody locks a row that has no temperature, so only a write to another has to respect the readers. */
    @Override
    public Outcome commit() {
        for (int i = 0; i < writeSet.size(); i++) {
            if (temperatureOf(writeSet.get(i)) > 0) {
                Access row = writeSet.get(i).access();
                lists.acquire(rows.note(locks.requestFor(row, true), row));
            }
        }
        Outcome outcome = super.commit();
        lists.releaseAll();
        return outcome;
    }

    /** Heats the rows that have changed, and notes the locks that the retry should take. */
    @Override
    public void abort() {
        super.abort();
        lists.releaseAll();
        lists.forgetRetrospective();
        rows.clear();
        for (int i = 0; i < attempt.accessCount(); i++) {
            Version version = entry(i);
            boolean changed = version.isRead() && core.load(version.word()) != version.seen();
            if (changed) {
                Temperature.raise(core, version.access().word(TEMPERATURE), epoch);
            }
            if (changed || temperatureOf(version) >= (version.isWritten() ? 1 : hot)) {
                Access row = version.access();
                lists.addRetrospective(rows.note(locks.requestFor(row, version.isWritten()), row));
            }
        }
    }

    private void lockIfHot(Version version, boolean exclusive) {
        int temperature = temperatureOf(version);
        if (temperature > 0) {
            int request = locks.requestFor(version.access(), exclusive);
            if (temperature >= hot || lists.isRetrospective(request)) {
                lists.acquire(rows.note(request, version.access()));
                lockedReads.add(1);
            }
        }
    }

    private int temperatureOf(Version version) {
        long word = core.load(version.access().word(TEMPERATURE));
        return word == 0 ? 0 : Temperature.of(word, epoch);
    }
}
