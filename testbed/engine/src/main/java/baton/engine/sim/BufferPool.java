package baton.engine.sim;

import baton.api.Rng;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import baton.engine.sim.LeafPages.Page;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import baton.engine.worker.Progress;
import baton.engine.worker.Window;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The model of {@code --buffer-pool}: which {@link LeafPages} are in memory, under LRU. The rows themselves stay in the
 * store, and a miss only takes time. It comes before the protocol hears of the row, so one rule serves every protocol.
 *
 * <p>The pool starts full of random pages. LRU remembers nothing else, so once each of those has been used or evicted, it
 * holds exactly what it would after a run of any length. The window waits for that.
 */
final class BufferPool {
    private static final long STREAM = Long.MIN_VALUE + 1;
    private static final int LONGEST_WARMUPS = 8;

    /** The window opens this part of a warm-up after the last miss of a cold pool, at the earliest. */
    private static final int SETTLING_PARTS = 4;

    /** The result warns if more than one in this many of the window's misses were those of a cold pool. */
    private static final int COLD_PARTS = 10;

    private final Window window;
    private final long warmup;
    private final long missNanos;
    private final Map<StoredTable, LeafPages> tables = new HashMap<>();

    /** From the least recently used to the most. */
    private final Set<Page> resident = new LinkedHashSet<>();

    private final long loaded;
    private final long capacity;
    private long used;
    private long guessed;

    // Of the window.
    private long accesses;
    private long misses;
    private long sharedMisses;
    private long coldMisses;

    BufferPool(Point point, Store store, Window window) {
        this.window = window;
        warmup = point.get(RunOptions.WARMUP);
        missNanos = point.get(SimulationOptions.PAGE_MISS);
        List<Page> pages = new ArrayList<>();
        for (StoredTable table : store.tables()) {
            pages.addAll(tables.computeIfAbsent(table, LeafPages::new).all());
        }
        loaded = pages.stream().mapToLong(page -> page.frames).sum();
        capacity = Math.max(1, Math.round(point.get(SimulationOptions.BUFFER_POOL) * (double) loaded));
        Rng rng = new Rng(point.get(RunOptions.SEED), STREAM);
        for (int i = 0; i < pages.size() && used < capacity; i++) {
            Collections.swap(pages, i, rng.between(i, pages.size() - 1));
            // A pool that holds everything is no guess.
            pages.get(i).guessed = capacity < loaded;
            guessed += capacity < loaded ? 1 : 0;
            use(pages.get(i));
        }
    }

    /** Returns when the page of a key is in memory. Whoever wants a page that is on its way waits for that fetch. */
    long reach(StoredTable table, long key, boolean inserts, long now) {
        LeafPages pages = Objects.requireNonNull(tables.get(table));
        Page page = pages.pageOf(key);
        int counts = window.hasOpened() && now >= window.opensAt() && now < window.closesAt() ? 1 : 0;
        accesses += counts;
        if (page.readyAt > now) {
            sharedMisses += counts;
        } else if (!resident.contains(page)) {
            page.readyAt = now + missNanos;
            misses += counts;
            if (guessed > 0) {
                coldMisses += counts;
                window.holdUntil(Math.min(LONGEST_WARMUPS * warmup, now + warmup / SETTLING_PARTS));
            }
        }
        confirm(page);
        use(page);
        if (inserts) {
            use(pages.insert(key));
        }
        return Math.max(now, page.readyAt);
    }

    void describe(ObjectNode result, Progress progress) {
        result.putObject("buffer_pool")
                .put("model", "LRU over 16 KiB pages, with free writes and any number of reads at once")
                .put("pages", capacity)
                .put("loaded_pages", loaded)
                .put("accesses", accesses)
                .put("misses", misses)
                .put("shared_misses", sharedMisses)
                .put("miss_rate", (double) misses / (double) Math.max(1, accesses));
        if (coldMisses * COLD_PARTS > misses) {
            progress.warn(
                    result,
                    "cold-pool",
                    "The buffer pool still held some of the random pages that it starts with, so it may have missed"
                            + " more often than a warm one. Raise --warmup.");
        }
    }

    private void use(Page page) {
        used += resident.remove(page) ? 0 : page.frames;
        resident.add(page);
        while (used > capacity && resident.size() > 1) {
            Iterator<Page> oldest = resident.iterator();
            Page evicted = oldest.next();
            oldest.remove();
            used -= evicted.frames;
            confirm(evicted);
        }
    }

    private void confirm(Page page) {
        guessed -= page.guessed ? 1 : 0;
        page.guessed = false;
    }
}
