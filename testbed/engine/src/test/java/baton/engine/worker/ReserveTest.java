package baton.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.store.Memory;
import baton.engine.store.Slab;
import org.junit.jupiter.api.Test;

/** A worker inserts 16 KiB a millisecond, and the clock moves 10 ms whenever the reserve times a block. */
class ReserveTest {
    private static final long MILLI = 1_000_000;
    private static final long SECOND = 1000 * MILLI;
    private static final int ROW = 16 << 10;
    private static final long IN_THE_WINDOW = 2000L * ROW;

    private final Window window = new Window(SECOND, 3 * SECOND);
    private long now;
    private int blocks;

    @Test
    void theWindowsInsertsAreReservedInAWarmUpThatKeepsItsWorkingTime() {
        try (Memory memory = new Memory(1L << 30)) {
            Slab slab = warmUp(memory, false);

            assertThat(slab.lacks(IN_THE_WINDOW)).isFalse();
            assertThat(slab.lacks(2 * IN_THE_WINDOW)).isTrue();
            assertThat(window.opensAt()).isEqualTo(SECOND + blocks * 10 * MILLI);
            assertThat(window.closesAt() - window.opensAt()).isEqualTo(2 * SECOND);
            assertThat(memory.used()).isBetween(slab.handedOut(), slab.handedOut() + (8 << 20));
        }
    }

    @Test
    void aReserveNeverEndsARunThatWouldFit() {
        try (Memory memory = new Memory(52 << 20)) {
            Slab slab = warmUp(memory, false);
            assertThat(blocks).isPositive();
            assertThat(slab.lacks(IN_THE_WINDOW)).isTrue();

            for (long bytes = 0; bytes < IN_THE_WINDOW; bytes += ROW) {
                slab.allocate(ROW);
            }
            assertThat(memory.isExhausted()).isFalse();
        }
    }

    @Test
    void virtualTimeIsLeftAlone() {
        try (Memory memory = new Memory(1L << 30)) {
            warmUp(memory, true);

            assertThat(blocks).isZero();
            assertThat(window.opensAt()).isEqualTo(SECOND);
        }
    }

    private Slab warmUp(Memory memory, boolean simulated) {
        Slab slab = new Slab(memory, 1);
        Reserve reserve = new Reserve(slab, window, this::afterABlock, simulated);
        while (now < window.opensAt()) {
            slab.allocate(ROW);
            now += MILLI;
            if (reserve.isDue(now)) {
                reserve.topUp(now);
            }
        }
        return slab;
    }

    private long afterABlock() {
        blocks++;
        now += 10 * MILLI;
        return now;
    }
}
