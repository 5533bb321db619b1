package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Status;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One worker's handle on who precedes whom. Each transaction's successors are a bit set in shared words, so a walk
 * takes no latch. An edge between two undecided attempts is never removed, and a walk ignores all others.
 */
final class DependencyGraph {
    private final Core core;
    private final Txn[] txns;
    private final Txn self;
    private final Cascade cascade;
    private final int words;

    /** The last walk: whom it reached, in which of their attempts, and from whom. */
    private final long[] reached;

    private final int[] attempts;
    private final int[] parents;
    private final int[] frontier;

    DependencyGraph(Core core, Txn[] txns, Cascade cascade) {
        this.cascade = cascade;
        this.core = core;
        this.txns = txns;
        self = txns[core.worker()];
        words = wordsPerSet(txns.length);
        reached = new long[words];
        attempts = new int[txns.length];
        parents = new int[txns.length];
        frontier = new int[txns.length + 1];
    }

    static int wordsPerSet(int workers) {
        return (workers + Long.SIZE - 1) / Long.SIZE;
    }

    /** Publishes an edge. The caller is one of the two and has the latch of the other, so neither attempt can end. */
    void link(Txn predecessor, Txn successor) {
        if (change(predecessor.successorWords, successor.worker, true)) {
            change(successor.predecessorWords, predecessor.worker, true);
        }
    }

    /**
     * Forgets the edges of this worker's attempt, once they are closed. After a commit its predecessors are all
     * decided, so their edges to it are dead already.
     */
    void unlink(boolean aborted) {
        for (int word = 0; word < words; word++) {
            long predecessors = aborted ? core.load(at(self.predecessorWords, word)) : 0;
            for (long rest = predecessors; rest != 0; rest &= rest - 1) {
                change(txns[worker(word, rest)].successorWords, self.worker, false);
            }
            core.store(at(self.predecessorWords, word), 0);
            core.store(at(self.successorWords, word), 0);
        }
    }

    /** Whether there is an edge from that transaction to this worker's. */
    boolean follows(Txn other) {
        return (core.load(at(other.successorWords, self.worker / Long.SIZE)) & (1L << self.worker)) != 0;
    }

    boolean hasSuccessors() {
        for (int word = 0; word < words; word++) {
            if (core.load(at(self.successorWords, word)) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Walks from this worker to all its descendants, for {@link #isDescendant}. */
    void findDescendants(int attempt) {
        attempts[self.worker] = attempt;
        walk(self, false);
    }

    /** Whether a path leads from that transaction to this worker's. It takes the place of the last walk. */
    boolean isReachedFrom(Txn other) {
        return walk(other, true) >= 0;
    }

    /** Whether the last walk reached the entry's owner. */
    boolean isDescendant(Entry entry) {
        int worker = entry.owner.worker;
        return (reached[worker / Long.SIZE] & (1L << worker)) != 0 && attempts[worker] == entry.attempt;
    }

    /**
     * Aborts members of cycles through this worker until none is left, since one edge can close several. Of each cycle
     * it aborts all members, or only the youngest.
     */
    void breakCycles(int attempt, boolean all, Outcome cause) {
        attempts[self.worker] = attempt;
        while (Status.isUndecided(self.status.load(core))) {
            int last = walk(self, true);
            if (last < 0) {
                return;
            }
            if (isStillCycle(last)) {
                abortMembers(last, all, cause);
            }
        }
    }

    /** Whom a worker's attempt follows, as far as a stalled run can tell. */
    Set<Integer> predecessors(LongUnaryOperator load) {
        Set<Integer> predecessors = new TreeSet<>();
        for (Txn txn : txns) {
            if ((load.applyAsLong(at(txn.successorWords, self.worker / Long.SIZE)) & (1L << self.worker)) != 0) {
                predecessors.add(txn.worker);
            }
        }
        return predecessors;
    }

    /** Breadth first, so a path to this worker is a shortest one. Returns its last member before this worker, or -1. */
    private int walk(Txn start, boolean stopAtSelf) {
        Arrays.fill(reached, 0);
        frontier[0] = start.worker;
        int size = 1;
        for (int next = 0; next < size; next++) {
            int from = frontier[next];
            for (int word = 0; word < words; word++) {
                long fresh = core.load(at(txns[from].successorWords, word)) & ~reached[word];
                reached[word] |= fresh;
                for (; fresh != 0; fresh &= fresh - 1) {
                    int to = worker(word, fresh);
                    if (to == self.worker) {
                        if (stopAtSelf) {
                            return from;
                        }
                    } else if (reach(to, from)) {
                        frontier[size++] = to;
                    }
                }
            }
        }
        return -1;
    }

    private boolean reach(int worker, int from) {
        long status = txns[worker].status.load(core);
        attempts[worker] = Status.attempt(status);
        parents[worker] = from;
        return Status.isUndecided(status);
    }

    /**
     * A walk is not atomic, and may have joined edges of different attempts of one worker. Edges read between two looks
     * that both find the same undecided attempts are real, so no abort is for a cycle that never was.
     */
    private boolean isStillCycle(int last) {
        int successor = self.worker;
        for (int member = last; ; member = parents[member]) {
            if ((core.load(at(txns[member].successorWords, successor / Long.SIZE)) & (1L << successor)) == 0) {
                return false;
            }
            if (member == self.worker) {
                break;
            }
            successor = member;
        }
        for (int member = last; member != self.worker; member = parents[member]) {
            long status = txns[member].status.load(core);
            if (!Status.isUndecided(status) || Status.attempt(status) != attempts[member]) {
                return false;
            }
        }
        return true;
    }

    /** Each victim is told of its edge from the member before it, which is still undecided when that is looked up. */
    private void abortMembers(int last, boolean all, Outcome cause) {
        int victim = self.worker;
        Access ownRival = edgeInto(victim, last);
        for (int member = last; member != self.worker; member = parents[member]) {
            if (all) {
                cascade.doom(member, attempts[member], cause, edgeInto(member, parents[member]));
            } else if (core.load(txns[member].ageWord) > core.load(txns[victim].ageWord)) {
                victim = member;
            }
        }
        cascade.doom(
                victim, attempts[victim], cause, victim == self.worker ? ownRival : edgeInto(victim, parents[victim]));
        cascade.spread();
    }

    private @Nullable Access edgeInto(int member, int predecessor) {
        int access = txns[predecessor].edges.accessFollowedBy(member, attempts[member]);
        return access < 0 ? null : txns[predecessor].access(access);
    }

    /** Sets or clears a worker's bit, and returns whether that changed it. */
    private boolean change(long set, int worker, boolean member) {
        long word = at(set, worker / Long.SIZE);
        long bit = 1L << worker;
        while (true) {
            long bits = core.load(word);
            if (((bits & bit) != 0) == member) {
                return false;
            }
            if (core.compareAndSet(word, bits, bits ^ bit)) {
                return true;
            }
        }
    }

    private static long at(long set, int word) {
        return set + (long) word * Long.BYTES;
    }

    private static int worker(int word, long bits) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }
}
