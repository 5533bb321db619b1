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

    void add(Version version) {
        if (size == versions.length) {
            versions = Arrays.copyOf(versions, 2 * size);
        }
        versions[size++] = version;
    }

    @SuppressWarnings("ReferenceEquality")
    void removeIfLast(Version version) {
        if (size > 0 && versions[size - 1] == version) {
            size--;
        }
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
        int tables = a.access.table().id() - b.access.table().id();
        return tables != 0 ? tables < 0 : a.access.key() < b.access.key();
    }
}
