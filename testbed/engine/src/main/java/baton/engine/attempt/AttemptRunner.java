package baton.engine.attempt;

import baton.api.Attempt;
import baton.api.Client;
import baton.api.Conflicts;
import baton.api.Counter;
import baton.api.Executor;
import baton.api.Isolation;
import baton.api.Outcome;
import baton.api.VersionStore;
import baton.engine.core.EngineCore;
import baton.engine.range.GracePeriods;
import baton.engine.range.Reclaimer;
import baton.engine.snapshot.CommitOrder;
import baton.engine.snapshot.OldVersions;
import baton.engine.store.Arena;
import baton.engine.store.Slab;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one worker's attempts, one at a time. */
public final class AttemptRunner implements Attempt {
    /** What {@link #run} returns when the procedure itself rolled back, on valid reads. Not an abort to retry. */
    public static final Outcome ROLLED_BACK = Outcome.abort("rolled-back");

    /** The images of the attempt would pass {@code --memory}, which ends the run. */
    private static final Outcome NO_MEMORY = Outcome.abort("memory");

    private static final int WORKER_BITS = 12;

    private final EngineCore core;
    private final GracePeriods gracePeriods;
    private final CommitOrder order;
    private final boolean snapshotAtBegin;
    private final Arena arena;
    private final @Nullable OldVersions versions;
    private final @Nullable SnapshotReader snapshots;
    private final @Nullable OffHeapVersions kept;
    private final Counters counters = new Counters();
    private final Installer installer;
    private final AccessSet accesses;
    private final ConflictTracker conflicts;
    private final Reclaimer reclaimer;
    private final Executor<?> executor;
    private final Accessor<?> accessor;
    private final Scanner scanner;
    private final Statements statements;

    private int type;
    private String typeName = "";
    private int priority;
    private long age;
    private int aborts;
    private long startedAt;
    private long commitNumber;

    AttemptRunner(Instance instance, EngineCore core, @Nullable Recorder recorder, boolean logged) {
        order = instance.order();
        this.core = core;
        Isolation isolation = instance.isolation();
        gracePeriods = instance.gracePeriods();
        snapshotAtBegin = isolation == Isolation.SNAPSHOT;
        arena = new Arena(instance.store().memory());
        versions = isolation == Isolation.SERIALIZABLE
                ? null
                : new OldVersions(instance.store(), order, core, instance.isEager());
        installer = new Installer(core, order, versions, recorder, logged, this::noteWriter);
        accesses = new AccessSet(core, installer, arena);
        conflicts = instance.trackConflicts(core, accesses);
        kept = instance.keepsVersions()
                ? new OffHeapVersions(core, instance.store().memory())
                : null;
        reclaimer = new Reclaimer(
                instance.store(),
                gracePeriods,
                order,
                core,
                instance.isEager(),
                recorder,
                kept == null ? null : kept::horizon);
        executor = instance.executors().create(this);
        accessor = new Accessor<>(core, executor, accesses, snapshotAtBegin ? versions : null, recorder, conflicts);
        snapshots =
                versions == null ? null : new SnapshotReader(versions, accessor, accesses, arena, isolation, recorder);
        scanner = new Scanner(instance, core, accessor, snapshots, arena, recorder);
        statements = new Statements(instance.store(), core, accessor, accesses, reclaimer, scanner, snapshots);
    }

    /** Starts a new transaction, whose age is {@code now}. Its attempts follow. */
    public void newTransaction(long now) {
        age = Math.max(age + (1L << WORKER_BITS), (now + 1) << WORKER_BITS) >>> WORKER_BITS << WORKER_BITS;
        age |= core.worker();
        aborts = 0;
    }

    /** Takes what the workload says of the transaction that its client has just drawn. */
    @SuppressWarnings("ReferenceEquality") // Skips the collector's write barrier.
    public void declare(Client client, int newType, String name) {
        type = newType;
        if (typeName != name) {
            typeName = name;
        }
        priority = client.declaredPriority();
        if (priority < 0) {
            throw new IllegalArgumentException(
                    "the workload declared the priority " + priority + "; it must be 0 or more");
        }
        statements.readOnly = client.promisesReadOnly();
    }

    /** Begins an attempt and aborts it before its first statement. The contract makes a transaction starve this way. */
    public void abortAtOnce(long now) {
        begin(now);
        end(ROLLED_BACK);
    }

    /**
     * Runs the procedure once. Its accesses stay readable until the next attempt.
     *
     * @return OK if it committed, {@link #ROLLED_BACK}, or why it aborted
     * @throws ProcedureFault if it failed on valid reads
     */
    public Outcome run(Client client, long now) {
        begin(now);
        Throwable failure = execute(client);
        boolean withdrawn = failure != null || statements.isRolledBack() || statements.wasRefused();
        Outcome outcome = accessor.outcome().isAbort() ? accessor.outcome() : commit(withdrawn);
        end(outcome);
        if (outcome.isAbort() || !withdrawn) {
            return outcome;
        }
        if (statements.wasRefused()) {
            throw new ProcedureFault(statements.describeRefusal(), null);
        }
        if (failure != null) {
            throw new ProcedureFault(failure.toString(), failure);
        }
        return ROLLED_BACK;
    }

    /** The last attempt's place among the commits that write, from 1; or 0 if it wrote nothing. For the log. */
    public long commitNumber() {
        return commitNumber;
    }

    /** The latest number that any commit has taken. The last attempt read from no commit after it. */
    public long latestCommitNumber() {
        return order.latest(core);
    }

    /** Where this worker's new rows come from. */
    public Slab slab() {
        return reclaimer.slab();
    }

    /** Whether the last attempt wrote one row twice. */
    public boolean hasReUpdated() {
        return accessor.hasReUpdated();
    }

    /** Whether it wrote one column of a row twice. */
    public boolean hasRewritten() {
        return accessor.hasRewritten();
    }

    /** Whether the protocol names no conflicts, and leaves the engine to infer them. */
    public boolean infersConflicts() {
        return conflicts.infers();
    }

    /** Whether the last attempt waited for a row that is known. */
    public boolean hasWaited() {
        return conflicts.hasWaited();
    }

    /**
     * Counts the last attempt's conflicts.
     *
     * @param wasted the work that its abort cost, if it counts as aborted
     * @param share the part of the attempt that lay in the window
     */
    public void countConflicts(ConflictCounts counts, boolean aborted, long wasted, double share) {
        conflicts.addTo(counts, type, aborted, wasted, share);
    }

    public Counters counters() {
        return counters;
    }

    public Executor<?> executor() {
        return executor;
    }

    @Override
    public EngineCore core() {
        return core;
    }

    @Override
    public long age() {
        return age;
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public String typeName() {
        return typeName;
    }

    @Override
    public int priority() {
        return priority;
    }

    @Override
    public boolean isReadOnly() {
        return statements.readOnly;
    }

    @Override
    public Counter counter(String name) {
        return counters.named(name);
    }

    @Override
    public LongConsumer maximum(String name) {
        return counters.maximum(name);
    }

    @Override
    public Conflicts conflicts() {
        return conflicts.offer();
    }

    @Override
    public VersionStore versions() {
        if (kept == null) {
            throw new IllegalStateException("a protocol that uses versions must return true from keepsVersions()");
        }
        return kept;
    }

    @Override
    public int aborts() {
        return aborts;
    }

    @Override
    public long startedAt() {
        return startedAt;
    }

    @Override
    public int expectedAccesses() {
        return statements.expectedAccesses();
    }

    @Override
    public int accessCount() {
        return accesses.size();
    }

    @Override
    public Slot access(int index) {
        return accesses.get(index);
    }

    private void noteWriter(Slot slot) {
        conflicts.installing(slot);
    }

    private void begin(long now) {
        startedAt = now;
        accesses.clear();
        arena.clear();
        statements.begin();
        gracePeriods.enter(core.worker());
        if (snapshots != null) {
            snapshots.clear();
            if (snapshotAtBegin) {
                snapshots.beginStatement();
            }
        }
        accessor.begin(type);
    }

    /** Returns what the procedure threw, if anything. It may yet turn out to be the fault of a doomed state. */
    private @Nullable Throwable execute(Client client) {
        try {
            client.execute(statements);
            if (!statements.isRolledBack() && accessor.outcome() == Outcome.OK) {
                statements.closeDelta();
            }
            return null;
        } catch (Unwind unwind) {
            return null;
        } catch (Arena.Full full) {
            accessor.abort(NO_MEMORY);
            return null;
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            accessor.rethrowIfProtocolFailed(failure);
            return failure;
        }
    }

    private Outcome commit(boolean withdrawn) {
        core.statement();
        conflicts.call = ConflictTracker.COMMIT;
        if (withdrawn) {
            executor.withdraw();
            for (int i = 0; i < accesses.size(); i++) {
                accesses.get(i).forgetWrites();
            }
        }
        return executor.commit();
    }

    private void end(Outcome outcome) {
        long commitTime = 0;
        int lastCall = conflicts.call;
        conflicts.call = ConflictTracker.OUTSIDE;
        if (outcome.isAbort()) {
            executor.abort();
            conflicts.aborted(outcome, lastCall);
            aborts += aborts < Integer.MAX_VALUE ? 1 : 0;
        } else {
            commitTime = executor.commitTime();
        }
        commitNumber = installer.finish();
        if (versions != null) {
            versions.dropSnapshot();
        }
        scanner.endAttempt(commitTime);
        reclaimer.endAttempt(commitTime);
        gracePeriods.leave(core.worker());
        reclaimer.reclaim();
        if (kept != null) {
            kept.reclaim();
        }
    }
}
