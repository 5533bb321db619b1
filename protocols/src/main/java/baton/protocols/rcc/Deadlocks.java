package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Status;

/** Applies the {@link DeadlockPolicy} and the starvation guard for one worker. */
final class Deadlocks {
    static final Outcome DEADLOCK = Outcome.abort("deadlock");
    static final Outcome WOUNDED = Outcome.abort("wounded");
    static final Outcome OVERTAKEN = Outcome.abort("overtaken");
    static final Outcome GUARD = Outcome.abort("starvation-guard");

    /** What an access does. */
    enum Use {
        READ,
        READ_FOR_UPDATE,
        WRITE
    }

    /** Where an access goes relative to an earlier entry that conflicts with it. */
    enum Place {
        AFTER,
        /** The entry's owner has been given one more predecessor: this transaction. */
        BEFORE,
        /** The entry's owner is doomed. */
        INSTEAD
    }

    private final Core core;
    private final Attempt attempt;
    private final Rules rules;
    private final Txn self;
    private final DependencyGraph graph;
    private final Cascade cascade;
    private final StarvationQueue guard;
    private int number;
    private int accesses;
    private boolean knowsDescendants;

    Deadlocks(
            Attempt attempt,
            Rules rules,
            Txn self,
            DependencyGraph graph,
            Cascade cascade,
            StarvationQueue.Token token) {
        this.core = attempt.core();
        this.attempt = attempt;
        this.rules = rules;
        this.self = self;
        this.graph = graph;
        this.cascade = cascade;
        guard = new StarvationQueue(attempt, token, rules.starvesAfter());
    }

    void begin(int attemptNumber) {
        number = attemptNumber;
        accesses = 0;
        core.store(self.ageWord, attempt.age());
        guard.begin();
    }

    void end() {
        guard.end();
    }

    /** Descendants that an earlier access found are out of date. */
    void beforeAccess() {
        accesses++;
        if (rules.policy() == DeadlockPolicy.ORDER) {
            core.store(self.accessesWord, accesses);
        }
        knowsDescendants = false;
    }

    /** So are those that this access found before it waited for a hold. */
    void afterWait() {
        knowsDescendants = false;
    }

    /** The caller has the latch of the entry's owner. */
    Place place(Entry earlier, Access own, Use use) {
        long status = earlier.owner.status.load(core);
        if (!Status.isUndecided(status)) {
            return decided(status);
        }
        if (guard.hasToken()) {
            return wound(earlier, own, GUARD);
        }
        if (rules.policy() == DeadlockPolicy.WOUND_WAIT && core.load(earlier.owner.ageWord) > attempt.age()) {
            return wound(earlier, own, WOUNDED);
        }
        return rules.policy() == DeadlockPolicy.ORDER ? order(earlier, own, status, use) : Place.AFTER;
    }

    /** Whether the starvation guard keeps others from aborting this transaction. */
    boolean isProtected(Txn other) {
        return guard.protects(other);
    }

    /** An access has added edges. */
    void afterAccess() {
        if (rules.policy() == DeadlockPolicy.AT_ACCESS) {
            breakCycles();
        }
    }

    /** The last member of a cycle to come here sees all its edges. */
    void beforeWait() {
        if (rules.policy() == DeadlockPolicy.AT_COMMIT || rules.policy() == DeadlockPolicy.ORDER) {
            breakCycles();
        }
    }

    private Place order(Entry earlier, Access own, long status, Use use) {
        boolean goesFirst = isDescendant(earlier, status) || (use == Use.READ && isBehind(earlier.owner));
        if (!goesFirst || guard.protects(earlier.owner)) {
            return Place.AFTER;
        }
        return use == Use.WRITE ? wound(earlier, own, OVERTAKEN) : goBefore(earlier);
    }

    /**
     * Whether the other has made fewer accesses, and is no ancestor. To follow it would be to wait for all those that it
     * has yet to make, any of which could abort this attempt.
     */
    private boolean isBehind(Txn other) {
        if (core.load(other.accessesWord) >= accesses) {
            return false;
        }
        if (Status.predecessors(self.status.load(core)) == 0) {
            return true;
        }
        knowsDescendants = false;
        return !graph.follows(other) && !graph.isReachedFrom(other);
    }

    /**
     * Walks only if the answer is open: nobody follows an attempt before its first access, a descendant has a
     * predecessor, and it is not one. The walk comes as late as it can, since a stale one misses cycles.
     */
    private boolean isDescendant(Entry earlier, long status) {
        if (accesses == 1 || Status.predecessors(status) == 0 || graph.follows(earlier.owner)) {
            return false;
        }
        if (!knowsDescendants) {
            graph.findDescendants(number);
            knowsDescendants = true;
        }
        return graph.isDescendant(earlier);
    }

    private void breakCycles() {
        if (graph.hasSuccessors()) {
            graph.breakCycles(number, rules.abortsAll(), DEADLOCK);
        }
    }

    private Place wound(Entry victim, Access own, Outcome cause) {
        return cascade.doom(victim.owner.worker, victim.attempt, cause, own)
                ? Place.INSTEAD
                : decided(victim.owner.status.load(core));
    }

    /** The path that made the writer a descendant may vanish, so the reader becomes its direct predecessor. */
    private Place goBefore(Entry writer) {
        return writer.owner.status.addPredecessors(core, writer.attempt, 1)
                ? Place.BEFORE
                : decided(writer.owner.status.load(core));
    }

    private static Place decided(long status) {
        return Status.isDoomed(status) ? Place.INSTEAD : Place.AFTER;
    }
}
