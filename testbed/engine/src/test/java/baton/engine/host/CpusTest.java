package baton.engine.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CpusTest {
    @TempDir
    Path topology;

    @Test
    void physicalCoresFillBeforeTheirSiblings() throws IOException {
        for (int cpu = 0; cpu < 6; cpu++) {
            Path directory = Files.createDirectories(topology.resolve("cpu" + cpu + "/topology"));
            Files.writeString(directory.resolve("thread_siblings_list"), (cpu & ~1) + "-" + (cpu | 1) + "\n");
        }
        assertThat(Cpus.inOrderOfUse(List.of(0, 1, 2, 3, 4, 5), topology)).containsExactly(0, 2, 4, 1, 3, 5);
        assertThat(Cpus.inOrderOfUse(List.of(1, 2, 3, 5), topology)).containsExactly(1, 2, 5, 3);
    }

    @Test
    void withoutATopologyTheMaskKeepsItsOrder() {
        assertThat(Cpus.inOrderOfUse(List.of(0, 1, 70), topology)).containsExactly(0, 1, 70);
    }
}
