package baton.engine.sim;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Rng;
import baton.engine.point.MachineSpec;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 17, 256, 1 << 20})
    void onlyTheLatestLinesAreKeptWhateverTheirAddresses(long stride) {
        Lines lines = new Lines(16, 2, MachineSpec.FLAT);
        for (long i = 1; i <= 1000; i++) {
            lines.findOrAdd(i * stride, 0);
        }
        for (long i = 1; i <= 1000; i++) {
            assertThat(lines.find(i * stride) != Lines.UNKNOWN).isEqualTo(i > 1000 - 16);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64, 4095})
    void aWriteTakesTheLineFromEveryReader(int reader) {
        Lines lines = new Lines(16, 4096, MachineSpec.FLAT);
        int entry = lines.findOrAdd(5, 0);
        assertThat(lines.isHeldBy(entry, reader)).isFalse();
        lines.share(entry, reader, 0);
        assertThat(lines.isHeldBy(entry, reader)).isTrue();
        assertThat(lines.isHeldBy(entry, 0)).isTrue();
        assertThat(lines.isOwnedBy(entry, 0)).isFalse();

        lines.own(entry, 0, 0);
        lines.share(entry, 2, 0);
        assertThat(lines.isHeldBy(entry, reader)).isFalse();
    }

    @Test
    void theNearestAndFarthestCopiesAreThoseThatASearchOfAllFinds() {
        Rng rng = new Rng(1, 0);
        Lines lines = new Lines(16, 200, new MachineSpec(3, 7, 10, List.of(1L), Map.of()));
        int entry = lines.findOrAdd(5, 0);
        for (int round = 0; round < 2_000; round++) {
            int[] holders = IntStream.generate(() -> rng.nextInt(200))
                    .limit(1 + round % 4)
                    .toArray();
            lines.own(entry, holders[0], 0);
            IntStream.of(holders).skip(1).forEach(holder -> lines.share(entry, holder, 0));
            int core = rng.nextInt(200);
            IntSummaryStatistics distances = IntStream.of(holders)
                    .map(holder -> holder / 70 != core / 70 ? 2 : holder / 10 != core / 10 ? 1 : 0)
                    .summaryStatistics();
            assertThat(lines.nearest(entry, core)).isEqualTo(distances.getMin());
            assertThat(lines.farthest(entry, core)).isEqualTo(distances.getMax());
        }
    }
}
