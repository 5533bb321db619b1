package baton.engine.range;

import baton.engine.core.EngineCore;
import baton.engine.store.Arena;
import baton.engine.store.Stripes;
import org.agrona.UnsafeApi;
import org.agrona.collections.LongArrayList;

/**
 * Phantom protection, the same under every protocol. A scan reads its attempt's gap row, publishes each key range under
 * the stripe's latch as it collects the range's rows, and reads all of those, absent ones too. An insert first has its
 * absent row pinned in the index, and then writes the gap row of every range that covers its key. So either the scan meets the
 * row or the insert meets the range, and the protocol sees an ordinary conflict. Inserts do not conflict with each
 * other, nor with scans that do not cover them.
 *
 * <pre>range: | next in stripe | lowest key | highest key | gap row's key | stripe |</pre>
 */
public final class ScannedRanges {
    private static final int NEXT = 0;
    private static final int LOW = 8;
    private static final int HIGH = 16;
    private static final int GAP = 24;
    private static final int STRIPE = 32;
    private static final int SIZE = 40;

    private final GapRows gaps;
    private final EngineCore core;
    private final Arena arena;
    private final LongArrayList published = new LongArrayList();
    private final LongArrayList covering = new LongArrayList();
    private long spare;
    private int scanningAttempts;

    public ScannedRanges(GapRows gaps, EngineCore core, Arena arena) {
        this.gaps = gaps;
        this.core = core;
        this.arena = arena;
    }

    /** The key of this attempt's gap row. */
    public long gapKey() {
        return gaps.key(core.worker(), scanningAttempts);
    }

    /** Gets the memory that {@link #publish} may need, which cannot be done under a latch. */
    public void prepare() {
        if (spare == 0) {
            spare = arena.allocate(SIZE);
        }
    }

    /** The caller has called {@link #prepare}, and holds the stripe's latch. */
    public void publish(long stripe, long low, long high) {
        long last = published.isEmpty() ? 0 : published.getLong(published.size() - 1);
        if (last != 0 && get(last, STRIPE) == stripe && get(last, HIGH) == low - 1) {
            UnsafeApi.putLong(last + HIGH, high);
            return;
        }
        long range = spare;
        spare = 0;
        UnsafeApi.putLong(range + NEXT, core.load(stripe + Stripes.RANGES));
        UnsafeApi.putLong(range + LOW, low);
        UnsafeApi.putLong(range + HIGH, high);
        UnsafeApi.putLong(range + GAP, gapKey());
        UnsafeApi.putLong(range + STRIPE, stripe);
        core.store(stripe + Stripes.RANGES, range);
        published.addLong(range);
    }

    /** The keys of the gap rows of other workers' ranges that cover a key, whose row is already in the index. */
    public LongArrayList covering(long stripe, long key) {
        covering.clear();
        if (core.load(stripe + Stripes.RANGES) != 0) {
            core.latch(stripe);
            for (long range = core.load(stripe + Stripes.RANGES); range != 0; range = get(range, NEXT)) {
                if (get(range, LOW) <= key && key <= get(range, HIGH) && get(range, GAP) != gapKey()) {
                    covering.addLong(get(range, GAP));
                }
            }
            core.unlatch(stripe);
        }
        return covering;
    }

    /** Raises each stripe's time before its range goes, so an insert that misses the range finds the time. */
    public void endAttempt(long commitTime) {
        spare = 0;
        if (published.isEmpty()) {
            return;
        }
        for (int i = 0; i < published.size(); i++) {
            long range = published.getLong(i);
            long stripe = get(range, STRIPE);
            core.latch(stripe);
            GapTime.raise(core, stripe, commitTime);
            unlink(stripe, range);
            core.unlatch(stripe);
        }
        published.clear();
        scanningAttempts++;
    }

    private void unlink(long stripe, long range) {
        long before = core.load(stripe + Stripes.RANGES);
        if (before == range) {
            core.store(stripe + Stripes.RANGES, get(range, NEXT));
            return;
        }
        while (get(before, NEXT) != range) {
            before = get(before, NEXT);
        }
        UnsafeApi.putLong(before + NEXT, get(range, NEXT));
    }

    private static long get(long range, int field) {
        return UnsafeApi.getLong(range + field);
    }
}
