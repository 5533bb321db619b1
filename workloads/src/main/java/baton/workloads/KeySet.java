package baton.workloads;

import java.util.Arrays;

/** The keys that one transaction has drawn so far, which are below 2<sup>42</sup>. It never allocates. */
public final class KeySet {
    private static final long FIBONACCI = 0x9E3779B97F4A7C15L;
    private static final int KEY_BITS = 42;
    private static final long GENERATION = 1L << KEY_BITS;
    /** A collision costs a mispredicted branch, so even a small set has this many cells. */
    private static final int FEWEST_CELLS = 512;

    /** A key, with its generation in the bits above. A cell of another generation is free. */
    private final long[] cells;

    private final int shift;
    private long generation = GENERATION;

    public KeySet(int capacity) {
        cells = new long[Math.max(FEWEST_CELLS, 4 * Integer.highestOneBit(capacity))];
        shift = Long.SIZE - Integer.numberOfTrailingZeros(cells.length);
    }

    public void clear() {
        generation += GENERATION;
        if (generation < 0) {
            Arrays.fill(cells, 0);
            generation = GENERATION;
        }
    }

    /** Returns 1 if the key is new and 0 if not, since a branch on that would be mispredicted. */
    public int add(long key) {
        long tagged = generation | key;
        int cell = cellOf(key);
        long difference = cells[cell] ^ tagged;
        cells[cell] = tagged;
        return (int) (-difference >>> 63);
    }

    public boolean contains(long key) {
        return cells[cellOf(key)] == (generation | key);
    }

    private int cellOf(long key) {
        long tagged = generation | key;
        int cell = (int) ((key * FIBONACCI) >>> shift);
        // One test for "this generation, but another key".
        while ((((cells[cell] ^ tagged) - 1) & Long.MAX_VALUE) < GENERATION - 1) {
            cell = (cell + 1) & (cells.length - 1);
        }
        return cell;
    }
}
