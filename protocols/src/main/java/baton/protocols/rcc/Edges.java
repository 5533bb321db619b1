package baton.protocols.rcc;

import baton.api.Core;
import java.util.Arrays;

/**
 * The edges that leave one worker's attempt. Each is counted once in its successor's status word. The owner's latch
 * guards them until the attempt closes them; from then on nobody can follow it, or take its versions.
 */
final class Edges {
    /** In place of the columns that a successor saw: it only follows. */
    static final long ORDER_ONLY = 0;

    private static final long CLOSED = -1;
    private static final int FIELDS = 2;
    private static final int WORKER_BITS = 12;

    private final long countWord;
    /** For each edge: the successor's attempt, the owner's access and the successor's worker; and what it saw. */
    private long[] edges = new long[16 * FIELDS];

    /** The count before any closing, for {@link #accessFollowedBy}. */
    private int added;

    Edges(long countWord) {
        this.countWord = countWord;
    }

    /** For the owner, as an attempt begins. */
    void open(Core core) {
        added = 0;
        core.store(countWord, 0);
    }

    /** How many there are, or a negative number once they are closed. */
    int count(Core core) {
        return (int) core.load(countWord);
    }

    /** Returns how many there are. */
    int close(Core core) {
        int count = count(core);
        core.store(countWord, CLOSED);
        return count;
    }

    /** {@code access} is the place, among the owner's accesses, of the row whose columns the successor saw. */
    void add(Core core, int worker, int attempt, int access, long seen) {
        int count = count(core);
        int at = count * FIELDS;
        core.writes(this);
        if (at == edges.length) {
            edges = Arrays.copyOf(edges, 4 * at);
        }
        edges[at] = ((long) attempt << Integer.SIZE) | ((long) access << WORKER_BITS) | worker;
        edges[at + 1] = seen;
        added = count + 1;
        core.store(countWord, count + 1L);
    }

    int successor(int edge) {
        return (int) edges[edge * FIELDS] & ((1 << WORKER_BITS) - 1);
    }

    int successorAttempt(int edge) {
        return (int) (edges[edge * FIELDS] >>> Integer.SIZE);
    }

    int access(int edge) {
        return (int) edges[edge * FIELDS] >>> WORKER_BITS;
    }

    /** The place of an access on which an attempt follows the owner, or -1. It takes no latch, and only names a conflict. */
    int accessFollowedBy(int worker, int attempt) {
        long[] known = edges;
        for (int at = 0; at < Math.min(added * FIELDS, known.length); at += FIELDS) {
            long edge = known[at];
            if (((int) edge & ((1 << WORKER_BITS) - 1)) == worker && (int) (edge >>> Integer.SIZE) == attempt) {
                return (int) edge >>> WORKER_BITS;
            }
        }
        return -1;
    }

    long seen(int edge) {
        return edges[edge * FIELDS + 1];
    }
}
