package baton.engine.attempt;

import baton.api.Transaction;
import baton.engine.core.EngineCore;
import baton.engine.store.Arena;
import baton.engine.store.StoredTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows that an attempt has accessed, in order, and by address. */
final class AccessSet {
    private static final long SPREAD = 0x9E3779B97F4A7C15L;
    /** The hash table stays this many times larger than the set, so a probe seldom meets another row. */
    private static final int SPARSENESS = 8;

    private final EngineCore core;
    private final Installer installer;
    private final Arena arena;
    private Slot[] slots = new Slot[32];
    /** A slot's index plus one, or 0. */
    private int[] cells = new int[slots.length * SPARSENESS];

    private int size;

    AccessSet(EngineCore core, Installer installer, Arena arena) {
        this.core = core;
        this.installer = installer;
        this.arena = arena;
    }

    int size() {
        return size;
    }

    Slot get(int index) {
        return slots[index];
    }

    @Nullable
    Slot find(long row) {
        int found = cells[cellOf(row)];
        return found == 0 ? null : slots[found - 1];
    }

    /** The row's slot. A new one knows no columns. */
    Slot findOrAdd(StoredTable table, long key, long row) {
        if (size == slots.length) {
            grow();
        }
        int cell = cellOf(row);
        if (cells[cell] != 0) {
            return slots[cells[cell] - 1];
        }
        Slot slot = slots[size];
        if (slot == null) {
            slot = new Slot(table, core, installer, size);
            slots[size] = slot;
        }
        slot.bindRow(table, key, row, arena.allocate(table.layout().dataBytes()));
        slot.cell = cell;
        cells[cell] = ++size;
        return slot;
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            cells[slots[i].cell] = 0;
        }
        size = 0;
    }

    /** The cell that has the row, or the empty one where it belongs. */
    private int cellOf(long row) {
        int mask = cells.length - 1;
        int cell = (int) ((row * SPREAD) >>> 40) & mask;
        while (cells[cell] != 0 && slots[cells[cell] - 1].row() != row) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }

    private void grow() {
        if (size >= Transaction.MAX_ACCESSES) {
            throw new IllegalStateException("an attempt accessed more than " + Transaction.MAX_ACCESSES + " rows");
        }
        slots = Arrays.copyOf(slots, 2 * size);
        cells = new int[slots.length * SPARSENESS];
        for (int i = 0; i < size; i++) {
            slots[i].cell = cellOf(slots[i].row());
            cells[slots[i].cell] = i + 1;
        }
    }
}
