package baton.engine.history;

import java.util.Arrays;

/** The keys that one attempt writes. Each is known by the index of its first write. */
final class WrittenKeys {
    static final int ABSENT = -1;

    private int[] slots = new int[0];
    private int mask;

    void collect(Operations operations) {
        int capacity = Integer.highestOneBit(operations.writes() + 1) * 8;
        if (capacity > slots.length) {
            slots = new int[capacity];
        }
        mask = capacity - 1;
        Arrays.fill(slots, 0, capacity, ABSENT);
        for (int i = operations.size() - 1; i >= 0; i--) {
            if (operations.isWrite(i)) {
                slots[slot(operations, operations.key(i))] = i;
            }
        }
    }

    int firstWrite(Operations operations, long key) {
        return slots[slot(operations, key)];
    }

    private int slot(Operations operations, long key) {
        int slot = (int) VersionTable.scramble(key) & mask;
        while (slots[slot] != ABSENT && operations.key(slots[slot]) != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
