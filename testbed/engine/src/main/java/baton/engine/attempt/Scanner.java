package baton.engine.attempt;

import baton.api.Isolation;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.core.EngineCore;
import baton.engine.range.ScannedRanges;
import baton.engine.store.Arena;
import baton.engine.store.Image;
import baton.engine.store.Layout;
import baton.engine.store.OrderedIndex;
import baton.engine.store.StoredTable;
import baton.engine.store.Stripes;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Walks ordered indexes, a batch of rows to a latch, and keeps inserts out of what it has walked. */
final class Scanner {
    private static final int BATCH = 32;
    private static final int MOST_BATCHES = 4 * Transaction.MAX_ACCESSES;

    private final StoredTable gaps;
    private final EngineCore core;
    private final Accessor<?> accessor;
    private final @Nullable SnapshotReader snapshots;
    private final @Nullable Recorder recorder;
    private final ScannedRanges ranges;
    /** As in InnoDB, locking scans hold their gaps from {@code repeatable-read} up. */
    private final boolean holdsGaps;
    /** A scan that reads in the past must meet a row that was deleted since, and so must a locking one at snapshot. */
    private final boolean locksDeadRows;

    private final long[] batch = new long[BATCH];
    private final List<RowBuffer> results = new ArrayList<>();
    private int used;
    /** The key that the last batch covered up to. */
    private long reached;

    Scanner(
            Instance instance,
            EngineCore core,
            Accessor<?> accessor,
            @Nullable SnapshotReader snapshots,
            Arena arena,
            @Nullable Recorder recorder) {
        gaps = instance.gaps().table();
        this.core = core;
        this.accessor = accessor;
        this.snapshots = snapshots;
        this.recorder = recorder;
        locksDeadRows = instance.isolation() == Isolation.SNAPSHOT || instance.keepsVersions();
        ranges = new ScannedRanges(instance.gaps(), core, arena);
        holdsGaps = instance.isolation() == Isolation.SERIALIZABLE || instance.isolation() == Isolation.REPEATABLE_READ;
    }

    Rows scan(StoredTable table, long first, long last, int limit, long columns, boolean forUpdate) {
        OrderedIndex index = table.ordered();
        if (first < 0 || last < 0) {
            throw new IllegalArgumentException("a scan of " + table.table() + " has a negative key");
        }
        SnapshotReader snapshot = forUpdate ? null : snapshots;
        if (snapshot != null) {
            snapshot.beginStatement();
        } else if (holdsGaps) {
            accessor.read(gapSlot(ranges.gapKey()), -1, false);
        }
        RowBuffer found = nextResult();
        long from = first;
        for (int batches = 0; found.size() < limit; batches++) {
            if (batches == MOST_BATCHES) {
                throw new IllegalStateException("a scan of " + table.table() + " crosses too many partitions");
            }
            int count = collect(table, index, from, last, Math.min(limit - found.size(), BATCH), snapshot == null);
            if (count == 0) {
                core.reach(table, from, false);
            }
            for (int i = 0; i < count; i++) {
                core.reach(table, Layout.key(batch[i]), false);
                Image row = snapshot != null
                        ? snapshot.read(table, batch[i], columns)
                        : readLatest(table, batch[i], columns, forUpdate);
                if (row != null) {
                    found.add(row);
                }
            }
            if (reached == last) {
                break;
            }
            from = first <= last ? reached + 1 : reached - 1;
        }
        return found;
    }

    /** Conflicts with every running scan that has passed the key, whose row is already pinned. */
    void beforeInsert(StoredTable table, long key) {
        if (!holdsGaps) {
            return;
        }
        LongArrayList covering = ranges.covering(table.stripes().of(key), key);
        for (int i = 0; i < covering.size(); i++) {
            Slot gap = gapSlot(covering.getLong(i));
            if (gap.written() == 0) {
                accessor.read(gap, -1, true);
            }
            // Gap rows are reused, so a later scan may have read our earlier write. A re-update aborts it.
            accessor.write(gap, gap.stored().allColumns() & ~Table.EXISTS);
        }
        accessor.followGapTime(table, key);
    }

    void endAttempt(long commitTime) {
        ranges.endAttempt(commitTime);
        used = 0;
    }

    /**
     * It does not pin the rows, or scans that keep passing a deleted row would keep it for ever. If one is reclaimed
     * meanwhile, its memory outlasts this attempt, and an insert of its key meets the range instead.
     */
    private int collect(StoredTable table, OrderedIndex index, long from, long last, int limit, boolean locking) {
        Stripes stripes = table.stripes();
        long stripe = stripes.of(from);
        long to = from <= last
                ? Math.min(last, stripes.lastOfPartition(from))
                : Math.max(last, stripes.firstOfPartition(from));
        core.lookedUp(table, false);
        ranges.prepare();
        core.latch(stripe);
        int count = index.collect(stripe, from, to, !locking || locksDeadRows, batch, limit);
        reached = count == limit ? Layout.key(batch[count - 1]) : to;
        if (recorder != null) {
            recorder.scanned(table, Math.min(from, reached), Math.max(from, reached), batch, count);
        }
        if (locking && holdsGaps) {
            ranges.publish(stripe, Math.min(from, reached), Math.max(from, reached));
        }
        core.unlatch(stripe);
        if (locking) {
            accessor.followGapTime(table, from);
        }
        return count;
    }

    private @Nullable Image readLatest(StoredTable table, long row, long columns, boolean forUpdate) {
        core.lookedUp(table, false);
        Slot slot = accessor.slot(table, Layout.key(row), row);
        accessor.read(slot, columns, forUpdate);
        return slot.exists() ? slot : null;
    }

    private Slot gapSlot(long key) {
        return accessor.slot(gaps, key, gaps.hash().find(key));
    }

    private RowBuffer nextResult() {
        if (used == results.size()) {
            results.add(new RowBuffer());
        }
        RowBuffer result = results.get(used++);
        result.clear();
        return result;
    }
}
