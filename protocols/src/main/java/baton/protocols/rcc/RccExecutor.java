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
import org.agrona.collections.IntArrayList;

/** One worker's transactions under any member of the family. */
final class RccExecutor extends Executor<LogRecord> {
    private final Rules rules;
    private final Txn self;
    private final ThinRows thin;
    private final RowQueues queues;
    private final Hold hold;
    private final DependencyGraph graph;
    private final Deadlocks deadlocks;
    private final Entries entries;
    private final Successors successors;
    private final BooleanSupplier unblocked;

    /** The rows that the attempt has written, by their place among its accesses. */
    private final IntArrayList writes = new IntArrayList();

    private int records;

    /** The attempt's number in the status word. */
    private int number;
    /** Whether others have put edges of this attempt in the graph. */
    private boolean followed;

    RccExecutor(Attempt attempt, Rules rules, Txn[] txns, long token) {
        super(attempt);
        this.rules = rules;
        self = txns[core.worker()];
        thin = new ThinRows(core, txns);
        queues = new RowQueues(core, txns, thin.locks());
        hold = new Hold(core, queues, thin, self);
        graph = new DependencyGraph(core, txns);
        deadlocks = new Deadlocks(attempt, rules, self, graph, token);
        entries = new Entries(core, rules, self, queues, graph, deadlocks);
        successors = new Successors(core, txns);
        unblocked = () -> !isBlocked(self.status.load(core));
    }

    @Override
    protected LogRecord newEntry(Access access) {
        int index = records++;
        return new LogRecord(access, index, self.createFirstEntry(index, access));
    }

    @Override
    public void begin() {
        number = self.status.begin(core);
        followed = false;
        writes.clear();
        thin.begin(number);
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
        if (row.written() == 0) {
            writes.addInt(record.index);
        }
        if (!rules.pipelines()) {
            return outcome();
        }
        beforeAccess(record);
        if (thin.tryWrite(record, rules.unit(columns), columns)) {
            hold.released();
            return Outcome.OK;
        }
        return writeInQueue(record, columns);
    }

    @Override
    public void withdraw() {
        hold.releaseUnless(null);
        for (int i = 0; i < writes.size(); i++) {
            LogRecord record = entry(writes.getInt(i));
            if (!thin.tryWithdraw(record)) {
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
        leaveRows(true);
        deadlocks.committed();
        leaveGraph(false);
        return Outcome.OK;
    }

    @Override
    public void abort() {
        self.status.doom(core, number, Successors.CASCADE);
        hold.releaseUnless(null);
        leaveRows(false);
        leaveGraph(true);
    }

    @Override
    public Set<Integer> waitsFor(LongUnaryOperator words) {
        return graph.predecessors(words);
    }

    private Outcome readLatest(LogRecord record, long columns, long toHold) {
        long missing = columns & ~record.access.known();
        beforeAccess(record);
        if (!thin.tryRead(record, rules.unit(missing), rules.exclusiveReads() && missing != 0 ? toHold : 0, toHold)) {
            return readInQueue(record, columns, toHold);
        }
        hold.keep(record, toHold);
        // Whoever writes these columns from now on commits after this attempt, unless it dooms it first.
        record.access.fetch(missing);
        return outcome();
    }

    private Outcome readInQueue(LogRecord record, long columns, long toHold) {
        Access row = record.access;
        if (!enter(record, rules.unit(columns), toHold)) {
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

    private Outcome writeInQueue(LogRecord record, long columns) {
        Access row = record.access;
        if (!enter(record, rules.unit(columns), 0)) {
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

    /** At {@code snapshot} a second updater may go on only if the first aborts, so it waits to see. */
    private Outcome lockAndRead(LogRecord record, long columns) {
        Access row = record.access;
        beforeAccess(record);
        if (record.latest == null && !thin.tryRead(record, -1L, -1L, 0)) {
            enter(record, 0, 0);
            entries.claim(record, -1L);
            if (leave(row).isAbort() || awaitPredecessors(Wait.ACCESS).isAbort()) {
                return outcome();
            }
        }
        row.fetch(columns);
        return outcome();
    }

    private void beforeAccess(LogRecord record) {
        hold.releaseUnless(record);
        deadlocks.beforeAccess();
    }

    /** Latches the row once nobody else holds what is wanted. Returns false, unlatched, if doomed meanwhile. */
    private boolean enter(LogRecord record, long wanted, long toHold) {
        queues.latchToEnter(record.access, record.latest == null);
        if (hold.tryPass(record, wanted, toHold) || hold.awaitPass(record, wanted, toHold)) {
            return true;
        }
        queues.unlatch(record.access);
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

    /** Written rows go first, since an install numbers the commit. */
    private void leaveRows(boolean committed) {
        boolean alone = thin.locks().close();
        for (int i = 0; i < writes.size(); i++) {
            LogRecord record = entry(writes.getInt(i));
            if (committed && alone && record.thin) {
                record.access.install();
            } else {
                leaveRow(record, committed, committed);
            }
        }
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            leaveRow(entry(i), committed, false);
        }
    }

    private void leaveRow(LogRecord record, boolean committed, boolean install) {
        if (record.latest != null && !thin.tryLeave(record, install)) {
            leaveQueue(record, committed);
        }
        record.latest = null;
        record.thin = false;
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
