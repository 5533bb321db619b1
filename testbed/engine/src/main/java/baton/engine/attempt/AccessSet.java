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
    private static final int SPARSENESS = 16;

    private final EngineCore core;
    private final Installer installer;
    private final Arena arena;
    private Slot[] slots = new Slot[32];
    /** A slot's index plus {@link #base}. Lower values are left from earlier attempts, so nothing needs clearing. */
    private int[] cells = new int[slots.length * SPARSENESS];

    private int base = 1;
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
        int found = cells[cellOf(row)] - base;
        return found < 0 ? null : slots[found];
    }

    /** The row's slot. A new one knows no columns. */
    Slot findOrAdd(StoredTable table, long key, long row) {
        int cell = cellOf(row);
        if (cells[cell] >= base) {
            return slots[cells[cell] - base];
        }
        Slot slot = size < slots.length ? slots[size] : null;
        if (slot == null) {
            slot = createSlot(table);
            cell = cellOf(row);
        }
        slot.bindRow(table, key, row, arena.allocate(table.layout().dataBytes()));
        cells[cell] = base + size++;
        return slot;
    }

    void clear() {
        base += size;
        size = 0;
        if (base > Integer.MAX_VALUE - Transaction.MAX_ACCESSES) {
            Arrays.fill(cells, 0);
            base = 1;
        }
    }

    /** The cell that has the row, or the empty one where it belongs. */
    private int cellOf(long row) {
        int cell = (int) ((row * SPREAD) >>> 40) & (cells.length - 1);
        while (cells[cell] >= base && slots[cells[cell] - base].row() != row) {
            cell = (cell + 1) & (cells.length - 1);
        }
        return cell;
    }

    private Slot createSlot(StoredTable table) {
        if (size == Transaction.MAX_ACCESSES) {
            throw new IllegalStateException("an attempt accessed more than " + Transaction.MAX_ACCESSES + " rows");
        }
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, 2 * size);
            cells = new int[slots.length * SPARSENESS];
            for (int i = 0; i < size; i++) {
                cells[cellOf(slots[i].row())] = base + i;
            }
        }
        slots[size] = new Slot(table, core, installer, size);
        return slots[size];
    }
}
