package baton.engine.store;

import org.agrona.BitUtil;
import org.agrona.collections.LongArrayList;

/** One worker's off-heap scratch space, emptied for each attempt. What it hands out never moves. */
public final class Arena {
    private static final long FIRST_BLOCK = 4 << 10;
    private static final long LARGEST_BLOCK = 1 << 20;
    private static final int ALIGNMENT = 32;

    private final Memory memory;
    /** The start and the end of each block, in the order of their use. */
    private final LongArrayList blocks = new LongArrayList();

    private int opened;
    private long next;
    private long end;

    /** Thrown when the arena would take the memory past its limit. It has no stack trace. */
    public static final class Full extends Error {
        private static final long serialVersionUID = 1;

        private Full() {
            super("the attempt's images do not fit in --memory; a procedure must let this pass", null, false, false);
        }
    }

    public Arena(Memory memory) {
        this.memory = memory;
    }

    /** Returns an address, or throws {@link Full}. */
    public long allocate(int bytes) {
        int size = BitUtil.align(bytes, ALIGNMENT);
        if (size > end - next) {
            openBlock(size);
        }
        next += size;
        return next - size;
    }

    public void clear() {
        opened = 0;
        next = 0;
        end = 0;
    }

    /** Takes the next block that is large enough, or adds one. */
    private void openBlock(int size) {
        do {
            if (opened == blocks.size()) {
                long length = Math.max(size, Math.min(FIRST_BLOCK * ((long) opened * opened + 1), LARGEST_BLOCK));
                long start = memory.tryAllocate(length);
                if (start == 0) {
                    throw new Full();
                }
                blocks.addLong(start);
                blocks.addLong(start + length);
            }
            next = blocks.getLong(opened++);
            end = blocks.getLong(opened++);
        } while (size > end - next);
    }
}
