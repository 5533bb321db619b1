package baton.engine.threads;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.host.Cpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementTest {
    private static final List<Integer> SIXTEEN = IntStream.range(0, 16).boxed().toList();

    @TempDir
    Path topology;

    @Test
    void socketsThatAlternateInTheNumberingFillOneAfterTheOther() throws IOException {
        describe(cpu -> cpu % 2, cpu -> cpu % 2, cpu -> cpu % 8);

        assertThat(Cpus.inOrderOfUse(SIXTEEN, topology))
                .containsExactly(0, 2, 4, 6, 1, 3, 5, 7, 8, 10, 12, 14, 9, 11, 13, 15);
    }

    @Test
    void coresThatShareACacheFillBeforeTheRestOfTheirSocket() throws IOException {
        describe(cpu -> cpu / 8, cpu -> cpu / 8 * 2 + cpu % 2, cpu -> cpu);

        assertThat(Cpus.inOrderOfUse(SIXTEEN, topology)).startsWith(0, 2, 4, 6, 1, 3, 5, 7, 8, 10);
    }

    @Test
    void workersThatFitOnOneSocketHaveTheirRowsLoadedThere() throws IOException {
        describe(cpu -> cpu % 2, cpu -> cpu % 2, cpu -> cpu);
        List<Integer> offered = Cpus.inOrderOfUse(SIXTEEN, topology);

        assertThat(Placement.of(offered, 16, 3).pins()).containsExactly(0, 2, 4);
        assertThat(Placement.of(offered, 16, 9).pins()).containsExactly(0, 2, 4, 6, 8, 10, 12, 14, 1);
        assertThat(Placement.of(offered, 16, 128).pins()).isEqualTo(offered);
    }

    @Test
    void aQuotaLimitsTheCpusThatAreUsed() {
        assertThat(Placement.of(SIXTEEN, 2, 8)).isEqualTo(new Placement(List.of(0, 1), 2));
        assertThat(Placement.of(List.of(), 4, 8)).isEqualTo(new Placement(List.of(), 4));
    }

    private void describe(IntUnaryOperator socket, IntUnaryOperator cache, IntUnaryOperator core) throws IOException {
        for (int cpu : SIXTEEN) {
            write(cpu, "topology/physical_package_id", socket);
            write(cpu, "cache/index3/shared_cpu_list", cache);
            write(cpu, "topology/thread_siblings_list", core);
        }
    }

    private void write(int cpu, String name, IntUnaryOperator group) throws IOException {
        Path file = topology.resolve("cpu" + cpu).resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, group.applyAsInt(cpu) + "\n");
    }
}
