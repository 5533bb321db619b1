package baton.protocols.rebirthretire;

import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Locker;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.Status;
import baton.protocols.locking.Timestamps;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * A transaction that is to follow a younger one, and those of its descendants that have to move with it. Descendants
 * that are younger still can stay as they are, and cannot lead back to that one. It takes no latch.
 */
final class Family {
    /** Rebirths that ran at the same time closed a cycle, or kept spoiling each other's order. */
    private static final Outcome REBIRTH_RACE = Outcome.abort("rebirth-race");

    private static final int ROUNDS = 3;

    private final Core core;
    private final Conflicts conflicts;
    private final Lockers lockers;
    private final Dependencies dependencies;
    private final Timestamps timestamps;

    private final BitSet reached = new BitSet();

    /** The members by worker, each after all its descendants. */
    private final IntArrayList members = new IntArrayList();

    private final IntArrayList roots = new IntArrayList();
    private final IntArrayList path = new IntArrayList();

    Family(Core core, Conflicts conflicts, Lockers lockers, Dependencies dependencies, Timestamps timestamps) {
        this.conflicts = conflicts;
        this.core = core;
        this.lockers = lockers;
        this.dependencies = dependencies;
        this.timestamps = timestamps;
    }

    /** Finds the family of a transaction that is to follow the one with this timestamp. */
    void collect(Locker root, long followed) {
        members.clear();
        members.addInt(root.worker());
        addDescendants(followed);
    }

    boolean contains(Locker locker) {
        return reached.get(locker.worker());
    }

    /**
     * Gives the family timestamps just above this one, parents first. No raise may go unchecked, so a further round
     * keeps every member, even one whose parent has aborted, and starts above the round before.
     */
    void rebirth(long followed) {
        long floor = followed;
        for (int round = 1; !renumber(floor, round == ROUNDS); round++) {
            floor += members.size();
            addDescendants(floor);
        }
    }

    private void addDescendants(long followed) {
        roots.clear();
        roots.addAll(members);
        members.clear();
        reached.clear();
        for (int i = 0; i < roots.size(); i++) {
            if (!reached.get(roots.getInt(i))) {
                searchDepthFirst(roots.getInt(i), followed + lockers.count());
            }
        }
    }

    private void searchDepthFirst(int root, long highest) {
        reached.set(root);
        path.pushInt(root);
        int from = 0;
        while (!path.isEmpty()) {
            int child = dependencies.nextChild(path.getInt(path.size() - 1), from);
            if (child < 0) {
                int finished = path.popInt();
                members.addInt(finished);
                from = finished + 1;
            } else if (!reached.get(child) && isAtMost(lockers.get(child), highest)) {
                reached.set(child);
                path.pushInt(child);
                from = 0;
            } else {
                from = child + 1;
            }
        }
    }

    /** Returns whether every member's children are younger than it afterwards. A last try aborts those that are not. */
    private boolean renumber(long followed, boolean lastTry) {
        long highest = followed + members.size();
        for (int i = 0; i < members.size(); i++) {
            timestamps.raise(core, lockers.get(members.getInt(i)), highest - i);
        }
        for (int i = 0; i < members.size(); i++) {
            int parent = members.getInt(i);
            if (!lockers.get(parent).isDoomed(core) && !childrenAreYounger(parent, highest - i, lastTry)) {
                return false;
            }
        }
        return true;
    }

    private boolean childrenAreYounger(int parent, long timestamp, boolean abortOthers) {
        int worker = dependencies.nextChild(parent, 0);
        for (; worker >= 0; worker = dependencies.nextChild(parent, worker + 1)) {
            Locker child = lockers.get(worker);
            if (isAtMost(child, timestamp)) {
                if (!abortOthers) {
                    return false;
                }
                child.status().doom(core, Status.attempt(child.status().load(core)), REBIRTH_RACE, conflicts, null);
            }
        }
        return true;
    }

    /** One that is doomed or committing waits for nobody, so its timestamp does not matter. */
    private boolean isAtMost(Locker locker, long timestamp) {
        return timestamps.of(core, locker) <= timestamp
                && Status.isUndecided(locker.status().load(core));
    }
}
