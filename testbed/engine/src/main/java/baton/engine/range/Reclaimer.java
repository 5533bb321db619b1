package baton.engine.range;

import baton.engine.core.EngineCore;
import baton.engine.snapshot.CommitOrder;
import baton.engine.store.Bytes;
import baton.engine.store.Layout;
import baton.engine.store.Slab;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import java.util.List;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * One worker's supply of rows. It adds an absent row for a key that has none, and reclaims absent rows once no attempt
 * refers to them.
 *
 * <p>An attempt that leaves a row absent marks it with a ticket, and any later look-up by key clears the mark. When every
 * attempt that was running at the marking has ended and the ticket is still there, nobody can be inserting the row, and
 * it leaves the indexes. After a second such grace period no look-up or scan stands on it, and it is reused.
 */
public final class Reclaimer {
    /** A grace period reads every worker's line, so rows wait for company unless one was deleted. */
    private static final int BATCH = 64;

    private static final int TICKET_WORKER_SHIFT = 48;

    private final GracePeriods gracePeriods;
    private final CommitOrder order;
    private final boolean versioned;
    private final boolean eager;
    private final EngineCore core;
    private final @Nullable MissingStamps stamps;
    private final Slab slab;
    private final StoredTable[] tables;
    /** By table id, a list linked through the rows. */
    private final long[] free;

    private final long[] noted;
    private final RowList suspects = new RowList();
    private final RowList removed = new RowList();
    private RowList marked = new RowList();
    private RowList waiting = new RowList();
    private long ticket;
    private boolean urgent;
    /** Workers below this have moved on since the note. */
    private int movedOn;

    public Reclaimer(
            Store store,
            GracePeriods gracePeriods,
            CommitOrder order,
            EngineCore core,
            boolean eager,
            @Nullable MissingStamps stamps) {
        this.stamps = stamps;
        this.gracePeriods = gracePeriods;
        this.order = order;
        this.eager = eager;
        versioned = store.format().versioned();
        this.core = core;
        slab = new Slab(store.memory(), gracePeriods.workers());
        List<StoredTable> stored = store.tables();
        tables = new StoredTable
                [stored.stream().mapToInt(t -> t.table().id() + 1).max().orElse(0)];
        stored.forEach(each -> tables[each.table().id()] = each);
        free = new long[tables.length];
        noted = new long[gracePeriods.workers()];
        ticket = (long) core.worker() << TICKET_WORKER_SHIFT;
    }

    public Slab slab() {
        return slab;
    }

    /** The row of a key, safe from reclamation until the attempt ends. */
    public long rowOf(StoredTable table, long key) {
        long row = table.hash().find(key);
        core.lookedUp(table, row == 0);
        core.step();
        return row != 0 && claim(table, row) ? row : add(table, key);
    }

    /** Keeps a row from being reclaimed until the attempt ends. False if it is too late. */
    private boolean claim(StoredTable table, long row) {
        while (true) {
            long mark = UnsafeApi.getLongVolatile(null, row + Layout.MARK);
            if (mark == 0 || mark == Layout.RECLAIMED) {
                return mark == 0;
            }
            if (UnsafeApi.compareAndSetLong(null, row + Layout.MARK, mark, 0)) {
                suspect(table, row);
                return true;
            }
        }
    }

    /** The row may be absent when the attempt ends. */
    public void suspect(StoredTable table, long row) {
        if (!suspects.endsWith(row)) {
            suspects.add(table, row, 0);
        }
    }

    /** Scans must step over a deleted row until it is gone, so it does not wait for a batch. */
    public void deleted(StoredTable table, long row) {
        suspect(table, row);
        urgent = true;
    }

    /** Marks the rows that the attempt leaves absent, and hands their logical time to their stripes. */
    public void endAttempt(long commitTime) {
        for (int i = 0; i < suspects.size(); i++) {
            StoredTable table = tables[suspects.tableId(i)];
            long row = suspects.row(i);
            if (!Layout.exists(table.layout().data(row))) {
                GapTime.raise(core, table.stripes().of(Layout.key(row)), commitTime);
                mark(table, row);
            }
        }
        suspects.clear();
    }

    /** Does whatever a finished grace period allows. Called between attempts. */
    public void reclaim() {
        boolean inGrace = waiting.size() + removed.size() > 0;
        if (inGrace ? graceIsOver() : marked.size() >= (urgent || eager ? 1 : BATCH)) {
            advance();
        }
    }

    private long add(StoredTable table, long key) {
        long fresh = freshRow(table);
        if (stamps != null) {
            table.layout().setStamps(table.layout().data(fresh), table.allColumns(), stamps.stampOfMissing(table, key));
        }
        long row;
        do {
            latch(table, key);
            row = table.addIfMissing(key, fresh);
            unlatch(table, key);
        } while (row != fresh && !claim(table, row));
        if (row == fresh) {
            suspect(table, row);
        } else {
            recycle(table, fresh);
        }
        return row;
    }

    private void mark(StoredTable table, long row) {
        if (UnsafeApi.compareAndSetLong(null, row + Layout.MARK, 0, ++ticket)) {
            marked.add(table, row, ticket);
        }
    }

    private boolean graceIsOver() {
        while (movedOn < noted.length && gracePeriods.hasMovedOn(movedOn, noted[movedOn])) {
            movedOn++;
        }
        return movedOn == noted.length;
    }

    private void advance() {
        for (int i = 0; i < removed.size(); i++) {
            recycle(tables[removed.tableId(i)], removed.row(i));
        }
        removed.clear();
        long oldestSnapshot = versioned && waiting.size() > 0 ? order.oldestSnapshot() : 0;
        for (int i = 0; i < waiting.size(); i++) {
            remove(tables[waiting.tableId(i)], waiting.row(i), waiting.ticket(i), oldestSnapshot);
        }
        waiting.clear();
        RowList empty = waiting;
        waiting = marked;
        marked = empty;
        urgent = false;
        gracePeriods.note(noted);
        movedOn = 0;
    }

    /** The row may have been reclaimed and reused by others. Then the ticket is gone, and nothing here has effect. */
    private void remove(StoredTable table, long row, long rowTicket, long oldestSnapshot) {
        if (UnsafeApi.getLongVolatile(null, row + Layout.MARK) != rowTicket) {
            return;
        }
        if (Layout.exists(table.layout().data(row))) {
            UnsafeApi.compareAndSetLong(null, row + Layout.MARK, rowTicket, 0);
        } else if (versioned && UnsafeApi.getLong(table.layout().horizonWord(row)) > oldestSnapshot) {
            marked.add(table, row, rowTicket);
        } else {
            long key = Layout.key(row);
            latch(table, key);
            if (table.removeIfMarked(row, rowTicket)) {
                removed.add(table, row, 0);
            }
            unlatch(table, key);
        }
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
