package baton.engine.range;

import baton.engine.core.EngineCore;
import baton.engine.snapshot.CommitOrder;
import baton.engine.store.Bytes;
import baton.engine.store.Layout;
import baton.engine.store.Slab;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import java.util.List;
import java.util.function.LongSupplier;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * One worker's supply of rows. It adds an absent row for a key that has none, and reclaims absent rows.
 *
 * <p>An attempt pins each row that it finds absent by key, inserts or deletes, so the row stays in the indexes and others
 * conflict with it there. A row that exists needs no pin. Whoever takes the last pin from an absent row marks it dead:
 * scans pass over it, and it leaves the indexes as soon as nobody who reads in the past needs it. Its memory is reused after a grace
 * period, when no look-up or scan stands on it any more.
 *
 * <pre>mark of a live row: | 0 | pins ever made: 31 | pins: 32 |      of a dead row: | 1 | worker: 15 | count: 48 |</pre>
 */
public final class Reclaimer {
    /** A grace period reads every worker's line, so rows wait for company. */
    private static final int BATCH = 64;

    /** Each pin changes the mark for good, so a row cannot be inserted unnoticed between two looks at it. */
    private static final long PIN = (1L << Integer.SIZE) + 1;

    private static final int TICKET_WORKER_SHIFT = 48;

    private final GracePeriods gracePeriods;
    private final CommitOrder order;
    private final boolean versioned;
    private final int batch;
    private final EngineCore core;
    private final @Nullable MissingStamps stamps;
    /** Under a protocol that reads in the past: the time before which nobody does any more. */
    private final @Nullable LongSupplier horizon;

    private final Slab slab;
    private final StoredTable[] tables;
    /** By table id, a list linked through the rows. */
    private final long[] free;

    private final long[] noted;
    private final RowList pinned = new RowList();
    private final RowList dead = new RowList();
    private RowList removed = new RowList();
    private RowList inGrace = new RowList();
    private long ticket;
    /** Workers below this have moved on since the note. */
    private int movedOn;

    public Reclaimer(
            Store store,
            GracePeriods gracePeriods,
            CommitOrder order,
            EngineCore core,
            boolean eager,
            @Nullable MissingStamps stamps,
            @Nullable LongSupplier horizon) {
        this.horizon = horizon;
        this.stamps = stamps;
        this.gracePeriods = gracePeriods;
        this.order = order;
        this.core = core;
        batch = eager ? 1 : BATCH;
        versioned = store.format().versioned();
        slab = new Slab(store.memory(), gracePeriods.workers());
        List<StoredTable> stored = store.tables();
        tables = new StoredTable
                [stored.stream().mapToInt(t -> t.table().id() + 1).max().orElse(0)];
        stored.forEach(each -> tables[each.table().id()] = each);
        free = new long[tables.length];
        noted = new long[gracePeriods.workers()];
        ticket = Long.MIN_VALUE | (long) core.worker() << TICKET_WORKER_SHIFT;
    }

    public Slab slab() {
        return slab;
    }

    /** The pinned row of a key that may have none. */
    public long add(StoredTable table, long key) {
        table.requireKey(key);
        long fresh = freshRow(table);
        UnsafeApi.putLong(fresh + Layout.MARK, PIN);
        if (stamps != null) {
            table.layout().setStamps(table.layout().data(fresh), table.allColumns(), stamps.stampOfMissing(table, key));
        }
        long row;
        do {
            latch(table, key);
            row = table.addIfMissing(key, fresh);
            unlatch(table, key);
        } while (row != fresh && !pin(table, row));
        if (row == fresh) {
            pinned.add(table, row, 0, 0);
        } else {
            recycle(table, fresh);
        }
        return row;
    }

    /** Keeps a row in the indexes until the attempt ends. False if it has left them. */
    public boolean pin(StoredTable table, long row) {
        while (!pinned.endsWith(row)) {
            long mark = UnsafeApi.getLongVolatile(null, row + Layout.MARK);
            if (mark == Layout.RECLAIMED) {
                return false;
            }
            if (mark < 0 ? revive(table, row, mark) : swapMark(row, mark, (mark + PIN) & Long.MAX_VALUE)) {
                pinned.add(table, row, 0, 0);
            }
        }
        return true;
    }

    /** Takes the attempt's pins away. A row that stays absent hands its logical time to its stripe first. */
    public void endAttempt(long commitTime) {
        for (int i = 0; i < pinned.size(); i++) {
            unpin(tables[pinned.tableId(i)], pinned.row(i), commitTime);
        }
        pinned.clear();
        if (dead.size() > 0) {
            removeDead();
        }
    }

    /** Reuses the rows whose grace period is over, and starts the next. Called between attempts. */
    public void reclaim() {
        if (inGrace.size() > 0 ? graceIsOver() : removed.size() >= batch) {
            for (int i = 0; i < inGrace.size(); i++) {
                recycle(tables[inGrace.tableId(i)], inGrace.row(i));
            }
            inGrace.clear();
            RowList empty = inGrace;
            inGrace = removed;
            removed = empty;
            gracePeriods.note(noted);
            movedOn = 0;
        }
    }

    /** To a scan this is a new row, so it takes the latch as {@link #add} does. */
    private boolean revive(StoredTable table, long row, long mark) {
        latch(table, Layout.key(row));
        boolean revived = swapMark(row, mark, PIN);
        unlatch(table, Layout.key(row));
        return revived;
    }

    private void unpin(StoredTable table, long row, long commitTime) {
        while (true) {
            long mark = UnsafeApi.getLongVolatile(null, row + Layout.MARK);
            boolean absent = !Layout.exists(table.layout().data(row));
            if (absent) {
                GapTime.raise(core, table.stripes().of(Layout.key(row)), commitTime);
                core.step();
            }
            boolean dies = absent && (int) mark == 1;
            if (swapMark(row, mark, dies ? ++ticket : mark - 1)) {
                if (dies) {
                    dead.add(
                            table,
                            row,
                            ticket,
                            horizon == null
                                    ? 0
                                    : GapTime.of(core, table.stripes().of(Layout.key(row))));
                }
                return;
            }
        }
    }

    /** A row may have been revived since, or even reused. Then the ticket is gone, and nothing here has effect. */
    private void removeDead() {
        long oldestSnapshot = versioned ? order.oldestSnapshot() : 0;
        int done = 0;
        for (; done < dead.size(); done++) {
            StoredTable table = tables[dead.tableId(done)];
            long row = dead.row(done);
            long key = Layout.key(row);
            if (UnsafeApi.getLongVolatile(null, row + Layout.MARK) != dead.ticket(done)) {
                continue;
            }
            if ((versioned && UnsafeApi.getLong(table.layout().horizonWord(row)) > oldestSnapshot)
                    || (horizon != null && dead.time(done) > horizon.getAsLong())) {
                break;
            }
            core.step();
            latch(table, key);
            if (table.removeIfMarked(row, dead.ticket(done))) {
                removed.add(table, row, 0, 0);
            }
            unlatch(table, key);
        }
        dead.removeFirst(done);
    }

    private boolean graceIsOver() {
        while (movedOn < noted.length && gracePeriods.hasMovedOn(movedOn, noted[movedOn])) {
            movedOn++;
        }
        return movedOn == noted.length;
    }

    private static boolean swapMark(long row, long expected, long mark) {
        return UnsafeApi.compareAndSetLong(null, row + Layout.MARK, expected, mark);
    }

    private long freshRow(StoredTable table) {
        int id = table.table().id();
        long row = free[id];
        if (row == 0) {
            return slab.allocate(table.layout().stride());
        }
        free[id] = UnsafeApi.getLong(row + Layout.NEXT);
        Bytes.zero(row, table.layout().stride());
        return row;
    }

    private void recycle(StoredTable table, long row) {
        UnsafeApi.putLong(row + Layout.NEXT, free[table.table().id()]);
        free[table.table().id()] = row;
    }

    private void latch(StoredTable table, long key) {
        if (table.isOrdered()) {
            core.latch(table.stripes().of(key));
        }
    }

    private void unlatch(StoredTable table, long key) {
        if (table.isOrdered()) {
            core.unlatch(table.stripes().of(key));
        }
    }
}
