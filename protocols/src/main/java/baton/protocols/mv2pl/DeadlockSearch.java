package baton.protocols.mv2pl;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Lock;
import baton.protocols.locking.LockTable;
import baton.protocols.locking.Locker;
import baton.protocols.locking.Status;
import baton.protocols.mv2pl.Reached.Node;
import org.jspecify.annotations.Nullable;

/**
 * One worker's breadth-first search of who waits for whom. It reads the lock table itself, so there is no graph to keep
 * up to date. Edges lead from a waiter to the other holders of its row: the waiters ahead of it wait for those too, and
 * so add no cycle.
 */
final class DeadlockSearch {
    /** The {@link Locker#word}s that it needs. */
    static final int WORDS = 1;

    private static final Outcome DEADLOCK = Outcome.abort("deadlock");

    /** A waiter's latch, taken before a row's. It keeps the waiter from going on, and so its row from being reclaimed. */
    private static final int PIN = 0;

    private final Core core;
    private final LockTable table;
    private final Reached reached = new Reached();
    private final Conflicts conflicts;
    private @Nullable Lock awaitedByVictim;

    DeadlockSearch(Core core, LockTable table, Conflicts conflicts) {
        this.conflicts = conflicts;
        this.core = core;
        this.table = table;
    }

    /** One request can close several cycles, so this searches again after each victim. */
    void breakCyclesThrough(Locker waiter) {
        for (Node victim = findVictim(waiter); victim != null; victim = findVictim(waiter)) {
            Access rival = awaitedByVictim == null ? null : awaitedByVictim.access();
            victim.locker.status().doom(core, victim.attempt, DEADLOCK, conflicts, rival);
        }
    }

    /** Lets any search that saw this worker waiting finish with its row. */
    void awaitOtherSearches(Locker waiter) {
        core.latch(waiter.word(PIN));
        core.unlatch(waiter.word(PIN));
    }

    /** The youngest of a cycle through the root, if there is one. */
    private @Nullable Node findVictim(Locker root) {
        reached.clear();
        reached.add(root, root.attemptNumber(), root.age(), null, null);
        for (int i = 0; i < reached.size(); i++) {
            if (followWait(reached.get(i), root)) {
                return reached.get(i).youngest;
            }
        }
        return null;
    }

    /** Adds the holders that one transaction waits for, and returns whether the root is among them. */
    private boolean followWait(Node node, Locker root) {
        Locker waiter = node.locker;
        // The root's own latches fence its request before this load, so of two who close a cycle one sees the other.
        if (!waiter.isWaiting(core)) {
            return false;
        }
        core.latch(waiter.word(PIN));
        Lock wanted = table.wantedBy(waiter);
        long status = waiter.status().load(core);
        boolean waits = Status.attempt(status) == node.attempt && Status.isUndecided(status);
        boolean cycle = waits && wanted != null && addHolders(wanted, node, root);
        core.unlatch(waiter.word(PIN));
        return cycle;
    }

    private boolean addHolders(Lock wanted, Node waiter, Locker root) {
        boolean cycle = false;
        table.latch(wanted);
        Lock holder = table.wantedBy(waiter.locker) == wanted ? table.lastHolder(wanted) : null;
        for (; holder != null; holder = table.before(holder)) {
            if (holder.locker() == root && holder != wanted) {
                cycle = true;
                awaitedByVictim = waiter.youngest == waiter ? holder : waiter.awaitedByYoungest;
            }
            reached.add(holder.locker(), holder.attempt(), holder.age(), waiter, holder);
        }
        table.unlatch(wanted);
        return cycle;
    }
}
