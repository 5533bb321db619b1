package baton.protocols.rcc;

import baton.api.Access;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An access in a row's queue, with the edges that leave it. The row's latch guards it while it is queued.
 *
 * <p>{@code reads} and {@code writes} say what conflicts with it: columns, or at row granularity everything.
 */
final class Entry {
    /** In place of the columns that a successor saw: it only follows. */
    static final long ORDER_ONLY = 0;

    private static final int EDGE_FIELDS = 2;

    final Txn owner;
    final int index;
    /** The owner's image, in which the columns of {@link #delta} are the speculative version. */
    Access access;

    int attempt;
    long reads;
    long writes;
    long delta;

    /** While its row is thin: the columns held between a read for update and its update. */
    long held;

    /** Whether those who saw the version have been doomed. */
    boolean cascaded;
    /** Whether a reader has gone before it. */
    boolean passed;

    @Nullable
    Entry previous;

    @Nullable
    Entry next;
    /** The same attempt's entry before this one on the row. */
    @Nullable
    Entry earlierOwn;

    /** For each edge: the successor's attempt and worker, and the columns that it saw. */
    private long[] edges = new long[2 * EDGE_FIELDS];

    private int edgeCount;

    Entry(Txn owner, int index, Access access) {
        this.owner = owner;
        this.index = index;
        this.access = access;
    }

    @SuppressWarnings("ReferenceEquality") // Skips the collector's write barrier.
    void reset(Access newAccess, int newAttempt) {
        if (access != newAccess) {
            access = newAccess;
        }
        attempt = newAttempt;
        reads = 0;
        writes = 0;
        delta = 0;
        cascaded = false;
        passed = false;
        edgeCount = 0;
    }

    int edgeCount() {
        return edgeCount;
    }

    int successor(int edge) {
        return (int) edges[edge * EDGE_FIELDS];
    }

    int successorAttempt(int edge) {
        return (int) (edges[edge * EDGE_FIELDS] >>> Integer.SIZE);
    }

    long seen(int edge) {
        return edges[edge * EDGE_FIELDS + 1];
    }

    /** The edge to that attempt, or -1. */
    int edgeTo(int worker, int workerAttempt) {
        int edge = edgeCount - 1;
        while (edge >= 0 && edges[edge * EDGE_FIELDS] != name(worker, workerAttempt)) {
            edge--;
        }
        return edge;
    }

    void addEdge(int worker, int workerAttempt, long seen) {
        int at = edgeCount++ * EDGE_FIELDS;
        if (at == edges.length) {
            edges = Arrays.copyOf(edges, 4 * at);
        }
        edges[at] = name(worker, workerAttempt);
        edges[at + 1] = seen;
    }

    void addSeen(int edge, long seen) {
        edges[edge * EDGE_FIELDS + 1] |= seen;
    }

    private static long name(int worker, int attempt) {
        return ((long) attempt << Integer.SIZE) | worker;
    }
}
