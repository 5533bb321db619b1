package baton.engine.conform;

import baton.api.Outcome;
import baton.api.Rng;
import baton.engine.attempt.AttemptRunner;
import baton.engine.fiber.Fiber;
import baton.engine.stepping.Primitive;
import baton.engine.stepping.SteppedCore;
import baton.engine.store.Layout;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One worker of a trial. It runs its plans on a fiber, and stops wherever the scheduler says. */
final class TrialWorker extends SteppedCore {
    /** With the back-off doubling, a transaction that aborts this often has been running alone for a long time. */
    private static final int MOST_ABORTS = 100;

    /** A worker that makes this many primitives in one statement and one turn may be polling, so it lets others run. */
    private static final int POLLING = 500;

    private final Trial trial;
    private @Nullable Fiber fiber;
    private @Nullable Routine routine;
    private int attempt;
    private int statement;
    private int offset;
    private int streak;
    private boolean starving;

    /** How many more primitives the worker makes before the scheduler hears of them. */
    private int unscheduled;

    TrialWorker(int worker, Trial trial, List<TrialWorker> peers) {
        super(worker, peers, new Rng(0, worker));
        this.trial = trial;
    }

    void start(AttemptRunner attempts, List<TransactionPlan> plans) {
        if (!plans.isEmpty()) {
            fiber = Fiber.create(() -> plans.forEach(plan -> runTransaction(attempts, plan)));
        }
    }

    boolean isDone() {
        return fiber == null;
    }

    boolean isReady() {
        return fiber != null && canRun();
    }

    void resume() {
        if (Objects.requireNonNull(fiber).resume()) {
            fiber = null;
            offset++;
        }
    }

    void discard() {
        if (fiber != null) {
            fiber.discard();
        }
    }

    Place place() {
        return routine == null ? Place.START : new Place(routine.plan().number(), attempt, statement, offset);
    }

    /** Its current transaction. */
    String name() {
        return routine().name();
    }

    @Override
    public void statement() {
        if (routine != null) {
            statement = routine.arrive();
            offset = 0;
            streak = 0;
            if (trial.scheduler().stopsAtStatement(this)) {
                suspend();
            }
        }
    }

    @Override
    public long now() {
        return trial.now();
    }

    @Override
    protected void before(Primitive primitive) {
        if (routine == null) {
            return;
        }
        if (unscheduled > 0) {
            unscheduled--;
            return;
        }
        offset++;
        trial.tick();
        boolean polling = ++streak == POLLING;
        if (polling) {
            trial.scheduler().backsOff(this, 0);
        }
        if (polling || trial.scheduler().stopsAt(this, primitive)) {
            trial.narration().stops(this, routine, () -> "stops before " + primitive.phrase());
            suspend();
        }
    }

    @Override
    protected void block() {
        offset++;
        trial.narration().stops(this, routine(), this::describeWait);
        suspend();
    }

    @Override
    protected void used(Primitive primitive, long word, long found) {
        trial.narration().tracer().ifPresent(tracer -> tracer.used(this, primitive, word, found));
    }

    @Override
    protected void copied(Primitive primitive, Layout layout, long from, long to, long column) {
        trial.narration().tracer().ifPresent(tracer -> tracer.copied(this, primitive, layout, from, to, column));
    }

    @Override
    protected void woke(int other) {
        trial.narration().tracer().ifPresent(tracer -> tracer.woke(this, other));
    }

    /** Whether it is in a transaction, and not in the attempts that only starve it. */
    boolean isWorthTelling() {
        return routine != null && !starving;
    }

    private Routine routine() {
        return Objects.requireNonNull(routine, "a protocol waits while it creates an executor");
    }

    private void suspend() {
        Objects.requireNonNull(fiber).suspend();
        streak = 0;
    }

    private void runTransaction(AttemptRunner attempts, TransactionPlan plan) {
        trial.runsOn(Thread.currentThread());
        attempts.newTransaction(now());
        for (attempt = 0; !runAttempt(attempts, plan); attempt++) {
            if (attempt == MOST_ABORTS) {
                throw new Broken(Violation.Kind.LIVELOCK, name() + " has aborted " + MOST_ABORTS + " times");
            }
            trial.aborted(place());
            offset++;
            trial.scheduler().backsOff(this, attempt + 1);
            suspend();
        }
    }

    /**
     * The protocol sees each attempt begin and abort, so counts of its own agree with the engine's. The scheduler does
     * not, unless the worker waits or polls, so it makes the choices that led to a conflict without them.
     */
    private void starve(AttemptRunner attempts, int aborts) {
        trial.narration()
                .say(this, () -> "begins and is aborted at once, " + aborts + (aborts == 1 ? " time" : " times"));
        starving = trial.narration().tracer().isPresent();
        for (int i = 0; i < aborts; i++) {
            unscheduled = POLLING;
            attempts.abortAtOnce(now());
        }
        unscheduled = 0;
        starving = false;
    }

    /** Returns whether the transaction has finished. */
    private boolean runAttempt(AttemptRunner attempts, TransactionPlan plan) {
        Routine current = new Routine(plan, trial, this);
        routine = current;
        attempts.declare(current, 0, "case");
        statement = Place.BEGIN;
        offset = 0;
        if (attempt == 0 && plan.priorAborts() > 0) {
            starve(attempts, plan.priorAborts());
        }
        trial.narration().say(this, () -> attempt == 0 ? "begin" : "retry");
        Outcome outcome = current.runOn(attempts);
        if (holdsLatch()) {
            throw new Broken(Violation.Kind.LEFT_BEHIND, name() + " has ended, and still holds a latch");
        }
        boolean finished = outcome == Outcome.OK || outcome == AttemptRunner.ROLLED_BACK;
        if (finished) {
            trial.finished(new Finished(name(), current.observations(), outcome == Outcome.OK));
        }
        trial.narration().say(this, () -> finished ? current.describeEnd() : "aborted: " + outcome);
        return finished;
    }
}
