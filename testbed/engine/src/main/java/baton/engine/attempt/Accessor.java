package baton.engine.attempt;

import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Table;
import baton.engine.core.EngineCore;
import baton.engine.range.GapTime;
import baton.engine.range.Reclaimer;
import baton.engine.snapshot.OldVersions;
import baton.engine.store.StoredTable;
import org.jspecify.annotations.Nullable;

/** Takes rows through the protocol. It asks only for what the attempt's images lack, and unwinds on an abort. */
final class Accessor<E> {
    private static final Outcome WRITE_CONFLICT = Outcome.abort("write-conflict");

    private final EngineCore core;
    private final Executor<E> executor;
    private final AccessSet accesses;
    private final Reclaimer reclaimer;
    /** Set at the level {@code snapshot}, where the first updater wins. */
    private final @Nullable OldVersions firstUpdater;

    private final @Nullable Recorder recorder;

    private Outcome outcome = Outcome.OK;
    /** Stays set if the protocol throws. */
    private boolean inProtocol;

    Accessor(
            EngineCore core,
            Executor<E> executor,
            AccessSet accesses,
            Reclaimer reclaimer,
            @Nullable OldVersions firstUpdater,
            @Nullable Recorder recorder) {
        this.core = core;
        this.executor = executor;
        this.accesses = accesses;
        this.reclaimer = reclaimer;
        this.firstUpdater = firstUpdater;
        this.recorder = recorder;
    }

    Executor<E> executor() {
        return executor;
    }

    /** Why the protocol aborted this attempt, or OK. */
    Outcome outcome() {
        return outcome;
    }

    void begin() {
        if (outcome.isAbort()) {
            outcome = Outcome.OK;
        }
        executor.begin();
    }

    /** A protocol that has thrown may hold a latch, so it cannot be asked to validate anything. */
    void rethrowIfProtocolFailed(Throwable failure) {
        if (inProtocol) {
            throw new IllegalStateException("the protocol threw " + failure, failure);
        }
    }

    /** The slot of a row that will not be reused before the attempt ends. */
    Slot slot(StoredTable table, long key, long row) {
        int before = accesses.size();
        Slot slot = accesses.findOrAdd(table, key, row);
        if (slot.index() == before) {
            executor.open(executor.entry(before));
        }
        return slot;
    }

    Slot gapSlot(StoredTable gaps, long key) {
        int before = accesses.size();
        Slot slot = accesses.findOrAdd(gaps, key, gaps.hash().find(key));
        if (slot.index() == before) {
            slot.markGap();
            executor.open(executor.entry(before));
        }
        return slot;
    }

    void statement() {
        inProtocol = true;
        require(executor.statement());
    }

    void read(Slot slot, long columns) {
        long missing = (columns | Table.EXISTS) & slot.stored().allColumns() & ~slot.known();
        if (missing != 0) {
            inProtocol = true;
            require(executor.read(executor.entry(slot.index()), missing));
            learn(slot, missing);
        }
    }

    void readForUpdate(Slot slot, long columns) {
        long wanted = (columns | Table.EXISTS) & slot.stored().allColumns();
        inProtocol = true;
        require(executor.readForUpdate(executor.entry(slot.index()), wanted));
        requireFirstUpdater(slot);
        learn(slot, wanted);
    }

    void write(Slot slot, long columns) {
        if (recorder != null && !slot.isGap()) {
            recorder.writing(slot, columns);
        }
        inProtocol = true;
        require(executor.write(executor.entry(slot.index()), columns));
        slot.wrote(columns);
        requireFirstUpdater(slot);
    }

    private void learn(Slot slot, long columns) {
        if (slot.known() == 0 && !slot.exists()) {
            reclaimer.suspect(slot.stored(), slot.row());
            GapTime.follow(core, slot.stored().stripes().of(slot.key()), executor);
        }
        if (recorder != null && !slot.isGap()) {
            recorder.read(slot, columns & ~slot.known());
        }
        slot.learn(columns);
    }

    private void requireFirstUpdater(Slot slot) {
        if (firstUpdater != null
                && firstUpdater.changedSinceSnapshot(slot.stored().layout(), slot.row())) {
            require(WRITE_CONFLICT);
        }
    }

    private void require(Outcome step) {
        inProtocol = false;
        if (step != Outcome.OK) {
            outcome = step;
            throw Unwind.PROCEDURE;
        }
    }
}
