package baton.engine.host;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The parts of a result's {@code host} that do not depend on the run. */
public final class HostFacts {
    private static final int TIMER_CALLS = 100_000;

    private HostFacts() {}

    public static String cpu() {
        return HostFiles.field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch", "unknown"));
    }

    public static String java() {
        return System.getProperty("java.vm.name") + " " + Runtime.version();
    }

    public static List<String> jvmFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    public static int numaNodes() {
        int nodes = 0;
        while (Files.isDirectory(Path.of("/sys/devices/system/node/node" + nodes))) {
            nodes++;
        }
        return Math.max(nodes, 1);
    }

    /** Whether the store gets transparent huge pages. */
    public static boolean hugePages() {
        return Pages.advisesHugePages() && offersHugePages(Path.of("/sys/kernel/mm/transparent_hugepage"));
    }

    /**
     * Whether the kernel has huge pages that fit the store's blocks. With 16 or 64 KiB pages its usual ones are 32 or
     * 512 MiB, and it has those of 2 MiB only if that size has a setting of its own.
     */
    static boolean offersHugePages(Path settings) {
        String general = HostFiles.read(settings.resolve("enabled")).orElse("[never]");
        long usualSize =
                HostFiles.number(settings.resolve("hpage_pmd_size"), "").orElse(Pages.HUGE_PAGE);
        String modes = HostFiles.read(settings.resolve("hugepages-" + (Pages.HUGE_PAGE >> 10) + "kB/enabled"))
                .orElse(usualSize <= Pages.HUGE_PAGE ? "[inherit]" : "[never]");
        return !(modes.contains("[inherit]") ? general : modes).contains("[never]");
    }

    /** What one reading of the clock costs, in nanoseconds. */
    public static double timerNanos() {
        long best = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long start = System.nanoTime();
            long end = start;
            for (int i = 0; i < TIMER_CALLS; i++) {
                end = System.nanoTime();
            }
            best = Math.min(best, end - start);
        }
        return Math.round(10.0 * best / TIMER_CALLS) / 10.0;
    }
}
