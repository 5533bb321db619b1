package baton.engine.sim;

import baton.engine.store.StoredTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.TreeMap;

/**
 * One table's rows in pages, as the leaves of a clustered index would hold them: in key order, and full once loaded. Only
 * keys and the columns' width decide, so every protocol gets the same pages. A deleted row keeps its room.
 */
final class LeafPages {
    static final int PAGE_BYTES = 16 << 10;

    private final int rowsPerPage;

    /** Each page has the keys from its own up to the next one's. */
    private final TreeMap<Long, Page> byLowestKey = new TreeMap<>();

    /** How many pages of memory one of these takes. It is more than one for a row that is wider than a page. */
    private final int frames;

    /** A page, with what the pool knows of it. */
    static final class Page {
        final int frames;

        /** When its latest fetch ends. */
        long readyAt;

        /** Whether the pool has it only because it was filled at random. */
        boolean guessed;

        private long[] keys;
        private int size;
        private int lastInsert = -1;

        private Page(long[] keys, int frames) {
            this.keys = keys;
            this.frames = frames;
            size = keys.length;
        }
    }

    LeafPages(StoredTable table) {
        int width = table.table().width();
        rowsPerPage = Math.max(1, PAGE_BYTES / width);
        frames = (width + PAGE_BYTES - 1) / PAGE_BYTES;
        long[] keys = table.sortedKeys();
        for (int from = 0; from == 0 || from < keys.length; from += rowsPerPage) {
            long[] own = Arrays.copyOfRange(keys, from, Math.min(keys.length, from + rowsPerPage));
            byLowestKey.put(from == 0 ? Long.MIN_VALUE : keys[from], new Page(own, frames));
        }
    }

    Collection<Page> all() {
        return byLowestKey.values();
    }

    /** The page that has the key, or would have it. */
    Page pageOf(long key) {
        return byLowestKey.floorEntry(key).getValue();
    }

    /** Makes room for a key, and returns the page that a split has added, or else the key's own. */
    Page insert(long key) {
        Page page = pageOf(key);
        int at = -Arrays.binarySearch(page.keys, 0, page.size, key) - 1;
        if (at < 0) {
            return page;
        }
        if (page.size == page.keys.length) {
            page.keys = Arrays.copyOf(page.keys, Math.min(2 * page.size, rowsPerPage) + 1);
        }
        System.arraycopy(page.keys, at, page.keys, at + 1, page.size - at);
        page.keys[at] = key;
        page.size++;
        boolean ascending = at == page.lastInsert + 1 || at == page.size - 1;
        page.lastInsert = at;
        if (page.size <= rowsPerPage) {
            return page;
        }
        // Ascending inserts split a page where they are, as in InnoDB, and so leave full pages behind.
        return split(page, ascending ? Math.min(at + 1, page.size - 1) : page.size / 2);
    }

    private Page split(Page page, int at) {
        Page upper = new Page(Arrays.copyOfRange(page.keys, at, page.size), frames);
        upper.lastInsert = Math.max(-1, page.lastInsert - at);
        page.size = at;
        byLowestKey.put(upper.keys[0], upper);
        return upper;
    }
}
