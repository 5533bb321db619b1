package baton.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Rng;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KeySetTest {
    @Test
    void itAgreesWithAHashSetThroughCollisionsAndClears() {
        KeySet keys = new KeySet(200);
        Rng rng = new Rng(1, 0);
        for (int round = 0; round < 100; round++) {
            Set<Long> expected = new HashSet<>();
            keys.clear();
            for (int i = 0; i < 200; i++) {
                long key = rng.nextLong(20) << 37 | rng.nextLong(20);
                assertThat(keys.contains(key)).isEqualTo(expected.contains(key));
                assertThat(keys.add(key)).isEqualTo(expected.add(key) ? 1 : 0);
            }
        }
    }

    @Test
    void anOldKeyDoesNotReturnWhenTheGenerationsWrapAround() {
        KeySet keys = new KeySet(1);
        keys.add(7);
        boolean returned = false;
        for (int i = 0; i < 1 << 23; i++) {
            keys.clear();
            returned |= keys.contains(7);
        }
        assertThat(returned).isFalse();
    }
}
