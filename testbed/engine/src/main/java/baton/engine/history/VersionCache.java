package baton.engine.history;

/**
 * Turns an attempt's operations into versions. Nearly every read sees the version of its key that was met last, so that
 * one is kept in a table where a row's keys lie side by side: a cache miss or two a row instead of two a column.
 */
final class VersionCache {
    private static final int MAX_SLOTS = 1 << 22;
    private static final int KEY = 0;
    private static final int VALUE = 1;
    private static final int VERSION = 2;
    private static final int FIELDS = 3;

    private final VersionTable versions;
    private final Allowance allowance;
    private int slotCount = 16;
    private long[] slots = new long[slotCount * FIELDS];
    private int[] resolved = new int[0];
    private int[] missed = new int[0];

    VersionCache(VersionTable versions, Allowance allowance) {
        this.versions = versions;
        this.allowance = allowance;
    }

    /** The version of each operation, added if it is new. The next call reuses the array. */
    int[] resolve(Operations operations) {
        makeRoom(operations.size());
        int misses = 0;
        for (int i = 0; i < operations.size(); i++) {
            // No branch depends on the loads, so their misses overlap.
            int slot = slot(operations.key(i));
            long difference = (slots[slot + KEY] ^ operations.key(i)) | (slots[slot + VALUE] ^ operations.value(i));
            resolved[i] = (int) (slots[slot + VERSION] & ~((difference | -difference) >> 63));
        }
        for (int i = 0; i < operations.size(); i++) {
            missed[misses] = i;
            misses += resolved[i] == VersionTable.NONE ? 1 : 0;
        }
        versions.prefetch(operations, missed, misses);
        for (int miss = 0; miss < misses; miss++) {
            int i = missed[miss];
            int slot = slot(operations.key(i));
            resolved[i] = versions.findOrAdd(operations.key(i), operations.value(i));
            slots[slot + KEY] = operations.key(i);
            slots[slot + VALUE] = operations.value(i);
            slots[slot + VERSION] = resolved[i];
        }
        return resolved;
    }

    private void makeRoom(int size) {
        if (size > resolved.length) {
            resolved = new int[size];
            missed = new int[size];
        }
        if (slotCount < MAX_SLOTS && versions.size() > 4 * slotCount) {
            allowance.take((long) Long.BYTES * slots.length);
            slotCount *= 2;
            slots = new long[slotCount * FIELDS];
        }
    }

    private int slot(long key) {
        return ((int) (VersionTable.scramble(key >>> VersionTable.NEIGHBOUR_BITS) + key) & (slotCount - 1)) * FIELDS;
    }
}
