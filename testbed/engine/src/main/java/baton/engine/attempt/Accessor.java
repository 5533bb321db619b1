package baton.engine.attempt;

import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Table;
import baton.engine.core.EngineCore;
import baton.engine.range.GapTime;
import baton.engine.snapshot.OldVersions;
import baton.engine.store.StoredTable;
import org.jspecify.annotations.Nullable;

/** Takes rows through the protocol. It asks only for what the attempt's images lack, and unwinds on an abort. */
final class Accessor<E> {
    private static final Outcome WRITE_CONFLICT = Outcome.abort("write-conflict");

    private final EngineCore core;
    private final Executor<E> executor;
    private final AccessSet accesses;

    /** Set at the level {@code snapshot}, where the first updater wins. */
    private final @Nullable OldVersions firstUpdater;

    private final @Nullable Recorder recorder;

    private Outcome outcome = Outcome.OK;
    private final ConflictTracker conflicts;
    private int type;
    private boolean reUpdated;
    private boolean rewrote;

    Accessor(
            EngineCore core,
            Executor<E> executor,
            AccessSet accesses,
            @Nullable OldVersions firstUpdater,
            @Nullable Recorder recorder,
            ConflictTracker conflicts) {
        this.conflicts = conflicts;
        this.core = core;
        this.executor = executor;
        this.accesses = accesses;

        this.firstUpdater = firstUpdater;
        this.recorder = recorder;
    }

    /** Why the protocol aborted this attempt, or OK. */
    Outcome outcome() {
        return outcome;
    }

    /** Whether this attempt has written one row twice. */
    boolean hasReUpdated() {
        return reUpdated;
    }

    /** Whether it has written one column of a row twice. */
    boolean hasRewritten() {
        return rewrote;
    }

    void begin(int transactionType) {
        type = transactionType;
        reUpdated = false;
        rewrote = false;
        conflicts.begin();
        if (outcome.isAbort()) {
            outcome = Outcome.OK;
        }
        executor.begin();
    }

    /** A protocol that has thrown may hold a latch, so it cannot be asked to validate anything. */
    void rethrowIfProtocolFailed(Throwable failure) {
        if (conflicts.call != ConflictTracker.OUTSIDE && outcome == Outcome.OK) {
            throw new IllegalStateException("the protocol threw " + failure, failure);
        }
    }

    /** The slot of a row that was found in an index during this attempt. */
    Slot slot(StoredTable table, long key, long row) {
        int before = accesses.size();
        Slot slot = accesses.findOrAdd(table, key, row);
        if (slot.index() == before) {
            if (slot.entry == null) {
                slot.entry = executor.entry(before);
            }
            slot.type = type;
            executor.open(entry(slot));
        }
        return slot;
    }

    void statement() {
        conflicts.call = ConflictTracker.STATEMENT;
        require(executor.statement());
    }

    /** Puts columns in the image, where only {@link #learn} makes them readable. Returns those that are new. */
    long fetch(Slot slot, long columns, boolean forUpdate) {
        long wanted = (columns | Table.EXISTS) & slot.stored().allColumns();
        long missing = wanted & ~slot.known();
        if (forUpdate) {
            slot.intent |= wanted;
            conflicts.call = ConflictTracker.access(slot, true);
            require(executor.readForUpdate(entry(slot), wanted));
            requireFirstUpdater(slot);
        } else if (missing != 0) {
            conflicts.call = ConflictTracker.access(slot, false);
            require(executor.read(entry(slot), missing));
        }
        return missing;
    }

    void learn(Slot slot, long fetched) {
        if (recorder != null && fetched != 0 && !slot.isGap()) {
            recorder.read(slot, fetched);
        }
        conflicts.read(slot);
        slot.learn(fetched);
    }

    /** Reads a row that needs no pin: a gap row, one that a scan has met, or one that the attempt has written. */
    void read(Slot slot, long columns, boolean forUpdate) {
        long fetched = fetch(slot, columns, forUpdate);
        if (slot.known() == 0 && !slot.exists()) {
            followGapTime(slot.stored(), slot.key());
        }
        learn(slot, fetched);
    }

    /** The attempt has used the absence of a key, so it commits after all who did so before. */
    void followGapTime(StoredTable table, long key) {
        GapTime.follow(core, table.stripes().of(key), executor);
    }

    void write(Slot slot, long columns) {
        if (recorder != null && !slot.isGap()) {
            recorder.writing(slot, columns);
        }
        if (slot.written() != 0 && !slot.isGap()) {
            reUpdated = true;
            rewrote |= (slot.written() & columns) != 0;
        }
        slot.intent |= columns;
        conflicts.call = ConflictTracker.access(slot, true);
        require(executor.write(entry(slot), columns));
        slot.wrote(columns);
        requireFirstUpdater(slot);
    }

    /** Ends the attempt for a reason of the engine's own. */
    void abort(Outcome cause) {
        outcome = cause;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The executor made it, as the slot was first opened.
    private E entry(Slot slot) {
        return (E) slot.entry;
    }

    private void requireFirstUpdater(Slot slot) {
        if (firstUpdater != null
                && firstUpdater.changedSinceSnapshot(slot.stored().layout(), slot.row())) {
            conflicts.lostToFirstUpdater(slot);
            require(WRITE_CONFLICT);
        }
    }

    private void require(Outcome step) {
        if (step != Outcome.OK) {
            outcome = step;
            throw Unwind.PROCEDURE;
        }
        conflicts.call = ConflictTracker.OUTSIDE;
    }
}
