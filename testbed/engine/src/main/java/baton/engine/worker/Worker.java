package baton.engine.worker;

import baton.api.Client;
import baton.api.Outcome;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.ProcedureFault;
import baton.engine.point.RunOptions;
import baton.engine.store.Memory;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** The retry loop, the same for every protocol: draw inputs, attempt, back off, attempt again. */
public final class Worker {
    private final WorkerCore core;
    private final AttemptRunner attempts;
    private final Client client;
    private final Observer observer;
    private final Window window;
    private final Memory memory;
    private final Reserve reserve;
    private final Backoff backoff;
    private final @Nullable Arrivals arrivals;
    private final @Nullable Pacer pacer;
    private final LivelockGuard.@Nullable Member guard;
    private final long startsAt;
    private final String[] types;
    private final Tally tally;
    private final Stopwatch stopwatch;

    private final Failures failures;
    private final AtomicLong finished = new AtomicLong();
    private final AtomicBoolean serving = new AtomicBoolean();
    /** Transactions still to finish in the window. */
    private long quota;

    Worker(Workers workers, WorkerCore core, AttemptRunner attempts, Client client, Observer observer, long quota) {
        this.core = core;
        this.attempts = attempts;
        this.client = client;
        this.observer = observer;
        this.quota = quota;
        window = workers.window();
        memory = workers.instance().store().memory();
        boolean simulated = workers.point().get(RunOptions.SIMULATE);
        reserve = new Reserve(attempts.slab(), window, core::now, simulated);
        backoff = new Backoff(workers.point());
        arrivals = workers.arrivals().orElse(null);
        pacer = workers.control()
                .map(control -> new Pacer(core, control, workers.point()))
                .orElse(null);
        guard = workers.guard().map(shared -> shared.new Member(core)).orElse(null);
        startsAt = workers.startOf(core.worker());
        types = workers.transactionTypes().toArray(String[]::new);
        tally = new Tally(
                types.length,
                workers.size(),
                attempts.counters(),
                workers.instance().store().tableIds());
        stopwatch = new Stopwatch(core, window, tally);

        failures = new Failures(workers.size() > 1 && workers.point().get(RunOptions.VERIFY) != RunOptions.Verify.OFF);
    }

    /** Runs until the window closes, or throws {@link WorkerFault} if a procedure or the protocol fails. */
    public void run() {
        try {

            stopwatch.start();
            boolean open = join();
            while (open && quota > 0) {
                open = arrivals == null ? runTransaction() : runArrival(arrivals);
                if (pacer != null) {
                    pacer.finished();
                }
                if (guard != null) {
                    guard.finished();
                }
                if (reserve.isDue(stopwatch.last())) {
                    reserve.topUp(stopwatch.last());
                }
            }
            stopwatch.stop();
            if (guard != null) {
                guard.finished();
            }
            if (pacer != null) {
                pacer.leave();
            }
        } catch (WorkerFault fault) {
            throw fault;
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError failure) {
            throw fault(failure.toString(), failure);
        }
    }

    /** How many transactions have committed or rolled back, warm-up included. Any thread may ask. */
    public long finished() {
        return finished.getOpaque();
    }

    /** For the report of a stall: the transaction, and whom the protocol says that it waits for. */
    String describe() {
        Set<Integer> waitsFor = attempts.executor().waitsFor(word -> UnsafeApi.getLongVolatile(null, word));
        String whom = waitsFor.isEmpty() ? "" : ", waits for workers " + new TreeSet<>(waitsFor);
        return whom + ", after " + attempts.aborts() + " aborts, in " + client.describe();
    }

    /** In an open loop: whether it has no transaction that has arrived. */
    boolean isIdle() {
        return !serving.getOpaque();
    }

    boolean isHeldBack() {
        return core.isHeldBack();
    }

    Failures failures() {
        return failures;
    }

    Stopwatch stopwatch() {
        return stopwatch;
    }

    public Tally tally() {
        return tally;
    }

    public boolean infersConflicts() {
        return attempts.infersConflicts();
    }

    public long finishedAt() {
        return stopwatch.last();
    }

    /** Returns whether the window is still open. */
    private boolean join() {
        if (guard == null || startsAt == 0) {
            return true;
        }
        core.pause(startsAt);
        tally.heldBack += guard.holdsBack(core.now()) ? 1 : 0;
        return stopwatch.lap(core.now(), Share.BACKOFF) || leaveUnfinished(startsAt);
    }

    /** Returns whether the window is still open. */
    private boolean runTransaction() {
        int type = client.next();
        tally.latestType = type;
        long submitted = core.now();
        if (pacer != null && core.isTurnOver(submitted)) {
            // A place kept while waiting for a CPU could be the one that the CPU's holder waits for.
            pacer.leave();
        }
        long now = core.admit(submitted);
        if (now != submitted) {
            stopwatch.lap(submitted, Share.USEFUL);
            if (!stopwatch.lapTurn(now)) {
                return leaveUnfinished(submitted);
            }
        }
        long admitted = pacer == null ? now : pacer.admit(now, 0);
        if (admitted != now) {
            stopwatch.lap(now, Share.USEFUL);
            now = admitted;
            if (!stopwatch.lap(now, Share.BACKOFF)) {
                return leaveUnfinished(submitted);
            }
        }
        return serve(type, submitted, now);
    }

    /**
     * The same in an open loop. A worker takes an arrival only once it has a CPU and a place, so that none waits for
     * this worker while another is free. Until that arrival is due, any wait of the worker's is idle time.
     */
    private boolean runArrival(Arrivals stream) {
        int type = client.next();
        tally.latestType = type;
        long free = core.now();
        if (!stopwatch.lap(free, Share.USEFUL)) {
            return false;
        }
        if (pacer != null && core.isTurnOver(free)) {
            pacer.leave();
        }
        long onCpu = core.admit(free);
        long ready = pacer == null ? onCpu : pacer.admit(onCpu, 0);
        if (pacer == null && !stream.haveBegun() && stream.mayBegin(ready)) {
            stream.begin(ready);
        }
        core.idleUntil(ready);
        long due = stream.take(ready);
        long now = idleUntil(due, ready);
        // The worker was free in time, so whatever it took to wake up is the host's delay, and not the protocol's.
        long arrived = due > ready ? Math.max(due, now) : due;
        now = pacer == null ? now : pacer.resume(now);
        stopwatch.lap(Math.max(free, Math.min(arrived, now)), Share.IDLE);
        stopwatch.lapTurn(Math.max(onCpu, stopwatch.last()));
        boolean open = stopwatch.lap(now, Share.BACKOFF);
        if (due < window.closesAt() && (due >= window.opensAt() || !stopwatch.isPastWarmup())) {
            tally.arrivals++;
            tally.unstarted += open ? 0 : 1;
        }
        if (!open) {
            return leaveUnfinished(arrived);
        }
        serving.setOpaque(true);
        open = serve(type, arrived, now);
        serving.setOpaque(false);
        return open;
    }

    /** Returns the time at which the arrival is due or the window has closed. */
    private long idleUntil(long due, long from) {
        long now = from;
        // A window that has not opened may move as it is due to, and its end with it.
        while (now < due && (now < window.closesAt() || (!window.open(now) && now < window.closesAt()))) {
            core.idleUntil(Math.min(due, window.closesAt()));
            now = core.now();
        }
        return now;
    }

    /** Attempts a transaction until it ends. Returns whether the window is still open. */
    private boolean serve(int type, long submitted, long start) {
        long now = start;
        attempts.newTransaction(now);
        attempts.declare(client, type, types[type]);
        while (true) {
            Outcome outcome = attempt(now);
            boolean useful = outcome == Outcome.OK || outcome == AttemptRunner.ROLLED_BACK;
            core.attempted(type, now, useful);
            int quotaStep = stopwatch.quotaStep();
            boolean pending = observer.ended(attempts, outcome, type, submitted, stopwatch.isPastWarmup());
            if (outcome == Outcome.OK) {
                client.committed();
            }
            now = core.now();
            if (!count(outcome, useful, now)) {
                return leaveUnfinished(submitted);
            }
            if (memory.isExhausted() || observer.mustStop()) {
                window.closeEarly(now + 1, "memory");
            }
            if (pending) {
                countDown(quotaStep);
                return true;
            }
            if (useful) {
                finish(outcome, type, now - submitted);
                return true;
            }
            tally.abortsByCode[outcome.code()]++;
            tally.abortsByType[type]++;
            now = backOff(now);
            now = pacer == null ? now : pacer.admit(now, attempts.aborts());
            if (!stopwatch.lap(now, Share.BACKOFF)) {
                return leaveUnfinished(submitted);
            }
        }
    }

    /** Books an attempt's time, its conflicts and its part in the survey. Returns whether the window is still open. */
    private boolean count(Outcome outcome, boolean useful, long now) {
        boolean open = useful ? stopwatch.lap(now, Share.USEFUL) : stopwatch.lapAborted(now);
        if (attempts.aborts() > 0 || attempts.hasWaited()) {
            attempts.countConflicts(tally.conflicts, open && !useful, stopwatch.bookedWork(), stopwatch.bookedShare());
        }
        if (open && useful) {
            tally.ended++;
            tally.everAborted += outcome != Outcome.OK || attempts.aborts() > 0 ? 1 : 0;
            tally.reUpdating += attempts.hasReUpdated() ? 1 : 0;
            tally.rewriting += attempts.hasRewritten() ? 1 : 0;
        }
        return open;
    }

    /** A procedure that fails on valid reads has withdrawn its writes, so it ends as a rollback. */
    private Outcome attempt(long now) {
        try {
            return attempts.run(client, now);
        } catch (ProcedureFault fault) {
            if (!failures.survive(fault, () -> fault(fault.getMessage(), fault.getCause()))) {
                window.closeEarly(core.now(), "fault");
            }
            return AttemptRunner.ROLLED_BACK;
        }
    }

    private void finish(Outcome outcome, int type, long latency) {
        if (outcome == Outcome.OK) {
            tally.committed(type, latency);
        } else {
            tally.rollbacks++;
            tally.rollbacksByType[type]++;
        }
        countDown(stopwatch.quotaStep());
    }

    private void countDown(int quotaStep) {
        quota -= quotaStep;
        finished.setOpaque(finished.getPlain() + 1);
    }

    private long backOff(long now) {
        if (guard != null && guard.holdsBack(now)) {
            tally.heldBack++;
            return core.now();
        }
        long bound = backoff.bound(attempts.aborts(), now - attempts.startedAt());
        if (bound == 0 || (pacer != null && !pacer.pauses())) {
            return now;
        }
        core.pause(Math.min(core.random(bound + 1), window.closesAt() - now));
        return core.now();
    }

    private boolean leaveUnfinished(long submitted) {
        tally.oldestUnfinished = Math.max(0, window.closesAt() - submitted);
        return false;
    }

    private WorkerFault fault(@Nullable String problem, @Nullable Throwable cause) {
        return new WorkerFault("worker " + core.worker() + " failed in " + client.describe() + ": " + problem, cause);
    }
}
