package baton.stress;

import baton.engine.store.Bytes;
import baton.engine.store.Memory;
import baton.engine.threads.NativeCore;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The two cores of a test, and a zeroed cache line for each of its states. */
final class Words {
    /** Far more than jcstress has states at once. */
    static final int RING = 1 << 17;

    private static final List<NativeCore> CORES = NativeCore.spinning(2);
    private static final long LINES = new Memory(Long.MAX_VALUE).allocate((long) RING * Memory.LINE);
    private static final AtomicInteger NEXT = new AtomicInteger();

    private Words() {}

    static NativeCore core(int actor) {
        return CORES.get(actor);
    }

    /** From 1, and different for each state. */
    static int nextNumber() {
        return NEXT.incrementAndGet();
    }

    static int nextIndex() {
        return nextNumber() & (RING - 1);
    }

    static long freshLine() {
        long line = LINES + (long) nextIndex() * Memory.LINE;
        Bytes.zero(line, Memory.LINE);
        return line;
    }
}
