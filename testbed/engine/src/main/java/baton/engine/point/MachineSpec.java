package baton.engine.point;

import baton.api.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A simulated machine. Workers fill a cluster, then a socket.
 *
 * @param transfers the nanoseconds to move a cache line, for each distance
 * @param costs those that the machine sets. A transfer or a visit among them holds at every distance.
 */
public record MachineSpec(
        int sockets, int clustersPerSocket, int coresPerCluster, List<Long> transfers, Map<Cost, Long> costs) {
    /** Distances between two cores, from near to far. */
    public static final int SAME_CLUSTER = 0;

    public static final int SAME_SOCKET = 1;
    public static final int OTHER_SOCKET = 2;

    /** Any number of cores, all equally far apart. */
    public static final MachineSpec FLAT =
            new MachineSpec(1, 1, RunOptions.MAX_THREADS, List.of(Cost.TRANSFER.defaultNanos()), Map.of());

    /** Reads machines for the engine, which knows no file format. {@link java.util.ServiceLoader} finds it. */
    public interface Source {
        /** Takes a value of {@code --machine}, and throws {@link baton.api.BadInput} if it describes none. */
        MachineSpec read(String nameOrFile);
    }

    public int cores() {
        return sockets * clustersPerSocket * coresPerCluster;
    }

    /** What a cost takes between cores at a distance, which only a transfer and a visit depend on. */
    public long nanos(Cost cost, int distance) {
        Long set = costs.get(cost);
        if (set != null) {
            return set;
        }
        return switch (cost) {
            case TRANSFER -> transfers.get(Math.min(distance, transfers.size() - 1));
            case VISIT -> nanos(Cost.TRANSFER, distance);
            default -> cost.defaultNanos();
        };
    }

    /** The same machine with the costs that were given as options. */
    public MachineSpec overriddenBy(Settings given) {
        Map<Cost, Long> all = new EnumMap<>(Cost.class);
        all.putAll(costs);
        for (Cost cost : Cost.values()) {
            if (given.isGiven(cost.option())) {
                all.put(cost, given.get(cost.option()));
            }
        }
        double scale = given.find(SimulationOptions.TRANSFER_SCALE).orElse(1.0);
        UnaryOperator<Long> scaled = nanos -> Math.round(scale * (double) nanos);
        all.replaceAll((cost, nanos) -> cost == Cost.TRANSFER || cost == Cost.VISIT ? scaled.apply(nanos) : nanos);
        return new MachineSpec(
                sockets,
                clustersPerSocket,
                coresPerCluster,
                transfers.stream().map(scaled).toList(),
                all);
    }
}
