package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;

/**
 * Adya's direct serialization graph, as each attempt's list of predecessors.
 *
 * <p>An attempt's own operations give the edges that end at it and the anti-dependencies that start at it. The first
 * are stored as they come; the second are turned round by a counting sort.
 */
final class Graph {
    static final int WW = 0;
    static final int WR = 1;
    static final int RW = 2;

    private static final int KIND_BITS = 2;
    private static final int BATCH = 256;

    private final int size;
    private final Edges incoming;
    private final Edges turned;

    Graph(
            VersionTable versions,
            AttemptTable attempts,
            boolean hasForks,
            boolean antiDependencies,
            Allowance allowance) {
        size = attempts.size() + 1;
        incoming = new Edges(size, allowance);
        turned = new Edges(size, allowance);
        Edges outgoing = new Edges(size, allowance);
        int[] ends = ends(versions, antiDependencies, allowance);
        int[] writers = new int[BATCH];
        int[] overwriters = new int[BATCH];
        int[] lastIn = allowance.ints(size);
        int[] lastOut = allowance.ints(size);
        for (int attempt = 1; attempt < size; attempt++) {
            // Writes come first, since of the edges between two attempts only the first is kept.
            int start = attempts.start(attempt);
            int end = attempts.end(attempt);
            while (end > start && attempts.kind(end - 1) == Operations.WRITE) {
                int version = attempts.version(--end);
                incoming.add(attempt, ends[2 * versions.replaced(version)], WW, lastIn);
                if (hasForks) {
                    outgoing.add(attempt, installer(versions, outlivedBy(versions, version)), WW, lastOut);
                }
            }
            for (int first = start; first < end; first += BATCH) {
                // Loading a batch before using it lets the cache misses overlap.
                int count = Math.min(BATCH, end - first);
                for (int i = 0; i < count; i++) {
                    int version = attempts.version(first + i);
                    writers[i] = ends[2 * version];
                    overwriters[i] = ends[2 * version + 1];
                }
                for (int i = 0; i < count; i++) {
                    incoming.add(attempt, writers[i], WR, lastIn);
                    outgoing.add(attempt, overwriters[i], RW, lastOut);
                }
            }
            incoming.close(attempt);
            outgoing.close(attempt);
        }
        turned.fillWithReverseOf(outgoing, lastOut);
    }

    /** For each version, the attempt that its readers follow and the one that they precede. */
    private static int[] ends(VersionTable versions, boolean antiDependencies, Allowance allowance) {
        int[] ends = allowance.ints(2 * (versions.size() + 1));
        for (int version = 1; version <= versions.size(); version++) {
            ends[2 * version] = installer(versions, version);
            ends[2 * version + 1] = antiDependencies ? soleOverwriter(versions, version) : NONE;
        }
        return ends;
    }

    static int installer(VersionTable versions, int version) {
        return versions.isInstalled(version) ? versions.writer(version) : NONE;
    }

    /** After a fork the next version is unknown. That is a lost update, which every level that asks forbids. */
    static int soleOverwriter(VersionTable versions, int version) {
        return versions.is(version, VersionTable.FORKED) ? NONE : versions.overwriter(version);
    }

    /** For the tip of a branch that a lost update left behind, the final version, which must have come after it. */
    static int outlivedBy(VersionTable versions, int version) {
        if (versions.overwriter(version) != NONE) {
            return NONE;
        }
        int last = versions.finalOf(versions.key(version));
        return last == version || versions.overwriter(last) != NONE ? NONE : last;
    }

    static int source(int edge) {
        return edge >>> KIND_BITS;
    }

    static int kind(int edge) {
        return edge & ((1 << KIND_BITS) - 1);
    }

    /** One more than the highest attempt. */
    int size() {
        return size;
    }

    int degree(int attempt) {
        return incoming.degree(attempt) + turned.degree(attempt);
    }

    /** An edge into the attempt, for {@link #source} and {@link #kind}. */
    int edge(int attempt, int index) {
        int direct = incoming.degree(attempt);
        return index < direct ? incoming.get(attempt, index) : turned.get(attempt, index - direct);
    }

    /** A list of edges for each attempt, end to end. */
    private static final class Edges {
        private final int[] starts;
        private final Ints edges;

        Edges(int size, Allowance allowance) {
            starts = allowance.ints(size + 1);
            edges = new Ints(allowance);
        }

        void add(int attempt, int other, int kind, int[] lastLinkedTo) {
            if (other != NONE && other != attempt && lastLinkedTo[other] != attempt) {
                lastLinkedTo[other] = attempt;
                edges.add(other << KIND_BITS | kind);
            }
        }

        void close(int attempt) {
            starts[attempt + 1] = edges.size();
        }

        int degree(int attempt) {
            return starts[attempt + 1] - starts[attempt];
        }

        int get(int attempt, int index) {
            return edges.get(starts[attempt] + index);
        }

        void fillWithReverseOf(Edges forward, int[] cursors) {
            edges.extend(forward.edges.size());
            for (int i = 0; i < forward.edges.size(); i++) {
                starts[source(forward.edges.get(i)) + 1]++;
            }
            for (int attempt = 0; attempt < cursors.length; attempt++) {
                starts[attempt + 1] += starts[attempt];
                cursors[attempt] = starts[attempt];
            }
            for (int attempt = 0; attempt < cursors.length; attempt++) {
                for (int i = 0; i < forward.degree(attempt); i++) {
                    int edge = forward.get(attempt, i);
                    edges.set(cursors[source(edge)]++, attempt << KIND_BITS | kind(edge));
                }
            }
        }
    }
}
