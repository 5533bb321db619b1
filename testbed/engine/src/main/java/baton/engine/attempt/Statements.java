package baton.engine.attempt;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Outcome;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.core.EngineCore;
import baton.engine.range.Reclaimer;
import baton.engine.store.Bytes;
import baton.engine.store.Image;
import baton.engine.store.Layout;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** The {@link Transaction} that one worker's procedures run against. */
final class Statements implements Transaction {
    /** Whether the workload has promised that the transaction only reads. */
    boolean readOnly;

    private final Store store;
    private final EngineCore core;
    private final Accessor<?> accessor;
    private final AccessSet accesses;
    private final Reclaimer reclaimer;
    private final Scanner scanner;
    private final @Nullable SnapshotReader snapshots;
    private final HintedRows hints;

    /** Indexes of slots, or -1: the one with an open delta, and the one that the last statement read for update. */
    private int updating = -1;

    private int held = -1;
    private int expectedAccesses;
    private boolean rolledBack;
    /** A statement that could not be carried out, kept in parts because doomed attempts must not allocate. */
    private @Nullable String refusal;

    private @Nullable Table refusedTable;
    private long refusedKey;

    Statements(
            Store store,
            EngineCore core,
            Accessor<?> accessor,
            AccessSet accesses,
            Reclaimer reclaimer,
            Scanner scanner,
            @Nullable SnapshotReader snapshots) {
        this.store = store;
        hints = new HintedRows(store.memory());
        this.core = core;
        this.accessor = accessor;
        this.accesses = accesses;
        this.reclaimer = reclaimer;
        this.scanner = scanner;
        this.snapshots = snapshots;
    }

    void begin() {
        updating = -1;
        held = -1;
        expectedAccesses = 0;
        rolledBack = false;
        refusal = null;
        hints.clear();
    }

    int expectedAccesses() {
        return expectedAccesses;
    }

    boolean isRolledBack() {
        return rolledBack;
    }

    boolean wasRefused() {
        return refusal != null;
    }

    String describeRefusal() {
        return "table " + refusedTable + " " + refusal + " " + refusedKey;
    }

    /** Hands the open delta, if any, to the protocol. */
    void closeDelta() {
        if (updating >= 0) {
            Slot slot = accesses.get(updating);
            updating = -1;
            long columns = slot.closeDelta();
            if (columns != 0) {
                accessor.write(slot, columns);
            }
        }
    }

    @Override
    public Row read(Table table, long key, long columns) {
        return required(find(table, key, columns), table, key);
    }

    @Override
    public @Nullable Row find(Table table, long key, long columns) {
        statement();
        if (snapshots != null) {
            return snapshots.find(core, store.stored(table), key, columns);
        }
        Slot slot = access(table, key, columns, false);
        return slot.exists() ? slot : null;
    }

    @Override
    public Row readForUpdate(Table table, long key, long columns) {
        return required(findForUpdate(table, key, columns), table, key);
    }

    @Override
    public @Nullable Row findForUpdate(Table table, long key, long columns) {
        statement();
        requireWriter(table, key);
        Slot slot = access(table, key, columns, true);
        held = slot.index();
        return slot.exists() ? slot : null;
    }

    @Override
    public Delta update(Row row) {
        if (!(row instanceof Slot slot)) {
            return update(((Image) row).table(), row.key());
        }
        statementOn(slot.index() == held);
        requireWriter(slot.table(), slot.key());
        return openUpdate(slot);
    }

    @Override
    public Delta update(Table table, long key) {
        writeStatement(table, key);
        return openUpdate(accessToWrite(table, key));
    }

    @Override
    public Delta insert(Table table, long key) {
        writeStatement(table, key);
        StoredTable stored = store.stored(table);
        long row = lookUp(stored, key, true);
        if (!reclaimer.pin(stored, row)) {
            row = reclaimer.add(stored, key);
        }
        if (stored.isOrdered()) {
            scanner.beforeInsert(stored, key);
        }
        Slot slot = accessor.slot(stored, key, row);
        if (slot.known() == 0) {
            accessor.read(slot, Table.EXISTS, true);
        }
        if (slot.exists()) {
            throw refuse(table, "already has key", key);
        }
        return openWholeRow(slot, true);
    }

    @Override
    public boolean delete(Table table, long key) {
        writeStatement(table, key);
        Slot slot = accessToWrite(table, key);
        if (!slot.exists()) {
            return false;
        }
        // If the row has been reclaimed, what the attempt read of it is out of date, and it cannot commit.
        reclaimer.pin(slot.stored(), slot.row());
        openWholeRow(slot, false);
        closeDelta();
        return true;
    }

    @Override
    public Rows scan(Table table, long first, long last, int limit, long columns) {
        statement();
        return scanner.scan(store.stored(table), first, last, limit, columns, false);
    }

    @Override
    public Rows scanForUpdate(Table table, long first, long last, int limit, long columns) {
        statement();
        requireWriter(table, first);
        Rows rows = scanner.scan(store.stored(table), first, last, limit, columns, true);
        held = rows.size() == 0 ? -1 : ((Slot) rows.get(rows.size() - 1)).index();
        return rows;
    }

    @Override
    public long peek(Column column, long key, long absent) {
        StoredTable stored = store.stored(column.table());
        if (!hints.areFetched()) {
            hints.fetch();
        }
        core.reach(stored, key, false);
        long hinted = hints.take(stored.table(), key);
        long row = hinted != 0 ? hinted : stored.hash().find(key);
        core.lookedUp(stored, false);
        return row == 0 ? absent : UnsafeApi.getLong(stored.layout().data(row) + column.offset());
    }

    @Override
    public void rollback() {
        rolledBack = true;
    }

    @Override
    public void prefetch(Table table, long key, long columns) {
        StoredTable stored = store.stored(table);
        hints.add(stored, key, columns & stored.allColumns());
        core.hinted(stored.layout(), columns & stored.allColumns());
    }

    @Override
    public void expectAccesses(int count) {
        expectedAccesses = count;
    }

    private void statement() {
        statementOn(false);
    }

    /** The last delta is published before the round trip, and a held row is let go after it, as on a server. */
    private void statementOn(boolean heldRow) {
        if (rolledBack || refusal != null || accessor.outcome() != Outcome.OK) {
            throw new IllegalStateException("a procedure made a statement after its attempt had ended");
        }
        closeDelta();
        if (!hints.areFetched()) {
            hints.fetch();
        }
        core.statement();
        held = -1;
        if (!heldRow) {
            accessor.statement();
        }
    }

    private void writeStatement(Table table, long key) {
        statementOn(held >= 0
                && accesses.get(held).table() == table
                && accesses.get(held).key() == key);
        requireWriter(table, key);
    }

    private void requireWriter(Table table, long key) {
        if (readOnly) {
            throw refuse(
                    table,
                    "cannot be written or read for update by a transaction that promised only to read, at key",
                    key);
        }
    }

    /** Finds the row of a key, or adds an absent one. */
    private long lookUp(StoredTable table, long key, boolean inserts) {
        core.reach(table, key, inserts);
        long row = hints.take(table.table(), key);
        if (row == 0) {
            row = table.hash().find(key);
        }
        core.lookedUp(table, row == 0);
        core.step();
        return row != 0 ? row : reclaimer.add(table, key);
    }

    private Slot access(Table table, long key, long columns, boolean forUpdate) {
        StoredTable stored = store.stored(table);
        return read(accessor.slot(stored, key, lookUp(stored, key, false)), columns, forUpdate);
    }

    /** Learns whether the row exists, unless the attempt knows. */
    private Slot accessToWrite(Table table, long key) {
        StoredTable stored = store.stored(table);
        Slot slot = accessor.slot(stored, key, lookUp(stored, key, false));
        return read(slot, Table.EXISTS, slot.known() == 0);
    }

    private Slot read(Slot slot, long columns, boolean forUpdate) {
        long fetched = accessor.fetch(slot, columns, forUpdate);
        if (!slot.exists()) {
            return keepAbsent(slot, fetched, columns, forUpdate);
        }
        accessor.learn(slot, fetched);
        return slot;
    }

    /** Pins an absent row, so that an insert conflicts with this attempt. If it is too late, the key has a new row. */
    private Slot keepAbsent(Slot slot, long fetched, long columns, boolean forUpdate) {
        StoredTable table = slot.stored();
        if (!reclaimer.pin(table, slot.row())) {
            return read(accessor.slot(table, slot.key(), reclaimer.add(table, slot.key())), columns, forUpdate);
        }
        if (slot.known() == 0) {
            accessor.followGapTime(table, slot.key());
        }
        accessor.learn(slot, fetched);
        return slot;
    }

    private Delta openUpdate(Slot slot) {
        required(slot.exists() ? slot : null, slot.table(), slot.key());
        slot.openDelta(0);
        updating = slot.index();
        return slot;
    }

    private Delta openWholeRow(Slot slot, boolean exists) {
        Bytes.zero(slot.address(), BitUtil.align(slot.table().width(), Long.BYTES));
        Layout.setExists(slot.address(), exists);
        slot.openDelta(slot.stored().allColumns());
        updating = slot.index();
        return slot;
    }

    private Row required(@Nullable Row row, Table table, long key) {
        if (row == null) {
            throw refuse(table, "has no row with key", key);
        }
        return row;
    }

    private Unwind refuse(Table table, String problem, long key) {
        refusal = problem;
        refusedTable = table;
        refusedKey = key;
        return Unwind.PROCEDURE;
    }
}
