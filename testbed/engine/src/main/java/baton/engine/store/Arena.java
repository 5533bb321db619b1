package baton.engine.store;

import org.agrona.BitUtil;

/** One worker's off-heap scratch space, emptied for each attempt. What it hands out never moves. */
public final class Arena {
    private static final long FIRST_BLOCK = 4 << 10;
    private static final int ALIGNMENT = 32;

    private final Memory memory;
    private long start;
    private long next;
    private long end;

    public Arena(Memory memory) {
        this.memory = memory;
    }

    public long allocate(int bytes) {
        int size = BitUtil.align(bytes, ALIGNMENT);
        if (size > end - next) {
            grow(size);
        }
        next += size;
        return next - size;
    }

    public void clear() {
        next = start;
    }

    /** Blocks double, so those left behind add up to less than the last, which soon holds any attempt. */
    private void grow(int size) {
        long length = Math.max(FIRST_BLOCK, 2 * Math.max(end - start, size));
        start = memory.allocate(length);
        next = start;
        end = start + length;
    }
}
