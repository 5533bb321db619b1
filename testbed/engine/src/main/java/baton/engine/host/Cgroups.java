package baton.engine.host;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The limits of this process's control group and its ancestors, as Docker, Slurm and systemd set them. */
final class Cgroups {
    private static final Hierarchy V1 =
            new Hierarchy(List.of("memory.limit_in_bytes"), "memory.usage_in_bytes", "total_");

    /** Past {@code memory.high} a process lives on, but is throttled. */
    private static final Hierarchy V2 = new Hierarchy(List.of("memory.max", "memory.high"), "memory.current", "");

    private Cgroups() {}

    /** The least room under any limit, or {@link Long#MAX_VALUE} without one. */
    static long freeBytes(Path root) {
        return least(root, "memory", group -> Math.min(V1.freeIn(group), V2.freeIn(group)));
    }

    /** The least CPU quota, rounded up to whole CPUs, or {@link Long#MAX_VALUE} without one. */
    static long cpus(Path root) {
        return least(root, "cpu", Cgroups::cpusIn);
    }

    /** Version 2 keeps the quota and its period in one file. No quota is "max" there, and -1 in version 1. */
    private static long cpusIn(Path group) {
        String limit = Stream.of("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
                .flatMap(name -> HostFiles.read(group.resolve(name)).stream())
                .collect(Collectors.joining(" "));
        Matcher quota = Pattern.compile("([1-9][0-9]{0,17}) ([1-9][0-9]{0,17})").matcher(limit);
        return quota.matches()
                ? (Long.parseLong(quota.group(1)) - 1) / Long.parseLong(quota.group(2)) + 1
                : Long.MAX_VALUE;
    }

    /** A container may see only its own group, at the mount point, so directories that are missing count for nothing. */
    private static long least(Path root, String controller, ToLongFunction<Path> limit) {
        long least = Long.MAX_VALUE;
        for (String line :
                HostFiles.read(root.resolve("proc/self/cgroup")).orElse("").split("\n", -1)) {
            String[] idControllersPath = line.split(":", 3);
            if (idControllersPath.length < 3) {
                continue;
            }
            boolean unified = idControllersPath[1].isEmpty();
            if (unified || List.of(idControllersPath[1].split(",", -1)).contains(controller)) {
                Path group = root.resolve("sys/fs/cgroup").resolve(unified ? "" : controller);
                // The path starts with a slash, so its first name is empty and stands for the mount point.
                for (String name : idControllersPath[2].split("/", -1)) {
                    group = group.resolve(name);
                    least = Math.min(least, limit.applyAsLong(group));
                }
            }
        }
        return least;
    }

    /** Where one version of cgroups keeps its figures of memory. */
    private record Hierarchy(List<String> limits, String usage, String statPrefix) {
        /** Cached files count as usage, but give way. */
        long freeIn(Path group) {
            long limit = limits.stream()
                    .mapToLong(name -> HostFiles.number(group.resolve(name), "").orElse(Long.MAX_VALUE))
                    .min()
                    .orElseThrow();
            if (limit == Long.MAX_VALUE) {
                return limit;
            }
            long cached = Stream.of("active_file", "inactive_file")
                    .mapToLong(name -> HostFiles.number(group.resolve("memory.stat"), statPrefix + name)
                            .orElse(0L))
                    .sum();
            return limit
                    - Math.max(0, HostFiles.number(group.resolve(usage), "").orElse(0L) - cached);
        }
    }
}
