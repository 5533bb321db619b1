package baton.protocols.cicada;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Conflicts;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Table;
import baton.api.VersionStore;
import org.agrona.collections.IntArrayList;

/** Cicada's read, validation and write phases. */
final class CicadaExecutor extends Executor<CicadaExecutor.Visit> {
    /** Found before validation: a later timestamp has read or written a row that this attempt writes. */
    private static final Outcome EARLY = Outcome.abort("early");

    private static final Outcome VALIDATION = Outcome.abort("validation");
    private static final long UNREAD = -1;
    /** As in the paper: how many writes are sorted, and the commits in a row after which sorting and prechecks stop. */
    private static final int SORTED_WRITES = 8;

    private static final int CALM_COMMITS = 5;

    /** One row of an attempt. */
    static final class Visit {
        final Access row;
        final int index;
        /** The {@code wts} of the version that was read. */
        long seen;

        Visit(Access row, int index) {
            this.row = row;
            this.index = index;
        }
    }

    private final Clock clock;
    private final VersionStore store;
    private final VersionChains chains;
    private final Conflicts conflicts;
    private final RecentTypes types;
    /** The written rows, by their place among the accesses. The first {@link #pending} have a pending version. */
    private final IntArrayList writes = new IntArrayList();

    private int pending;
    private int visits;
    private int commitsInARow;
    private long timestamp;
    /** The latest time at which anybody has relied on the gaps that this attempt has used. */
    private long gapTime;

    private boolean changesExistence;

    CicadaExecutor(Attempt attempt, Clock.Shared clocks, RecentTypes types) {
        super(attempt);
        this.types = types;
        conflicts = attempt.conflicts();
        clock = new Clock(core, clocks);
        store = attempt.versions();
        chains = new VersionChains(core, store, conflicts, attempt.counter("old-reads"));
    }

    @Override
    protected Visit newEntry(Access access) {
        return new Visit(access, visits++);
    }

    @Override
    public void begin() {
        timestamp = attempt.isReadOnly()
                ? clock.beginReader(attempt.startedAt())
                : clock.beginWriter(attempt.startedAt(), attempt.aborts() > 0);
        if (!attempt.isReadOnly()) {
            types.note(timestamp, attempt.type());
        }
        store.advanceHorizon(clock.horizon());
        gapTime = 0;
        withdraw();
    }

    @Override
    public void open(Visit visit) {
        visit.seen = UNREAD;
    }

    @Override
    public Outcome read(Visit visit, long columns) {
        long wts = chains.read(visit.row, columns, timestamp);
        boolean same = visit.seen == UNREAD || isStillSeen(visit, wts);
        visit.seen = wts;
        return same ? Outcome.OK : VALIDATION;
    }

    @Override
    public Outcome readForUpdate(Visit visit, long columns) {
        return isTooLateFor(visit) ? EARLY : read(visit, columns);
    }

    @Override
    public Outcome write(Visit visit, long columns) {
        if (visit.row.written() == 0) {
            writes.addInt(visit.index);
        }
        changesExistence |= (columns & Table.EXISTS) != 0;
        return canReplace(visit) ? Outcome.OK : EARLY;
    }

    @Override
    public void withdraw() {
        writes.clear();
        changesExistence = false;
    }

    @Override
    public void commitAfter(long time) {
        gapTime = Math.max(gapTime, time);
    }

    @Override
    public long commitTime() {
        return timestamp;
    }

    /** A read-only transaction has read before every running writer, so it has nothing to validate. */
    @Override
    public Outcome commit() {
        if (!attempt.isReadOnly() && !validate()) {
            return VALIDATION;
        }
        for (int i = 0; i < writes.size(); i++) {
            chains.install(written(i).row, timestamp);
        }
        pending = 0;
        commitsInARow = Math.min(commitsInARow + 1, CALM_COMMITS);
        clock.end();
        return Outcome.OK;
    }

    @Override
    public void abort() {
        while (pending > 0) {
            Access row = written(--pending).row;
            conflicts.locked(row, false);
            chains.cancel(row);
        }
        commitsInARow = 0;
        clock.end();
    }

    private boolean validate() {
        if (changesExistence && gapTime >= timestamp) {
            clock.pass(gapTime);
            return false;
        }
        if (commitsInARow < CALM_COMMITS) {
            sortWritesByContention();
            if (!isStillConsistent()) {
                return false;
            }
        }
        while (pending < writes.size()) {
            Visit visit = written(pending);
            if (!chains.tryPend(visit.row, timestamp)) {
                conflicts.withWriter(visit.row, -1);
                return false;
            }
            pending++;
            boolean replaceable = canReplace(visit);
            // Only now, so that a failure names the row's last writer and not this one.
            conflicts.locked(visit.row, true);
            if (!replaceable) {
                return false;
            }
        }
        return protectReads();
    }

    /** It waits only for lower timestamps, so there is no deadlock. */
    private boolean protectReads() {
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            Visit visit = entry(i);
            if (visit.seen != UNREAD && visit.row.written() == 0) {
                chains.protectRead(visit.row, timestamp);
                if (!isStillSeen(visit, chains.visibleAt(visit.row, timestamp))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The paper's early consistency check, which writes nothing that others would have to wait for. */
    private boolean isStillConsistent() {
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            Visit visit = entry(i);
            boolean valid = visit.row.written() != 0
                    ? canReplace(visit)
                    : visit.seen == UNREAD || isStillSeen(visit, chains.visibleAt(visit.row, timestamp));
            if (!valid) {
                return false;
            }
        }
        return true;
    }

    /** The rows that were written last are the likeliest to fail, so they go first. */
    private void sortWritesByContention() {
        for (int place = 0; place < Math.min(SORTED_WRITES, writes.size() - 1); place++) {
            int hottest = place;
            for (int i = place + 1; i < writes.size(); i++) {
                hottest = written(i).seen > written(hottest).seen ? i : hottest;
            }
            writes.setInt(place, writes.setInt(hottest, writes.getInt(place)));
        }
    }

    private boolean canReplace(Visit visit) {
        return !isTooLateFor(visit) && isStillSeen(visit, chains.latestWrite(visit.row));
    }

    private boolean isStillSeen(Visit visit, long wts) {
        if (wts != visit.seen) {
            conflicts.withWriter(visit.row, -1);
        }
        return wts == visit.seen;
    }

    /** Whether a later timestamp has read or written the row. If so, the retry's will be later still. */
    private boolean isTooLateFor(Visit visit) {
        long written = chains.latestWrite(visit.row);
        long latest = Math.max(written, chains.latestRead(visit.row));
        clock.pass(latest);
        if (written > timestamp) {
            conflicts.withWriter(visit.row, -1);
        } else if (latest > timestamp) {
            conflicts.withType(visit.row.table(), visit.row.key(), types.typeOf(latest));
        }
        return latest > timestamp;
    }

    private Visit written(int index) {
        return entry(writes.getInt(index));
    }
}
