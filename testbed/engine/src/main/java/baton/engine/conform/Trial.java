package baton.engine.conform;

import baton.api.BadInput;
import baton.api.Protocol;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** One run of a program under one scheduler, on a fresh store and a freshly started protocol. */
final class Trial {
    private static final long MOST_STEPS = 200_000;
    private static final int STACK_LINES = 8;

    /** Rows are loaded with values from 1, and writes put values above this. */
    static final long LAST_LOADED_VALUE = 100;

    private final Subject subject;
    private final Program program;
    private final Narration narration;
    private final LoopWatch pulse;
    private final List<TrialWorker> players = new ArrayList<>();
    private final List<AttemptRunner> attempts = new ArrayList<>();
    private final List<Stretch> turns = new ArrayList<>();
    private final List<Place> aborts = new ArrayList<>();
    private final List<Finished> finished = new ArrayList<>();
    private final TrialScheduler concurrent;
    private TrialScheduler scheduler;
    private long steps;
    private long clock;
    private long lastValue = LAST_LOADED_VALUE;

    Trial(Subject subject, Program program, TrialScheduler scheduler, Narration narration, LoopWatch pulse) {
        this.subject = subject;
        this.program = program;
        this.scheduler = scheduler;
        concurrent = scheduler;
        this.narration = narration;
        this.pulse = pulse;
    }

    /** Runs it, once. Returns null if the protocol kept the contract. */
    @Nullable
    Violation run() {
        pulse.beat();
        Map<Key, List<Long>> rows = new LinkedHashMap<>();
        program.rows().forEach(row -> rows.put(row, Collections.nCopies(Field.values().length, rows.size() + 1L)));
        RowFormat format = Instance.format(subject.protocol(), subject.settings(), subject.isolation(), false);
        try (Store store = SmallTables.store(format, program.partitionBits(), rows)) {
            try {
                return judge(store);
            } catch (Broken broken) {
                return broken.violation();
            } catch (BadInput mistake) {
                throw mistake;
            } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
                return new Violation(Violation.Kind.EXCEPTION, describe(thrown));
            } finally {
                players.forEach(TrialWorker::discard);
            }
        }
    }

    Program program() {
        return program;
    }

    /** Who ran when. A {@link ReplayScheduler} of this repeats the trial. */
    List<Stretch> turns() {
        return turns;
    }

    /** Where each aborted attempt ended. */
    List<Place> aborts() {
        return aborts;
    }

    /** How many primitives it took. */
    long steps() {
        return steps;
    }

    TrialScheduler scheduler() {
        return scheduler;
    }

    Narration narration() {
        return narration;
    }

    long now() {
        return clock;
    }

    void tick() {
        clock += program.tick();
        if (++steps > MOST_STEPS) {
            throw new Broken(
                    Violation.Kind.LIVELOCK,
                    "after " + MOST_STEPS + " primitives a worker still runs"
                            + Narration.where(new Throwable().getStackTrace()));
        }
    }

    long freshValue() {
        return ++lastValue;
    }

    void finished(Finished transaction) {
        finished.add(transaction);
    }

    void aborted(Place end) {
        aborts.add(end);
    }

    void runsOn(Thread thread) {
        pulse.watch(thread);
    }

    private @Nullable Violation judge(Store store) {
        State start = State.of(store);
        narration.state("at the start", start);
        int workers = program.workers() + 1;
        Protocol protocol = narration
                .tracer()
                .<Protocol>map(tracer -> new TracedProtocol(subject.protocol(), tracer))
                .orElse(subject.protocol());
        Instance instance = new Instance(store, protocol, subject.settings(), subject.isolation(), workers, true);
        for (int worker = 0; worker < workers; worker++) {
            players.add(new TrialWorker(worker, this, players));
        }
        players.forEach(player -> attempts.add(instance.attempts(player)));
        playAlone(program.prelude());
        scheduler = concurrent;
        play(program.concurrent(), turns);
        State end = State.of(store);
        narration.state("at the end", end);
        String objection = Oracle.objection(subject.isolation(), start, finished, end);
        return objection != null ? new Violation(Violation.Kind.ANOMALY, objection) : audit(end);
    }

    /** One more transaction takes every row. It meets any lock or speculative version that is still there. */
    private @Nullable Violation audit(State end) {
        narration.end();
        Violation stuck = null;
        try {
            playAlone(List.of(program.audit()));
        } catch (Broken broken) {
            stuck = broken.violation();
        }
        Promise.Breach breach =
                stuck != null ? stuck::detail : Promise.seesOnly(end, finished.get(finished.size() - 1));
        return breach == null
                ? null
                : new Violation(
                        Violation.Kind.LEFT_BEHIND,
                        "After all the others had ended, an audit locked and wrote each row.\n" + breach.describe());
    }

    private void playAlone(List<TransactionPlan> plans) {
        scheduler = new ReplayScheduler(List.of());
        clock++;
        play(plans, new ArrayList<>());
        clock++;
    }

    private void play(List<TransactionPlan> plans, List<Stretch> taken) {
        for (TrialWorker player : players) {
            List<TransactionPlan> own = new ArrayList<>(plans);
            own.removeIf(plan -> plan.worker() != player.worker());
            player.start(attempts.get(player.worker()), own);
        }
        int last = -1;
        while (awaitAnybody()) {
            last = scheduler.next(players, last);
            TrialWorker player = players.get(last);
            boolean roused = !player.isReady();
            if (roused) {
                player.rouse();
            }
            // If the worker throws, the turn stays as one without an end.
            taken.add(new Stretch(last, roused, Place.NEVER));
            player.resume();
            taken.set(taken.size() - 1, new Stretch(last, roused, player.place()));
        }
    }

    /** Returns whether anybody has work left, and moves the clock on if all of those wait for it. */
    private boolean awaitAnybody() {
        long deadline = Long.MAX_VALUE;
        boolean unfinished = false;
        for (TrialWorker player : players) {
            if (player.isReady()) {
                return true;
            }
            unfinished |= !player.isDone();
            deadline = Math.min(deadline, player.deadline());
        }
        if (unfinished && deadline == Long.MAX_VALUE) {
            throw stuck();
        }
        clock = unfinished ? deadline : clock;
        return unfinished;
    }

    private Broken stuck() {
        List<String> lines = new ArrayList<>();
        boolean lostWakeUp = false;
        for (TrialWorker player : players) {
            if (!player.isDone()) {
                Set<Integer> others = attempts.get(player.worker()).executor().waitsFor(UnsafeApi::getLong);
                boolean missed = player.missedWakeUp();
                lostWakeUp |= missed;
                lines.add(player.name() + " on worker " + player.worker() + " " + player.describeWait()
                        + (others.isEmpty() ? "" : ", behind workers " + new TreeSet<>(others))
                        + (missed ? "; it could go on, but nobody called Core.wake" : ""));
            }
        }
        return new Broken(lostWakeUp ? Violation.Kind.LOST_WAKE_UP : Violation.Kind.DEADLOCK, String.join("\n", lines));
    }

    private static String describe(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause
                + Arrays.stream(cause.getStackTrace())
                        .limit(STACK_LINES)
                        .map(frame -> "\n    at " + frame)
                        .collect(Collectors.joining());
    }
}
