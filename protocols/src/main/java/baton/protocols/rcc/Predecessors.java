package baton.protocols.rcc;

import baton.api.Core;
import baton.api.Table;
import baton.protocols.locking.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds whom one worker's entries follow, adds those edges, and takes the versions. It holds one predecessor's latch at
 * a time, and never the row's.
 *
 * <p>An access follows every earlier entry that conflicts with it. The search for them stops, column by column, at a
 * writer whose version this attempt has taken: that writer follows all before it, and if it aborts, so does this.
 */
final class Predecessors {
    private final Core core;
    private final Rules rules;
    private final Txn self;
    private final QueueWalk walk;
    private final Hold hold;
    private final DependencyGraph graph;
    private final Deadlocks deadlocks;
    private final Cascade cascade;
    private final @Nullable Certifier certifier;
    private int attempt;
    private boolean linked;
    private boolean addedEdges;

    // The read in progress: the units whose last writer it seeks, and the columns whose last version it seeks.
    private long open;
    private long missing;
    // What it has found earlier entries to write and to have versions of, and what it has taken from them.
    private long written;
    private long changed;
    private long taken;
    /** What the entries that it has met read or may write, apart from those whose versions it took. */
    private long passed;
    /** The units on which nobody is left to follow, should the read's hold end in an update. */
    private long settled;

    private boolean hasSource;

    Predecessors(
            Core core,
            Rules rules,
            Txn[] txns,
            Hold hold,
            DependencyGraph graph,
            Deadlocks deadlocks,
            Cascade cascade,
            @Nullable Certifier certifier) {
        this.certifier = certifier;
        this.core = core;
        this.rules = rules;
        this.hold = hold;
        this.graph = graph;
        this.deadlocks = deadlocks;
        this.cascade = cascade;
        self = txns[core.worker()];
        walk = new QueueWalk(core, txns);
    }

    void begin(int number) {
        attempt = number;
        linked = false;
        addedEdges = false;
    }

    /** Whether this attempt has followed anybody. */
    boolean isLinked() {
        return linked;
    }

    /** Whether it has followed anybody since this was last asked. */
    boolean takeAddedEdges() {
        boolean added = addedEdges;
        addedEdges = false;
        return added;
    }

    /**
     * Takes each column from its latest speculative version, or else from the row. Returns false if the attempt was
     * doomed while it waited for a hold, or if its entry lost its place, and the read must start again.
     */
    boolean read(LogRecord record, Entry own, long columns) {
        open = rules.unit(columns) & ~own.unwritten;
        missing = columns & ~own.unchanged;
        taken = Table.EXISTS & own.unchanged; // Fetched as the entry was linked.
        settled = 0;
        if ((open | missing) != 0 && !walkToVersions(record, own, columns)) {
            return false;
        }
        record.access.fetch(columns & ~taken);
        return true;
    }

    /** As {@link #write}, for an entry whose read came last and whose hold has ended in an update. */
    void update(LogRecord record, Entry own, long unit) {
        // An entry that was thin has none before it, whatever an earlier read left in settled.
        write(record, own, unit & ~settled);
    }

    /**
     * Goes after all who read or wrote the unit. If the attempt still has a hold, it is writing more than it held. Then
     * those who wait have read nothing yet, and go behind the new entry instead of closing a cycle.
     */
    void write(LogRecord record, Entry own, long unit) {
        if (unit == 0) {
            return;
        }
        walk.startAt(own);
        for (long rest = unit; rest != 0 && walk.advance(); ) {
            if (walk.name == record.source) {
                rest &= ~walk.mayWrite;
            } else if (((walk.reads | walk.mayWrite) & rest) != 0 && walk.entry().owner != self && walk.latchOwner()) {
                Entry earlier = walk.entry();
                if (earlier.waiting && hold.isOutgrownBy(own)) {
                    core.writes(earlier);
                    earlier.waiting = false;
                } else if (deadlocks.place(earlier, record.access, Deadlocks.Use.WRITE) == Deadlocks.Place.AFTER) {
                    goAfter(record, earlier, rest);
                }
                walk.unlatchOwner();
                cascade.spread();
            }
        }
    }

    private void goAfter(LogRecord record, Entry earlier, long unit) {
        if (certifier != null && (earlier.mayWrite & unit) == 0 && !deadlocks.isProtected(earlier.owner)) {
            certifier.overtake(earlier, record.index);
        } else {
            follow(record, earlier, Edges.ORDER_ONLY);
        }
    }

    private boolean walkToVersions(LogRecord record, Entry own, long columns) {
        written = 0;
        changed = 0;
        passed = 0;
        hasSource = false;
        long pastReaders = 0;
        walk.startAt(own);
        while ((open | missing) != 0 && walk.advance()) {
            pastReaders = pastReaders == 0 && walk.mayWrite != 0 ? walk.name : pastReaders;
            if (!isWanted() || walk.entry().owner == self) {
                pass();
            } else if (!meetWriter(record, own)) {
                return false;
            }
            open &= ~walk.unwritten;
            missing &= ~walk.unchanged;
            if (own.held == 0) {
                walk.skipReaders();
            }
        }
        core.writes(own);
        own.unwritten |= rules.unit(columns) & ~written;
        own.unchanged |= columns & ~changed;
        own.pastReaders = pastReaders;
        return true;
    }

    private boolean isWanted() {
        return ((walk.mayWrite & open) | (walk.mayChange & missing)) != 0;
    }

    private boolean meetWriter(LogRecord record, Entry own) {
        Entry earlier = walk.entry();
        while (walk.latchOwner()) {
            if ((earlier.held & (open | missing)) == 0 || Status.isDoomed(earlier.owner.status.load(core))) {
                placeRead(record, earlier);
                return true;
            }
            if (!hold.unlatchAndAwait(earlier, own)) {
                return false;
            }
            deadlocks.afterWait();
        }
        return true;
    }

    /** Unlatches the entry's owner. */
    private void placeRead(LogRecord record, Entry earlier) {
        Deadlocks.Use use = hold.isHeld() ? Deadlocks.Use.READ_FOR_UPDATE : Deadlocks.Use.READ;
        Deadlocks.Place place = isWanted() ? deadlocks.place(earlier, record.access, use) : null;
        int itsAttempt = earlier.attempt;
        if (place == Deadlocks.Place.AFTER) {
            takeVersion(record, earlier);
        } else if (place != Deadlocks.Place.INSTEAD) {
            pass();
        }
        if (place == Deadlocks.Place.BEFORE) {
            graph.link(self, earlier.owner);
            earlier.owner.firstEntry(earlier.accessIndex).follows = record.first.name;
        }
        walk.unlatchOwner();
        if (place == Deadlocks.Place.BEFORE) {
            core.latch(self.latchWord);
            self.edges.add(core, earlier.owner.worker, itsAttempt, record.index, Edges.ORDER_ONLY);
            core.unlatch(self.latchWord);
        }
        cascade.spread();
    }

    private void takeVersion(LogRecord record, Entry earlier) {
        long supplied = earlier.delta & missing;
        follow(record, earlier, rules.unit((earlier.writes & open) | supplied));
        record.access.fetchFrom(earlier.access, supplied);
        if (!hasSource) {
            hasSource = true;
            record.source = walk.name;
        }
        settled |= earlier.writes & open & ~passed;
        taken |= supplied;
        written |= earlier.writes;
        changed |= earlier.delta;
        missing &= ~supplied;
        open &= ~earlier.writes;
    }

    private void pass() {
        passed |= walk.reads | walk.mayWrite;
        written |= walk.mayWrite;
        changed |= walk.mayChange;
    }

    /** The edge is counted before its predecessor's latch lets that end. */
    private void follow(LogRecord record, Entry earlier, long seen) {
        if (record.first.follows == 0) {
            record.first.follows = walk.name;
        }
        earlier.owner.edges.add(core, self.worker, attempt, earlier.accessIndex, seen);
        graph.link(earlier.owner, self);
        self.status.addPredecessors(core, attempt, 1);
        linked = true;
        addedEdges = true;
    }
}
