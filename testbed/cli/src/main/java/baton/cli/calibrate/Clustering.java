package baton.cli.calibrate;

import baton.engine.point.MachineSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Finds clusters and sockets in the times between cores. It joins the two nearest groups again and again, and a
 * boundary lies wherever the next join is much farther than the last.
 *
 * @param even whether the clusters, and the sockets, are all of one size, as those of the machine have to be
 */
record Clustering(MachineSpec machine, boolean even) {
    /** Times across a mesh differ by less than this, and those across a boundary by more. */
    private static final double BOUNDARY = 1.4;

    /** After a join: how far apart its two groups were, and the group of each core. */
    @SuppressWarnings("ArrayRecordComponent") // Joins are never compared, and each has its own copy.
    private record Join(double nanos, int[] groups) {}

    /**
     * Takes the nanoseconds between each two cores, and the sockets that the system reports. Those decide only what a
     * single boundary is called, since times cannot tell.
     */
    static Clustering of(double[][] nanos, int reportedSockets) {
        int cores = nanos.length;
        List<int[]> levels = boundaries(joins(nanos));
        int[] whole = new int[cores];
        int[] clusters = levels.isEmpty() ? whole : levels.get(0);
        int[] sockets = levels.size() == 2 ? levels.get(1) : count(clusters) == reportedSockets ? clusters : whole;

        List<Long> transfers = new ArrayList<>();
        long nearer = 0;
        for (int distance = 0; distance <= MachineSpec.OTHER_SOCKET; distance++) {
            double[] times = timesAt(distance, nanos, clusters, sockets);
            nearer = times.length == 0 ? nearer : Math.max(nearer, Math.round(new Median().evaluate(times)));
            transfers.add(nearer);
        }
        int clustersPerSocket = Math.round((float) count(clusters) / count(sockets));
        int coresPerCluster = (int) Math.ceil((double) cores / (clustersPerSocket * count(sockets)));
        return new Clustering(
                new MachineSpec(count(sockets), clustersPerSocket, coresPerCluster, transfers, Map.of()),
                isEven(clusters) && isEven(sockets));
    }

    /** Two groups are as far apart as the geometric mean over their cores, which one disturbed time hardly moves. */
    private static List<Join> joins(double[][] nanos) {
        int cores = nanos.length;
        double[][] logs = new double[cores][];
        Arrays.setAll(logs, core -> Arrays.stream(nanos[core]).map(Math::log1p).toArray());
        int[] groups = IntStream.range(0, cores).toArray();
        int[] sizes = new int[cores];
        Arrays.fill(sizes, 1);
        List<Join> joins = new ArrayList<>();
        while (joins.size() < cores - 1) {
            int kept = -1;
            int gone = -1;
            for (int a = 0; a < cores; a++) {
                for (int b = 0; b < a; b++) {
                    if (sizes[a] > 0 && sizes[b] > 0 && (kept < 0 || logs[a][b] < logs[gone][kept])) {
                        gone = a;
                        kept = b;
                    }
                }
            }
            double apart = Math.exp(logs[gone][kept]);
            for (int other = 0; other < cores; other++) {
                logs[kept][other] = (sizes[kept] * logs[kept][other] + sizes[gone] * logs[gone][other])
                        / (sizes[kept] + sizes[gone]);
                logs[other][kept] = logs[kept][other];
                groups[other] = groups[other] == gone ? kept : groups[other];
            }
            sizes[kept] += sizes[gone];
            sizes[gone] = 0;
            joins.add(new Join(apart, groups.clone()));
        }
        return joins;
    }

    /** The groups within the two sharpest boundaries, the inner first. One that leaves most cores alone is noise. */
    private static List<int[]> boundaries(List<Join> joins) {
        return IntStream.range(0, joins.size() - 1)
                .filter(join -> jump(joins, join) >= BOUNDARY && 2 * (join + 1) > joins.size())
                .boxed()
                .sorted(Comparator.comparingDouble(join -> -jump(joins, join)))
                .limit(2)
                .sorted()
                .map(join -> joins.get(join).groups())
                .toList();
    }

    private static double jump(List<Join> joins, int after) {
        return joins.get(after + 1).nanos() / joins.get(after).nanos();
    }

    private static double[] timesAt(int distance, double[][] nanos, int[] clusters, int[] sockets) {
        DoubleStream.Builder times = DoubleStream.builder();
        for (int a = 0; a < nanos.length; a++) {
            for (int b = 0; b < a; b++) {
                if ((clusters[a] == clusters[b] ? 0 : 1) + (sockets[a] == sockets[b] ? 0 : 1) == distance) {
                    times.add(nanos[a][b]);
                }
            }
        }
        return times.build().toArray();
    }

    private static int count(int[] groups) {
        return (int) Arrays.stream(groups).distinct().count();
    }

    private static boolean isEven(int[] groups) {
        return Arrays.stream(groups)
                .allMatch(group ->
                        Arrays.stream(groups).filter(each -> each == group).count() * count(groups) == groups.length);
    }
}
