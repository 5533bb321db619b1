package baton.protocols.cicada;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Counter;
import baton.api.VersionStore;
import baton.api.Wait;
import baton.protocols.common.SharedWords;

/**
 * One worker's view of the rows' versions. The latest is in the row. Each older one has the columns that the next
 * replaced, and is reached only by an attempt whose timestamp is below that next one's.
 *
 * <pre>row: | pending writer | wts | rts | older |      older version: | wts | older |</pre>
 */
final class VersionChains {
    static final int ROW_WORDS = 4;

    /** The timestamp of the attempt that is validating or installing the next version, or 0. */
    private static final int PENDING = 0;

    private static final int WTS = 1;
    /** The latest timestamp that has read the row. An older version needs none: nothing is put in behind a newer one. */
    private static final int RTS = 2;

    private static final int OLDER = 3;
    private static final int OLD_WTS = 0;
    private static final int OLD_OLDER = Long.BYTES;

    private final Core core;
    private final VersionStore store;
    private final Conflicts conflicts;
    private final Counter oldReads;

    VersionChains(Core core, VersionStore store, Conflicts conflicts, Counter oldReads) {
        this.conflicts = conflicts;
        this.core = core;
        this.store = store;
        this.oldReads = oldReads;
    }

    /** Fetches the columns as they are at a time, and returns the {@code wts} of that version. */
    long read(Access row, long columns, long time) {
        long wts;
        long older;
        do {
            awaitPending(row, Long.MAX_VALUE, Wait.ACCESS);
            wts = core.load(row.word(WTS));
            older = core.load(row.word(OLDER));
            row.fetch(columns);
        } while (core.load(row.word(PENDING)) != 0 || core.load(row.word(WTS)) != wts);
        if (wts > time) {
            oldReads.add(1);
        }
        while (wts > time) {
            store.fetch(row, older, columns);
            wts = core.load(older + OLD_WTS);
            older = core.load(older + OLD_OLDER);
        }
        return wts;
    }

    /** The {@code wts} of the committed version that is visible at a time. */
    long visibleAt(Access row, long time) {
        long wts = core.load(row.word(WTS));
        for (long older = core.load(row.word(OLDER)); wts > time; older = core.load(older + OLD_OLDER)) {
            wts = core.load(older + OLD_WTS);
        }
        return wts;
    }

    long latestWrite(Access row) {
        return core.load(row.word(WTS));
    }

    long latestRead(Access row) {
        return core.load(row.word(RTS));
    }

    /** Keeps earlier writers from the row, and waits for one that was there first. */
    void protectRead(Access row, long time) {
        SharedWords.raise(core, row.word(RTS), time);
        awaitPending(row, time, Wait.COMMIT);
    }

    boolean tryPend(Access row, long time) {
        return core.compareAndSet(row.word(PENDING), 0, time);
    }

    void cancel(Access row) {
        core.store(row.word(PENDING), 0);
    }

    /** Makes the pending version the latest. The one that it replaces is garbage once nobody reads before this time. */
    void install(Access row, long time) {
        long old = store.saveRow(row, row.written());
        core.store(old + OLD_WTS, core.load(row.word(WTS)));
        core.store(old + OLD_OLDER, core.load(row.word(OLDER)));
        store.retire(old, time);
        core.store(row.word(OLDER), old);
        row.install();
        core.store(row.word(WTS), time);
        core.store(row.word(PENDING), 0);
    }

    private void awaitPending(Access row, long before, Wait kind) {
        long pending = core.load(row.word(PENDING));
        while (pending != 0 && pending < before) {
            conflicts.withWriter(row, -1);
            pending = core.awaitChange(row.word(PENDING), pending, kind);
        }
    }
}
