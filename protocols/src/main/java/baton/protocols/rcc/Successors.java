package baton.protocols.rcc;

import baton.api.Core;
import baton.api.Outcome;
import org.jspecify.annotations.Nullable;

/** What one worker's attempt owes those who follow it: a cascade when its versions die, and a release when it ends. */
final class Successors {
    static final Outcome RE_UPDATE = Outcome.abort("re-update");

    private final Core core;
    private final Txn[] txns;
    private final Txn self;
    private final Edges edges;
    private final Cascade cascade;
    private final @Nullable Certifier certifier;

    Successors(Core core, Txn[] txns, Cascade cascade, @Nullable Certifier certifier) {
        this.certifier = certifier;
        this.core = core;
        this.txns = txns;
        this.cascade = cascade;
        self = txns[core.worker()];
        edges = self.edges;
    }

    /** Dooms those who saw the earlier version of these columns. */
    void reUpdate(LogRecord record, long columns) {
        core.latch(self.latchWord);
        core.reads(edges);
        for (int edge = 0, count = edges.count(core); edge < count; edge++) {
            if (edges.access(edge) == record.index && (edges.seen(edge) & columns) != 0) {
                cascade.doom(edges.successor(edge), edges.successorAttempt(edge), RE_UPDATE, record.access);
            }
        }
        core.unlatch(self.latchWord);
        cascade.spread();
    }

    /** Takes the attempt's versions of a queued row back. */
    void withdraw(LogRecord record) {
        core.latch(self.latchWord);
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            core.writes(own);
            own.set(0, 0, 0);
        }
        core.unlatch(self.latchWord);
    }

    /** Dooms those who saw any version, once all are withdrawn. */
    void doomDependents() {
        core.latch(self.latchWord);
        cascade.doomDependents(self, edges.count(core));
        core.unlatch(self.latchWord);
        cascade.spread();
    }

    /** The attempt has installed all its rows, or is doomed. Returns whether anybody followed it. */
    boolean release(boolean committed) {
        core.latch(self.latchWord);
        int count = edges.close(core);
        core.unlatch(self.latchWord);
        if (count == 0) {
            return false;
        }
        core.reads(edges);
        if (!committed) {
            cascade.doomDependents(self, count);
            cascade.spread();
        }
        for (int edge = 0; edge < count; edge++) {
            if (committed && certifier != null) {
                certifier.precede(edges.successor(edge));
            }
            txns[edges.successor(edge)].status.releasePredecessor(core, edges.successorAttempt(edge));
        }
        return true;
    }
}
