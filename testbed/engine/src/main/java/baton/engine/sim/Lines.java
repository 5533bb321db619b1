package baton.engine.sim;

import baton.engine.point.MachineSpec;
import baton.engine.store.Memory;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.agrona.collections.Hashing;

/**
 * Which cores have each recently written cache line. A line that is not here has left every private cache, and costs
 * all cores the same. The one that came first is forgotten first, so addresses decide nothing.
 */
final class Lines {
    /** The entry of a line that is not known. */
    static final int UNKNOWN = -1;

    /** A line is contended for this long after two cores have used it within this long. */
    private static final long CONTENTION_NANOS = 20_000;

    private static final int SHARED = -1;
    private static final int BUCKETS_PER_LINE = 4;

    /**
     * The first entry of each chain, by a line's low bits, so that a row's lines are found in one cache line of the
     * host. A general hash map, which scatters them, took a sixth of a simulation's time.
     */
    private final int[] buckets;

    private final int[] nextInBucket;
    private final long[] lines;
    /** The only core that has the line, or {@link #SHARED}. */
    private final int[] owners;
    /** When it has served the misses so far. */
    private final long[] busyUntil;

    private final long[] contendedUntil;
    /** For a shared line, a bit for each core that has it. */
    private final long[] sharers;

    private final int sharerWords;
    /** By core. */
    private final int[] clusters;

    private final int[] sockets;
    private final int clustersPerSocket;
    /** The lines of ordinary objects, numbered from -1 down as they are met. */
    private final IdentityHashMap<Object, Long> objects = new IdentityHashMap<>();

    private int oldest;

    /** {@code capacity} is a power of two. */
    Lines(int capacity, int cores, MachineSpec machine) {
        clusters = new int[cores];
        sockets = new int[cores];
        clustersPerSocket = machine.clustersPerSocket();
        Arrays.setAll(clusters, core -> core / machine.coresPerCluster());
        Arrays.setAll(sockets, core -> clusters[core] / clustersPerSocket);
        buckets = new int[capacity * BUCKETS_PER_LINE];
        Arrays.fill(buckets, UNKNOWN);
        nextInBucket = new int[capacity];
        lines = new long[capacity];
        owners = new int[capacity];
        busyUntil = new long[capacity];
        contendedUntil = new long[capacity];
        sharerWords = (cores + Long.SIZE - 1) / Long.SIZE;
        sharers = new long[capacity * sharerWords];
    }

    /** The line of an address. Never 0. */
    static long of(long address) {
        return address / Memory.LINE;
    }

    long ofObject(Object shared) {
        return objects.computeIfAbsent(shared, first -> -1L - objects.size());
    }

    int distance(int core, int other) {
        if (sockets[core] != sockets[other]) {
            return MachineSpec.OTHER_SOCKET;
        }
        return clusters[core] == clusters[other] ? MachineSpec.SAME_CLUSTER : MachineSpec.SAME_SOCKET;
    }

    /** How many sockets have workers, or, for the distance within a socket, how many clusters of the first. */
    int groups(int distance) {
        int last = clusters.length - 1;
        return distance == MachineSpec.OTHER_SOCKET
                ? sockets[last] + 1
                : Math.min(clusters[last] + 1, clustersPerSocket);
    }

    /** The line's entry, which lasts until the next {@link #findOrAdd}, or {@link #UNKNOWN}. */
    int find(long line) {
        int entry = buckets[bucket(line)];
        while (entry != UNKNOWN && lines[entry] != line) {
            entry = nextInBucket[entry];
        }
        return entry;
    }

    /** A line that was not known starts as this core's. */
    int findOrAdd(long line, int core) {
        int entry = find(line);
        if (entry == UNKNOWN) {
            entry = oldest;
            oldest = (oldest + 1) % lines.length;
            if (lines[entry] != 0) {
                forget(entry);
            }
            nextInBucket[entry] = buckets[bucket(line)];
            buckets[bucket(line)] = entry;
            lines[entry] = line;
            owners[entry] = core;
            busyUntil[entry] = 0;
            contendedUntil[entry] = 0;
        }
        return entry;
    }

    long busyUntil(int entry) {
        return busyUntil[entry];
    }

    /** Whether other cores have lately used the line, so that one of them may be about to. */
    boolean isContended(long line, int core, long time) {
        int entry = find(line);
        return entry != UNKNOWN && (time < contendedUntil[entry] || (!isHeldBy(entry, core) && isRecent(entry, time)));
    }

    boolean isShared(int entry) {
        return owners[entry] == SHARED;
    }

    boolean isOwnedBy(int entry, int core) {
        return owners[entry] == core;
    }

    boolean isHeldBy(int entry, int core) {
        return owners[entry] == SHARED ? (sharers[word(entry, core)] & 1L << core) != 0 : owners[entry] == core;
    }

    /** The distance to the nearest copy. Clusters and sockets are ranges of cores, so it is next in number. */
    int nearest(int entry, int core) {
        return owners[entry] != SHARED
                ? distance(owners[entry], core)
                : Math.min(toNextSharer(entry, core, 1, core), toNextSharer(entry, core, -1, core));
    }

    /** The distance to the farthest copy, which is the first or the last in number. */
    int farthest(int entry, int core) {
        return owners[entry] != SHARED
                ? distance(owners[entry], core)
                : Math.max(toNextSharer(entry, 0, 1, core), toNextSharer(entry, clusters.length - 1, -1, core));
    }

    /** Gives a core a copy of the line, which is then busy until {@code time}. */
    void share(int entry, int core, long time) {
        noteMiss(entry, time);
        int owner = owners[entry];
        if (owner != SHARED) {
            Arrays.fill(sharers, entry * sharerWords, (entry + 1) * sharerWords, 0);
            owners[entry] = SHARED;
            sharers[word(entry, owner)] |= 1L << owner;
        }
        sharers[word(entry, core)] |= 1L << core;
        busyUntil[entry] = time;
    }

    /** Takes the line from all other cores, for a write that completes at {@code time}. */
    void own(int entry, int core, long time) {
        if (owners[entry] != core) {
            noteMiss(entry, time);
        }
        owners[entry] = core;
        busyUntil[entry] = time;
    }

    private void noteMiss(int entry, long time) {
        if (isRecent(entry, time)) {
            contendedUntil[entry] = time + CONTENTION_NANOS;
        }
    }

    private boolean isRecent(int entry, long time) {
        return time - busyUntil[entry] < CONTENTION_NANOS;
    }

    private void forget(int entry) {
        int bucket = bucket(lines[entry]);
        if (buckets[bucket] == entry) {
            buckets[bucket] = nextInBucket[entry];
            return;
        }
        int before = buckets[bucket];
        while (nextInBucket[before] != entry) {
            before = nextInBucket[before];
        }
        nextInBucket[before] = nextInBucket[entry];
    }

    /** The high bits shift the low ones, or rows a power of two apart would share few buckets. */
    private int bucket(long line) {
        return (int) (line + Hashing.hash(line >> Byte.SIZE)) & (buckets.length - 1);
    }

    private int word(int entry, int core) {
        return entry * sharerWords + core / Long.SIZE;
    }

    /** The distance from a core to the first sharer at or after {@code from}, up or down; the greatest if none is. */
    private int toNextSharer(int entry, int from, int direction, int core) {
        long mask = direction > 0 ? -1L << from : -1L >>> ~from;
        for (int word = from / Long.SIZE; word >= 0 && word < sharerWords; word += direction, mask = -1L) {
            long bits = sharers[entry * sharerWords + word] & mask;
            if (bits != 0) {
                int bit = Long.numberOfTrailingZeros(direction > 0 ? bits : Long.highestOneBit(bits));
                return distance(word * Long.SIZE + bit, core);
            }
        }
        return MachineSpec.OTHER_SOCKET;
    }
}
