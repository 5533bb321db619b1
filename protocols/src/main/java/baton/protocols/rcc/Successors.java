package baton.protocols.rcc;

import baton.api.Core;
import baton.api.Outcome;
import baton.protocols.locking.Status;

/** What one worker's attempt owes those who follow it: a cascade when its versions die, and a release when it ends. */
final class Successors {
    static final Outcome CASCADE = Outcome.abort("cascade");
    static final Outcome RE_UPDATE = Outcome.abort("re-update");

    private static final long EVERYTHING = -1L;

    private final Core core;
    private final Txn[] txns;

    Successors(Core core, Txn[] txns) {
        this.core = core;
        this.txns = txns;
    }

    /** Dooms those who saw the earlier version of these columns. The row is latched. */
    void reUpdate(LogRecord record, long columns) {
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            core.reads(own);
            if ((own.delta & columns) != 0 && doomReaders(own, columns, RE_UPDATE)) {
                cascadeBehind(own);
            }
        }
    }

    /** Takes the attempt's versions of a row back, and dooms those who saw them. The row is latched. */
    void withdraw(LogRecord record) {
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            core.reads(own);
            if (!own.cascaded && doomReaders(own, EVERYTHING, CASCADE)) {
                cascadeBehind(own);
            }
            core.writes(own);
            own.writes = 0;
            own.delta = 0;
        }
    }

    /** The entry has left its queue, so no more edges can join it. */
    void release(Entry own) {
        for (int edge = 0; edge < own.edgeCount(); edge++) {
            txns[own.successor(edge)].status.releasePredecessor(core, own.successorAttempt(edge));
        }
    }

    /**
     * Carries a cascade down the row's queue at once. Left to each victim in turn, it would chase newcomers who keep
     * taking the version at the tail.
     */
    private void cascadeBehind(Entry origin) {
        for (Entry later = origin.next; later != null; later = later.next) {
            core.reads(later);
            if (!later.cascaded && later.writes != 0 && Status.isDoomed(later.owner.status.load(core))) {
                core.writes(later);
                later.cascaded = true;
                doomReaders(later, EVERYTHING, CASCADE);
            }
        }
    }

    /** Returns whether anybody saw those columns. */
    private boolean doomReaders(Entry version, long columns, Outcome cause) {
        boolean any = false;
        for (int edge = 0; edge < version.edgeCount(); edge++) {
            if ((version.seen(edge) & columns) != 0) {
                txns[version.successor(edge)].status.doom(core, version.successorAttempt(edge), cause);
                any = true;
            }
        }
        return any;
    }
}
