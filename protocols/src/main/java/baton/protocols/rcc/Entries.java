package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Core;
import org.jspecify.annotations.Nullable;

/**
 * Puts one worker's accesses into the rows' queues, and records their edges. The caller has latched the row.
 *
 * <p>An access follows every earlier entry that conflicts with it. The search for them stops, column by column, at a
 * writer whose version this attempt has taken: that writer follows all before it, and if it aborts, so does this.
 */
final class Entries {
    private final Core core;
    private final Rules rules;
    private final Txn self;
    private final RowQueues queues;
    private final DependencyGraph graph;
    private final Deadlocks deadlocks;
    private int attempt;
    private int used;
    /** Edges to this attempt that its status word does not count yet. */
    private int uncounted;

    private boolean linked;

    Entries(Core core, Rules rules, Txn self, RowQueues queues, DependencyGraph graph, Deadlocks deadlocks) {
        this.core = core;
        this.rules = rules;
        this.self = self;
        this.queues = queues;
        this.graph = graph;
        this.deadlocks = deadlocks;
    }

    void begin(int number) {
        attempt = number;
        used = 0;
        linked = false;
    }

    /** Whether this attempt has followed anybody. */
    boolean isLinked() {
        return linked;
    }

    /** Counts the new predecessors, before the latch lets them leave. Returns whether there were any. */
    boolean countPredecessors() {
        if (uncounted == 0) {
            return false;
        }
        self.status.addPredecessors(core, attempt, uncounted);
        uncounted = 0;
        return true;
    }

    /** Takes each column from its latest speculative version, or else from the row. */
    void read(LogRecord record, long columns) {
        Entry tail = queues.tail(record.access);
        boolean again = record.latest != null;
        Entry own = tail != null && tail == record.latest ? tail : append(record, tail);
        core.writes(own);
        own.reads |= rules.unit(columns);
        long speculative = tail == null ? 0 : takeVersions(own, tail, columns, again);
        record.access.fetch(columns & ~speculative);
    }

    /** Publishes a version of these columns, which this attempt has not written before. */
    void write(LogRecord record, long columns) {
        claim(record, rules.unit(columns)).delta |= columns;
        queues.setWritten(record.access, queues.written(record.access) | columns);
    }

    /**
     * Goes after all who read or wrote the unit. That is a new entry at the tail; the last one is reused only if nothing
     * behind it conflicts, which comes to the same.
     */
    Entry claim(LogRecord record, long unit) {
        Entry tail = queues.tail(record.access);
        Entry own = null;
        boolean followsLater = false;
        long open = unit;
        for (Entry earlier = tail; earlier != null && open != 0; earlier = earlier.previous) {
            core.reads(earlier);
            if (earlier.owner == self) {
                own = earlier == record.latest && !followsLater ? earlier : own;
                continue;
            }
            if (((earlier.reads | earlier.writes) & open) != 0
                    && deadlocks.place(earlier, false) == Deadlocks.Place.AFTER) {
                followsLater = true;
                if (follow(earlier, Entry.ORDER_ONLY, true)) {
                    open &= ~earlier.writes;
                }
            }
        }
        Entry entry = own != null ? own : append(record, tail);
        core.writes(entry);
        entry.reads |= unit;
        entry.writes |= unit;
        return entry;
    }

    /** Returns the columns that it took from speculative versions. */
    private long takeVersions(Entry own, Entry tail, long columns, boolean again) {
        Access row = own.access;
        long written = queues.written(row);
        long missing = columns & written;
        long open = rules.unit(columns) & (rules.exclusiveReads() ? -1L : rules.unit(written));
        long taken = 0;
        long seenWritten = 0;
        Entry earlier = tail;
        for (; earlier != null && (open | missing) != 0; earlier = earlier.previous) {
            core.reads(earlier);
            seenWritten |= earlier.delta;
            long supplied = earlier.delta & missing;
            if (earlier.owner == self || ((earlier.writes & open) | supplied) == 0) {
                continue;
            }
            Deadlocks.Place place = deadlocks.place(earlier, true);
            if (place == Deadlocks.Place.BEFORE) {
                precede(own, earlier);
            } else if (place == Deadlocks.Place.AFTER) {
                follow(earlier, rules.unit((earlier.writes & open) | supplied), again);
                row.fetchFrom(earlier.access, supplied);
                taken |= supplied;
                missing &= ~supplied;
                open &= ~earlier.writes;
            }
        }
        if (earlier == null) {
            queues.setWritten(row, seenWritten);
        }
        return taken;
    }

    /** Records an edge from the entry, unless there is one. Returns whether it is a data edge. */
    private boolean follow(Entry earlier, long seen, boolean mayExist) {
        core.writes(earlier);
        int edge = mayExist ? earlier.edgeTo(self.worker, attempt) : -1;
        if (edge >= 0) {
            earlier.addSeen(edge, seen);
            return earlier.seen(edge) != Entry.ORDER_ONLY;
        }
        earlier.addEdge(self.worker, attempt, seen);
        graph.link(earlier.owner, self);
        uncounted++;
        linked = true;
        return seen != Entry.ORDER_ONLY;
    }

    private void precede(Entry own, Entry writer) {
        own.addEdge(writer.owner.worker, writer.attempt, Entry.ORDER_ONLY);
        core.writes(writer);
        writer.passed = true;
        graph.link(self, writer.owner);
    }

    private Entry append(LogRecord record, @Nullable Entry tail) {
        Entry entry = record.latest == null ? record.first : self.furtherEntry(used++, record.access);
        entry.reset(record.access, attempt);
        entry.earlierOwn = record.latest;
        record.latest = entry;
        queues.append(record.access, tail, entry);
        return entry;
    }
}
