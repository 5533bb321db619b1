package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Conflicts;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Table;
import baton.api.Wait;
import baton.protocols.locking.Status;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** One worker's transactions under any member of the family. */
final class RccExecutor extends Executor<LogRecord> {
    private final Rules rules;
    private final Txn[] txns;
    private final Txn self;
    private final Conflicts conflicts;
    private final LongConsumer largestLogArea;
    private final ThinRows thin;
    private final RowQueues queues;
    private final Hold hold;
    private final DependencyGraph graph;
    private final Deadlocks deadlocks;
    private final Predecessors predecessors;
    private final Successors successors;
    private final @Nullable Certifier certifier;
    private final BooleanSupplier unblocked;

    /** The rows that the attempt has written, by their place among its accesses. */
    private final IntArrayList writes = new IntArrayList();

    private int records;

    /** The bytes of the attempt's versions. A redo delta is a set of a version's columns, and takes no more room. */
    private long logArea;

    /** The attempt's number in the status word. */
    private int number;
    /** Whether it has joined any queue itself. */
    private boolean queued;

    RccExecutor(Attempt attempt, Rules rules, Txn[] txns, StarvationQueue.Token token, @Nullable Certifier certifier) {
        super(attempt);
        this.certifier = certifier;
        this.rules = rules;
        this.txns = txns;
        self = txns[core.worker()];
        conflicts = attempt.conflicts();
        largestLogArea = attempt.maximum("log-area-bytes");
        thin = new ThinRows(core, txns);
        queues = new RowQueues(core, txns, thin.locks());
        hold = new Hold(core, thin, self, conflicts);
        Cascade cascade = new Cascade(core, txns, conflicts);
        graph = new DependencyGraph(core, txns, cascade);
        deadlocks = new Deadlocks(attempt, rules, self, graph, cascade, token);
        predecessors = new Predecessors(core, rules, txns, hold, graph, deadlocks, cascade, certifier);
        successors = new Successors(core, txns, cascade, certifier);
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
        self.edges.open(core);
        queued = false;
        writes.clear();
        logArea = 0;
        thin.begin(number);
        queues.begin(number);
        predecessors.begin(number);
        deadlocks.begin(number);
        if (certifier != null) {
            certifier.begin();
        }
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
                : readLatest(record, columns, 0, 0);
    }

    @Override
    public Outcome readForUpdate(LogRecord record, long columns) {
        if (!rules.pipelines()) {
            return lockAndRead(record, columns);
        }
        // A blind update, an insert or a delete does not say which columns it will write.
        boolean blind = columns == Table.EXISTS;
        long unit = rules.unit(blind ? columns : columns & ~Table.EXISTS);
        return readLatest(record, columns, rules.exclusiveReads() ? unit : 0, blind ? -1L : unit);
    }

    @Override
    public Outcome write(LogRecord record, long columns) {
        Access row = record.access;
        if (row.written() == 0) {
            writes.addInt(record.index);
            logArea += row.table().width();
        }
        if (!rules.pipelines()) {
            return outcome();
        }
        hold.releaseUnless(record);
        deadlocks.beforeAccess();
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
                successors.withdraw(record);
            }
        }
        successors.doomDependents();
        if (certifier != null) {
            certifier.withdraw();
        }
    }

    @Override
    public Outcome commit() {
        hold.releaseUnless(null);
        Outcome decision = certifier == null ? decide() : certify(certifier);
        if (decision.isAbort()) {
            return decision;
        }
        boolean alone = thin.locks().close();
        for (int i = 0; certifier != null && i < attempt.accessCount(); i++) {
            certifier.stamp(attempt.access(i), alone && entry(i).thin);
        }
        install(alone);
        finish(true, alone);
        deadlocks.end();
        return Outcome.OK;
    }

    @Override
    public void abort() {
        self.status.doom(core, number, Cascade.CASCADE);
        hold.releaseUnless(null);
        finish(false, thin.locks().close());
        deadlocks.end();
    }

    @Override
    public long commitTime() {
        return certifier == null ? 0 : certifier.time();
    }

    @Override
    public void commitAfter(long time) {
        if (certifier != null) {
            certifier.follow(time);
        }
    }

    @Override
    public Set<Integer> waitsFor(LongUnaryOperator words) {
        return graph.predecessors(words);
    }

    private Outcome decide() {
        while (!self.status.tryCommit(core, number)) {
            if (awaitPredecessors(Wait.COMMIT).isAbort()) {
                return outcome();
            }
        }
        return Outcome.OK;
    }

    private Outcome certify(Certifier times) {
        if (awaitPredecessors(Wait.COMMIT) == Outcome.OK && times.tryCommit(number)) {
            return Outcome.OK;
        }
        return outcome().isAbort() ? outcome() : Certifier.READ_CYCLE;
    }

    private Outcome readLatest(LogRecord record, long columns, long toClaim, long toHold) {
        long missing = columns & ~record.access.known();
        long claims = missing == 0 ? 0 : toClaim;
        hold.releaseUnless(null);
        deadlocks.beforeAccess();
        Outcome outcome;
        if (thin.tryRead(record, rules.unit(missing), claims, toHold)) {
            hold.keep(record, toHold);
            // Whoever writes these columns from now on comes after this attempt, unless it dooms it first.
            record.access.fetch(missing);
            outcome = outcome();
        } else {
            outcome = readInQueue(record, missing, claims, toHold);
        }
        return certifier == null || outcome.isAbort() ? outcome : certifier.afterRead(record.access);
    }

    private Outcome readInQueue(LogRecord record, long columns, long claims, long toHold) {
        queued = true;
        while (true) {
            Entry own = queues.append(record, rules.unit(columns), claims, 0, toHold);
            hold.keep(record, toHold);
            if (predecessors.read(record, own, columns)) {
                predecessors.write(record, own, claims);
                return afterAccess();
            }
            if (outcome().isAbort()) {
                return outcome();
            }
            hold.abandon(own);
        }
    }

    /** The version is published before the walk, so that the next holder need not wait for that. */
    private Outcome writeInQueue(LogRecord record, long columns) {
        long rewritten = columns & record.access.written();
        if (rewritten != 0) {
            successors.reUpdate(record, rewritten);
        }
        long fresh = columns & ~rewritten;
        long unit = rules.unit(fresh);
        Entry latest = record.latestEntry();
        if (fresh == 0) {
            hold.releaseUnless(null);
        } else if (hold.covers(unit)) {
            hold.update(latest, unit, fresh);
            predecessors.update(record, latest, unit);
        } else {
            queued = true;
            Entry own = queues.append(record, unit, unit, fresh, 0);
            predecessors.write(record, own, unit);
            hold.release(latest);
        }
        return afterAccess();
    }

    /** At {@code snapshot} a second updater may go on only if the first aborts, so it waits to see. */
    private Outcome lockAndRead(LogRecord record, long columns) {
        deadlocks.beforeAccess();
        if (record.latest == null && !thin.tryRead(record, -1L, -1L, 0)) {
            queued = true;
            predecessors.write(record, queues.append(record, -1L, -1L, 0, 0), -1L);
            if (afterAccess().isAbort() || awaitPredecessors(Wait.ACCESS).isAbort()) {
                return outcome();
            }
        }
        record.access.fetch(columns);
        return outcome();
    }

    private Outcome afterAccess() {
        if (predecessors.takeAddedEdges()) {
            deadlocks.afterAccess();
        }
        return outcome();
    }

    /** At commit, this is the paper's pre-commit state. */
    private Outcome awaitPredecessors(Wait kind) {
        if (isBlocked(self.status.load(core))) {
            deadlocks.beforeWait();
            if (!namePredecessors(true)) {
                namePredecessors(false);
            }
            core.await(unblocked, kind);
        }
        return outcome();
    }

    /** Names the rows on which the attempt follows another, or only those where that has not left. Returns if any is. */
    private boolean namePredecessors(boolean stillThere) {
        boolean any = false;
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            LogRecord record = entry(i);
            long name = record.latest == null ? 0 : record.first.follows;
            if (name != 0 && (!stillThere || Entry.named(txns, name).name == name)) {
                conflicts.with(record.access, stillThere ? Entry.named(txns, name).access : null);
                any = true;
            }
        }
        return any;
    }

    /** {@code alone} says that no thin row has been inflated, or can be. */
    private void install(boolean alone) {
        for (int i = 0; i < writes.size(); i++) {
            LogRecord record = entry(writes.getInt(i));
            Access row = record.access;
            if (alone && record.thin) {
                row.install();
            } else if (thin.tryInstall(record)) {
                record.forget();
            } else if (rules.installsAlone()) {
                core.latch(row.word(RowQueues.LATCH));
                row.install();
                core.unlatch(row.word(RowQueues.LATCH));
            } else {
                row.install();
            }
        }
    }

    /** Successors go first: they need not wait for the rows' latches. */
    private void finish(boolean committed, boolean alone) {
        largestLogArea.accept(logArea);
        boolean seen = queued || !alone;
        boolean followed = seen && successors.release(committed);
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            LogRecord record = entry(i);
            if (record.latest != null && !thin.tryLeave(record)) {
                queues.remove(record);
            }
            record.forget();
        }
        if (followed || predecessors.isLinked()) {
            graph.unlink(!committed);
        }
        if (seen) {
            // A walk that still holds an entry's name must find it gone before it can see the entry's next use.
            core.fence();
        }
    }

    private Outcome outcome() {
        return Status.outcome(self.status.load(core));
    }

    private static boolean isBlocked(long status) {
        return Status.predecessors(status) > 0 && !Status.isDoomed(status);
    }
}
