package baton.protocols.optimistic;

import java.util.Arrays;

/** An attempt's read set or write set. */
public final class VersionSet {
    private Version[] versions = new Version[32];
    private int size;

    VersionSet() {}

    public int size() {
        return size;
    }

    public Version get(int index) {
        return versions[index];
    }

    @SuppressWarnings("ReferenceEquality") // A read set has the same objects each time, which skips the write barrier.
    void add(Version version) {
        if (size == versions.length) {
            versions = Arrays.copyOf(versions, 2 * size);
        }
        if (versions[size] != version) {
            versions[size] = version;
        }
        size++;
    }

    void clear() {
        size = 0;
    }

    /** Sorts by table and key. A Shell sort: it allocates nothing, and is an insertion sort for a small set. */
    void sort() {
        int gap = 1;
        while (gap < size / 9) {
            gap = 3 * gap + 1;
        }
        for (; gap > 0; gap /= 3) {
            for (int i = gap; i < size; i++) {
                Version moved = versions[i];
                int at = i;
                for (; at >= gap && precedes(moved, versions[at - gap]); at -= gap) {
                    versions[at] = versions[at - gap];
                }
                versions[at] = moved;
            }
        }
    }

    private static boolean precedes(Version a, Version b) {
        return a.table != b.table ? a.table < b.table : a.key < b.key;
    }
}
