package baton.engine.store;

import baton.engine.host.Pages;
import org.agrona.UnsafeApi;
import org.agrona.collections.LongArrayList;

/** One thread's supply of zeroed lines. That thread touches them first, which puts them on its NUMA node. */
public final class Slab {
    private static final long FIRST_BLOCK = 1 << 10;
    private static final long SMALLEST_PAGE = 4 << 10;

    private final Memory memory;
    private final long largestBlock;
    /** Blocks of the largest size, whose pages the system has already supplied. */
    private final LongArrayList reserve = new LongArrayList();

    private long blockSize = FIRST_BLOCK;
    private long next;
    private long end;
    private long handedOut;

    /** One of {@code slabs} slabs; their open blocks together hold back at most a sixteenth of the limit. */
    public Slab(Memory memory, int slabs) {
        this.memory = memory;
        long share = Long.highestOneBit(memory.limit() / 16 / slabs);
        this.largestBlock = Math.max(FIRST_BLOCK, Math.min(2 * Pages.HUGE_PAGE, share));
    }

    /** {@code bytes} is a multiple of {@link Memory#LINE}. */
    public long allocate(int bytes) {
        if (bytes > end - next) {
            openBlock(bytes);
        }
        handedOut += bytes;
        next += bytes;
        return next - bytes;
    }

    /** The bytes that {@link #allocate} has returned so far. */
    public long handedOut() {
        return handedOut;
    }

    /** Whether the open block and the reserve fall short of this by enough to be worth another block. */
    public boolean lacks(long bytes) {
        return bytes - (end - next) - reserve.size() * largestBlock > largestBlock / 8;
    }

    /** Adds a block to the reserve, and has the system supply its pages. Returns false if memory is short. */
    public boolean reserveBlock() {
        long block = memory.reserve(largestBlock);
        if (block == 0) {
            return false;
        }
        for (long at = 0; at < largestBlock; at += SMALLEST_PAGE) {
            UnsafeApi.putByte(block + at, (byte) 0);
        }
        reserve.addLong(block);
        return true;
    }

    private void openBlock(int bytes) {
        if (reserve.isEmpty() || bytes > largestBlock) {
            long length = Math.max(1, blockSize / bytes) * bytes;
            blockSize = Math.min(2 * blockSize, largestBlock);
            next = memory.allocate(length);
            end = next + length;
        } else {
            memory.useReserved(largestBlock);
            next = reserve.removeAt(reserve.size() - 1);
            end = next + largestBlock;
        }
    }
}
