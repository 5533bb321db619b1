package baton.engine.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostFactsTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "madvise, 2097152, '', true",
        "always, '', '', true",
        "never, 2097152, '', false",
        "always, 536870912, '', false",
        "always, 33554432, never, false",
        "always, 536870912, inherit, true",
        "never, 536870912, madvise, true",
        "never, 2097152, inherit, false",
        "always, 2097152, never, false"
    })
    void hugePagesCountOnlyIfTheyFitTheStoresBlocks(String general, String size, String own, boolean expected)
            throws IOException {
        write("enabled", "[" + general + "]");
        write("hpage_pmd_size", size);
        write("hugepages-2048kB/enabled", own.isEmpty() ? "" : "[" + own + "]");

        assertThat(HostFacts.offersHugePages(root)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"200000, max, 2", "max, 150000, 2", "800000, 50000, 1", "max, max, 9223372036854775807"})
    void theTightestCpuQuotaOfAnyAncestorCounts(String job, String step, long cpus) throws IOException {
        write("proc/self/cgroup", "0::/job/step");
        write("sys/fs/cgroup/job/cpu.max", job + " 100000");
        write("sys/fs/cgroup/job/step/cpu.max", step + " 100000");
        assertThat(Cgroups.cpus(root)).isEqualTo(cpus);

        write("proc/self/cgroup", "5:cpuset:/job\n3:cpu,cpuacct:/job/step");
        write("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", job.replace("max", "-1"));
        write("sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000");
        write("sys/fs/cgroup/cpu/job/step/cpu.cfs_quota_us", step.replace("max", "-1"));
        write("sys/fs/cgroup/cpu/job/step/cpu.cfs_period_us", "100000");
        assertThat(Cgroups.cpus(root)).as("version 1").isEqualTo(cpus);
    }

    /** Empty content stands for a file that the kernel does not have. */
    private void write(String file, String content) throws IOException {
        if (!content.isEmpty()) {
            Files.createDirectories(root.resolve(file).getParent());
            Files.writeString(root.resolve(file), content + "\n");
        }
    }
}
