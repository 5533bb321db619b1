package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Table;
import baton.api.Wait;
import baton.protocols.locking.Status;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;

/** One worker's transactions under any member of the family. */
final class RccExecutor extends Executor<LogRecord> {
    private final Rules rules;
    private final Txn self;
    private final RowQueues queues;
    private final Hold hold;
    private final DependencyGraph graph;
    private final Deadlocks deadlocks;
    private final Entries entries;
    private final Successors successors;
    private final BooleanSupplier unblocked;
    /** The attempt's number in the status word. */
    private int number;
    /** Whether others have put edges of this attempt in the graph. */
    private boolean followed;

    RccExecutor(Attempt attempt, Rules rules, Txn[] txns, long token) {
        super(attempt);
        this.rules = rules;
        self = txns[core.worker()];
        queues = new RowQueues(core, txns);
        hold = new Hold(core, queues, self);
        graph = new DependencyGraph(core, txns);
        deadlocks = new Deadlocks(attempt, rules, self, graph, token);
        entries = new Entries(core, rules, self, queues, graph, deadlocks);
        successors = new Successors(core, txns);
        unblocked = () -> !isBlocked(self.status.load(core));
    }

    @Override
    protected LogRecord newEntry(Access access) {
        return new LogRecord(access);
    }

    @Override
    public void begin() {
        number = self.status.begin(core);
        followed = false;
        entries.begin(number);
        deadlocks.begin(number);
    }

    @Override
    public Outcome statement() {
        hold.releaseUnless(null);
        return outcome();
    }

    @Override
    public Outcome read(LogRecord record, long columns) {
        return rules.exclusiveReads() || !rules.pipelines()
                ? readForUpdate(record, columns)
                : readLatest(record, columns, 0);
    }

    @Override
    public Outcome readForUpdate(LogRecord record, long columns) {
        if (!rules.pipelines()) {
            return lockAndRead(record, columns);
        }
        return readLatest(record, columns, rules.unit(columns == Table.EXISTS ? columns : columns & ~Table.EXISTS));
    }

    @Override
    public Outcome write(LogRecord record, long columns) {
        Access row = record.access;
        if (!rules.pipelines() || !enter(row, rules.unit(columns), 0)) {
            return outcome();
        }
        long rewritten = columns & row.written();
        if (rewritten != 0) {
            successors.reUpdate(record, rewritten);
        }
        if (rewritten != columns) {
            entries.write(record, columns & ~rewritten);
        }
        hold.releaseLatched(row);
        return leave(row);
    }

    @Override
    public void withdraw() {
        hold.releaseUnless(null);
        for (int i = 0; i < attempt.accessCount(); i++) {
            LogRecord record = entry(i);
            if (record.access.written() != 0) {
                queues.latch(record.access);
                successors.withdraw(record);
                queues.unlatch(record.access);
            }
        }
    }

    @Override
    public Outcome commit() {
        hold.releaseUnless(null);
        while (!self.status.tryCommit(core, number)) {
            if (awaitPredecessors(Wait.COMMIT).isAbort()) {
                return outcome();
            }
        }
        leaveQueues(true, true);
        leaveQueues(false, true);
        deadlocks.committed();
        leaveGraph(false);
        return Outcome.OK;
    }

    @Override
    public void abort() {
        self.status.doom(core, number, Successors.CASCADE);
        hold.releaseUnless(null);
        leaveQueues(true, false);
        leaveQueues(false, false);
        leaveGraph(true);
    }

    @Override
    public Set<Integer> waitsFor(LongUnaryOperator words) {
        return graph.predecessors(words);
    }

    private Outcome readLatest(LogRecord record, long columns, long toHold) {
        Access row = record.access;
        if (!enter(row, rules.unit(columns), toHold)) {
            return outcome();
        }
        long missing = columns & ~row.known();
        if (missing != 0) {
            entries.read(record, missing);
            if (rules.exclusiveReads()) {
                entries.claim(record, toHold);
            }
        }
        return leave(row);
    }

    /** At {@code snapshot} a second updater may go on only if the first aborts, so it waits to see. */
    private Outcome lockAndRead(LogRecord record, long columns) {
        Access row = record.access;
        if (record.latest == null) {
            enter(row, 0, 0);
            entries.claim(record, -1L);
            if (leave(row).isAbort() || awaitPredecessors(Wait.ACCESS).isAbort()) {
                return outcome();
            }
        }
        row.fetch(columns);
        return outcome();
    }

    /** Latches the row once nobody else holds what is wanted. Returns false, unlatched, if doomed meanwhile. */
    private boolean enter(Access row, long wanted, long toHold) {
        hold.releaseUnless(row);
        deadlocks.beforeAccess();
        queues.latch(row);
        if (hold.tryPass(row, wanted, toHold) || hold.awaitPass(row, wanted, toHold)) {
            return true;
        }
        queues.unlatch(row);
        return false;
    }

    private Outcome leave(Access row) {
        boolean addedEdges = entries.countPredecessors();
        queues.unlatch(row);
        if (!addedEdges) {
            return Outcome.OK;
        }
        deadlocks.afterAccess();
        return outcome();
    }

    /** At commit, this is the paper's pre-commit state. */
    private Outcome awaitPredecessors(Wait kind) {
        if (isBlocked(self.status.load(core))) {
            deadlocks.beforeWait();
            core.await(unblocked, kind);
        }
        return outcome();
    }

    /** Leaves the rows that were written, or the others. Written ones go first: an install numbers the commit. */
    private void leaveQueues(boolean written, boolean committed) {
        for (int i = 0; i < attempt.accessCount(); i++) {
            LogRecord record = entry(i);
            if (record.latest != null && (record.access.written() != 0) == written) {
                leaveQueue(record, committed);
            }
        }
    }

    private void leaveQueue(LogRecord record, boolean committed) {
        Access row = record.access;
        queues.latch(row);
        if (committed) {
            row.install();
        } else {
            successors.withdraw(record);
        }
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            queues.remove(row, own);
        }
        queues.unlatch(row);
        for (Entry own = record.latest; own != null; own = own.earlierOwn) {
            followed |= own.passed || own.edgeCount() > 0;
            successors.release(own);
        }
        record.latest = null;
    }

    private void leaveGraph(boolean aborted) {
        if (followed || entries.isLinked()) {
            graph.unlink(aborted);
        }
    }

    private Outcome outcome() {
        return Status.outcome(self.status.load(core));
    }

    private static boolean isBlocked(long status) {
        return Status.predecessors(status) > 0 && !Status.isDoomed(status);
    }
}
