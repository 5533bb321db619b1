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
        return Pages.advisesHugePages()
                && HostFiles.read(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
                        .filter(modes -> !modes.contains("[never]"))
                        .isPresent();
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
