package baton.engine.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.openhft.affinity.Affinity;

/** The CPUs that this process may use, and pinning to them. */
public final class Cpus {
    private static final Path TOPOLOGY = Path.of("/sys/devices/system/cpu");

    /** JDK 17 reads the quota of the process's own group, but not those of its ancestors (JDK-8322420). */
    private static final long QUOTA = Cgroups.cpus(Path.of("/"));

    private Cpus() {}

    /** How many CPUs' worth of time there is, given the affinity mask and any container quota. */
    public static int count() {
        return (int) Math.min(Runtime.getRuntime().availableProcessors(), QUOTA);
    }

    /**
     * The CPUs in the calling thread's mask, in the order in which workers get them. Empty where threads cannot be
     * pinned. The affinity library would escape the mask, so every choice is made from this list.
     */
    public static List<Integer> allowed() {
        return inOrderOfUse(current(), TOPOLOGY);
    }

    /**
     * One CPU of each physical core before any sibling. The cores of a socket come together, and within it those that
     * share a last-level cache, however the system has numbered them.
     */
    public static List<Integer> inOrderOfUse(List<Integer> mask, Path topology) {
        record Place(int cpu, int sibling, int socket, int cluster) {}
        Map<String, Integer> siblings = new HashMap<>();
        Map<String, Integer> sockets = new HashMap<>();
        Map<String, Integer> clusters = new HashMap<>();
        List<Place> places = new ArrayList<>();
        for (int cpu : mask) {
            Path directory = topology.resolve("cpu" + cpu);
            String core = HostFiles.read(directory.resolve("topology/thread_siblings_list"))
                    .orElse("cpu" + cpu);
            places.add(new Place(
                    cpu,
                    siblings.merge(core, 1, Integer::sum),
                    rank(sockets, directory.resolve("topology/physical_package_id")),
                    rank(clusters, directory.resolve("cache/index3/shared_cpu_list"))));
        }
        places.sort(Comparator.comparingInt(Place::sibling)
                .thenComparingInt(Place::socket)
                .thenComparingInt(Place::cluster));
        return places.stream().map(Place::cpu).toList();
    }

    /** Numbers the distinct contents of such files in the order in which they are met. */
    private static int rank(Map<String, Integer> met, Path file) {
        int next = met.size();
        return met.computeIfAbsent(HostFiles.read(file).orElse(""), name -> next);
    }

    /** The calling thread's mask as the system reports it, or nothing where it cannot. */
    public static List<Integer> current() {
        if (!System.getProperty("os.name", "").startsWith("Linux")) {
            return List.of();
        }
        try {
            return Affinity.getAffinity().stream().boxed().toList();
        } catch (LinkageError | RuntimeException unavailable) {
            return List.of();
        }
    }

    /** Pins the calling thread, and returns whether the system then reports exactly that CPU. */
    public static boolean pin(int cpu) {
        try {
            BitSet mask = new BitSet();
            mask.set(cpu);
            Affinity.setAffinity(mask);
        } catch (LinkageError | RuntimeException refused) {
            return false;
        }
        return current().equals(List.of(cpu));
    }
}
