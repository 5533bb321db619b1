package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Status;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Dooms attempts for one worker, and with them all who took their versions. Left to each victim in turn, a cascade would
 * move one statement at a time, and chase newcomers who keep taking the versions at the tails.
 */
final class Cascade {
    static final Outcome CASCADE = Outcome.abort("cascade");

    private final Core core;
    private final Txn[] txns;
    private final Conflicts conflicts;
    /** The attempt and the worker of each victim whose own dependents are still to be doomed. */
    private final LongArrayList victims = new LongArrayList();

    Cascade(Core core, Txn[] txns, Conflicts conflicts) {
        this.conflicts = conflicts;
        this.core = core;
        this.txns = txns;
    }

    /** Returns whether this call doomed the attempt, for the rival's access. If so, call {@link #spread} once no latch is held. */
    boolean doom(int worker, int attempt, Outcome cause, @Nullable Access rival) {
        boolean doomed = txns[worker].status.doom(core, attempt, cause, conflicts, rival);
        if (doomed) {
            victims.pushLong(((long) attempt << Integer.SIZE) | worker);
        }
        return doomed;
    }

    /** Dooms those who took any version of an attempt, whose edges are latched or closed. */
    void doomDependents(Txn txn, int count) {
        Edges edges = txn.edges;
        if (count > 0) {
            core.reads(edges);
        }
        for (int edge = 0; edge < count; edge++) {
            if (edges.seen(edge) != Edges.ORDER_ONLY) {
                doom(edges.successor(edge), edges.successorAttempt(edge), CASCADE, txn.access(edges.access(edge)));
            }
        }
    }

    void spread() {
        while (!victims.isEmpty()) {
            long victim = victims.popLong();
            Txn txn = txns[(int) victim];
            core.latch(txn.latchWord);
            int count = txn.edges.count(core);
            // An attempt is numbered before its edges open, so these are the victim's if its number still stands.
            if (Status.attempt(txn.status.load(core)) == (int) (victim >>> Integer.SIZE)) {
                doomDependents(txn, count);
            }
            core.unlatch(txn.latchWord);
        }
    }
}
