package baton.engine.conform;

import baton.api.Isolation;
import baton.api.Rng;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the scripted cases and then the random schedules, up to the first violation. */
final class Exploration {
    private static final int ORDERS_PER_CASE = 20;
    private static final long PROGRAM_STREAM = -1;
    private static final long SCHEDULER_STREAM = -2;

    /** One random schedule in this many takes its program from the cases. */
    private static final int CASE_SHARE = 10;

    /** One schedule with an abort in this many also runs with starved transactions. */
    private static final int STARVED_SHARE = 2;

    /**
     * Where a violation showed, and what it was.
     *
     * @param scriptedCase the name of the case, or null for the random schedule of {@code seed}
     */
    record Failure(Isolation level, @Nullable String scriptedCase, long seed, String account) {}

    private final List<Subject> subjects;
    private final LoopWatch pulse;
    private final boolean traced;
    private final AtomicLong scripted = new AtomicLong();
    private final AtomicLong random = new AtomicLong();

    /** What to report if the running trial never ends. */
    private volatile Failure ifItHangs;

    /** {@code subjects} differ only in their level, and the strongest is first. {@code traced} is for a failure. */
    Exploration(List<Subject> subjects, long patienceMillis, boolean traced) {
        this.traced = traced;
        this.subjects = subjects;
        pulse = new LoopWatch(patienceMillis);
        ifItHangs = new Failure(subjects.get(0).isolation(), null, 0, "");
    }

    /** {@code progress} is told how many random schedules have passed. */
    Optional<Failure> run(long seed, long schedules, LongConsumer progress) {
        return pulse.supervise(() -> runCases().or(() -> runSchedules(seed, schedules, progress)), this::hang);
    }

    /** Replays the first order of a case that has passed, at the strongest level. */
    String trace(Case passed) {
        return trace(passed.program(), new StatementOrder(passed.firstOrder()));
    }

    /** Replays the first random schedule of a run that has passed. */
    String trace(long seed) {
        Program program = program(new Rng(seed, PROGRAM_STREAM));
        return trace(program, scheduler(seed, program));
    }

    long scriptedSchedules() {
        return scripted.get();
    }

    long randomSchedules() {
        return random.get();
    }

    private Optional<Failure> runCases() {
        for (Subject subject : subjects) {
            for (Case each : Case.ALL) {
                for (List<Integer> order : each.orders(ORDERS_PER_CASE)) {
                    scripted.incrementAndGet();
                    Optional<Failure> failure =
                            judge(subject, each.name(), 0, trial(subject, each.program(), new StatementOrder(order)));
                    if (failure.isPresent()) {
                        return failure;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The first schedule has the run's own seed, so any schedule is the first of the run that its seed starts. */
    private Optional<Failure> runSchedules(long firstSeed, long schedules, LongConsumer progress) {
        for (long i = 0; i < schedules; i++) {
            long seed = i == 0 ? firstSeed : new Rng(firstSeed, i).nextLong() >>> 16;
            random.incrementAndGet();
            Optional<Failure> failure = runSchedule(subjectOf(i), seed);
            if (failure.isPresent()) {
                return failure;
            }
            progress.accept(i + 1);
        }
        return Optional.empty();
    }

    /**
     * Bugs gather where an attempt is doomed and has not yet cleaned up, and chance seldom stops a worker just there. So
     * a schedule with an abort runs a second time, with that worker held still somewhere in its last statement.
     * Chance does not make a transaction abort many times either, so some of these run again with starved ones.
     */
    private Optional<Failure> runSchedule(Subject subject, long seed) {
        Rng rng = new Rng(seed, PROGRAM_STREAM);
        Program program = program(rng);
        Supplier<RandomScheduler> scheduler = () -> scheduler(seed, program);
        Trial first = trial(subject, program, scheduler.get());
        Optional<Failure> failure = judge(subject, null, seed, first);
        if (failure.isPresent() || first.aborts().isEmpty()) {
            return failure;
        }
        Place end = first.aborts().get(rng.nextInt(first.aborts().size()));
        Place stall = end.withOffset(1 + rng.nextInt(end.offset()));
        failure = judge(
                subject, null, seed, trial(subject, program, scheduler.get().stallingAt(stall)));
        if (failure.isPresent() || rng.nextInt(STARVED_SHARE) != 0) {
            return failure;
        }
        return judge(subject, null, seed, trial(subject, RandomPrograms.starved(program, rng), scheduler.get()));
    }

    private static Program program(Rng rng) {
        return rng.nextInt(CASE_SHARE) == 0
                ? Case.ALL.get(rng.nextInt(Case.ALL.size())).program()
                : RandomPrograms.draw(rng);
    }

    private static RandomScheduler scheduler(long seed, Program program) {
        return new RandomScheduler(new Rng(seed, SCHEDULER_STREAM), program.workers() + 1);
    }

    private String trace(Program program, TrialScheduler scheduler) {
        Narration narration = Narration.traced();
        // The schedule has ended once, so nobody need watch it.
        new Trial(subjects.get(0), program, scheduler, narration, new LoopWatch(0)).run();
        return narration.toString();
    }

    /** The strongest level takes every other schedule, and the others share the rest. */
    private Subject subjectOf(long schedule) {
        int others = subjects.size() - 1;
        return subjects.get(others == 0 || schedule % 2 == 0 ? 0 : 1 + (int) (schedule / 2 % others));
    }

    private Trial trial(Subject subject, Program program, TrialScheduler scheduler) {
        return new Trial(subject, program, scheduler, Narration.silent(), pulse);
    }

    private Optional<Failure> judge(Subject subject, @Nullable String scriptedCase, long seed, Trial trial) {
        ifItHangs = new Failure(subject.isolation(), scriptedCase, seed, "");
        Violation violation = trial.run();
        if (violation == null) {
            return Optional.empty();
        }
        ifItHangs = new Failure(subject.isolation(), scriptedCase, seed, account(violation, "") + "\n\nThen, a ");
        Counterexample witness =
                Shrinker.shrink(subject, new Counterexample(trial.program(), trial.turns(), violation), pulse);
        return Optional.of(new Failure(subject.isolation(), scriptedCase, seed, tell(subject, witness)));
    }

    private String tell(Subject subject, Counterexample witness) {
        Narration narration = Narration.of(witness.violation(), traced);
        Violation again =
                new Trial(subject, witness.program(), new ReplayScheduler(witness.turns()), narration, pulse).run();
        if (again == null) {
            return account(
                    witness.violation(),
                    "The same schedule passed when it ran again, so the protocol depends on something else, such as a"
                            + " static field or an identity hash code.\n\n");
        }
        return account(again, "Shrunk schedule:\n" + narration.toString().indent(2) + "\n");
    }

    private Optional<Failure> hang(String where) {
        Failure at = ifItHangs;
        String account = (at.account().isEmpty() ? "hang: a " : at.account()) + "worker never returns from a loop"
                + where + ".\nOnly one worker runs at a time, so a loop that waits for another must go through Core.";
        return Optional.of(new Failure(at.level(), at.scriptedCase(), at.seed(), account));
    }

    private static String account(Violation violation, String schedule) {
        return violation.kind().headline() + "\n\n" + schedule + "Why it fails:\n"
                + violation.detail().indent(2).stripTrailing();
    }
}
