package baton.engine.store;

import baton.api.Rng;
import org.agrona.UnsafeApi;

/**
 * Keeps the rows of each stripe in key order, absent ones too. It is a treap whose links are in the rows, and whose
 * priorities are hashes of the keys: it allocates nothing, and its shape does not depend on the order of inserts. The
 * caller holds the stripe's latch.
 */
public final class OrderedIndex {
    private static final int LEFT = 0;
    private static final int RIGHT = Long.BYTES;

    private final Layout layout;

    OrderedIndex(Layout layout) {
        this.layout = layout;
    }

    /**
     * Puts the rows from key {@code first} to key {@code last} in {@code rows}, in that direction, until there are
     * {@code limit}. Returns how many there are.
     *
     * @param dead whether {@linkplain Layout#isDead dead} rows count
     */
    public int collect(long stripe, long first, long last, boolean dead, long[] rows, int limit) {
        long root = UnsafeApi.getLong(stripe + Stripes.ROOT);
        return first <= last
                ? collect(root, first, last, LEFT, dead, rows, 0, limit)
                : collect(root, last, first, RIGHT, dead, rows, 0, limit);
    }

    void add(long stripe, long row) {
        long key = Layout.key(row);
        long link = stripe + Stripes.ROOT;
        long node = UnsafeApi.getLong(link);
        while (node != 0 && priority(node) > priority(row)) {
            link = link(node, key < Layout.key(node) ? LEFT : RIGHT);
            node = UnsafeApi.getLong(link);
        }
        UnsafeApi.putLong(link, row);
        split(node, key, link(row, LEFT), link(row, RIGHT));
    }

    void remove(long stripe, long row) {
        long key = Layout.key(row);
        long link = stripe + Stripes.ROOT;
        for (long node = UnsafeApi.getLong(link); node != row; node = UnsafeApi.getLong(link)) {
            link = link(node, key < Layout.key(node) ? LEFT : RIGHT);
        }
        merge(child(row, LEFT), child(row, RIGHT), link);
    }

    /** Visits the {@code near} side of each node first. */
    private int collect(long tree, long low, long high, int near, boolean dead, long[] rows, int filled, int limit) {
        int count = filled;
        long node = tree;
        while (node != 0 && count < limit) {
            long key = Layout.key(node);
            if (key < low || key > high) {
                node = child(node, key < low ? RIGHT : LEFT);
                continue;
            }
            count = collect(child(node, near), low, high, near, dead, rows, count, limit);
            if (count < limit && (dead || !Layout.isDead(node))) {
                rows[count++] = node;
            }
            node = child(node, near ^ RIGHT);
        }
        return count;
    }

    private void split(long tree, long key, long lowerLink, long higherLink) {
        long lower = lowerLink;
        long higher = higherLink;
        long node = tree;
        while (node != 0) {
            if (Layout.key(node) < key) {
                UnsafeApi.putLong(lower, node);
                lower = link(node, RIGHT);
                node = UnsafeApi.getLong(lower);
            } else {
                UnsafeApi.putLong(higher, node);
                higher = link(node, LEFT);
                node = UnsafeApi.getLong(higher);
            }
        }
        UnsafeApi.putLong(lower, 0);
        UnsafeApi.putLong(higher, 0);
    }

    private void merge(long lowerTree, long higherTree, long into) {
        long lower = lowerTree;
        long higher = higherTree;
        long link = into;
        while (lower != 0 && higher != 0) {
            if (priority(lower) > priority(higher)) {
                UnsafeApi.putLong(link, lower);
                link = link(lower, RIGHT);
                lower = UnsafeApi.getLong(link);
            } else {
                UnsafeApi.putLong(link, higher);
                link = link(higher, LEFT);
                higher = UnsafeApi.getLong(link);
            }
        }
        UnsafeApi.putLong(link, lower | higher);
    }

    private long link(long row, int side) {
        return layout.children(row) + side;
    }

    private long child(long row, int side) {
        return UnsafeApi.getLong(link(row, side));
    }

    private static long priority(long row) {
        return Rng.mix(Layout.key(row));
    }
}
