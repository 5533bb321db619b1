package baton.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BytesTest {
    private static final int SIZE = 320;

    @Test
    void aCopyOfAnyLengthMovesThoseBytesAndNoOthers() {
        byte[] source = new byte[SIZE];
        new Random(1).nextBytes(source);
        try (Memory memory = new Memory(1 << 20)) {
            long from = memory.allocate(SIZE);
            Bytes.copyIn(source, 0, from, SIZE);
            for (int length = 0; length <= 300; length++) {
                long to = memory.allocate(SIZE);
                Bytes.copy(from + 3, to + 9, length);

                byte[] expected = new byte[SIZE];
                System.arraycopy(source, 3, expected, 9, length);
                byte[] copied = new byte[SIZE];
                Bytes.copyOut(to, copied, 0, SIZE);
                assertThat(copied).as("%d bytes", length).isEqualTo(expected);
            }
        }
    }
}
