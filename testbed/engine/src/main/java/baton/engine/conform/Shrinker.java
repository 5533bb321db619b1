package baton.engine.conform;

import baton.api.Rng;
import baton.engine.stepping.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a witness down while it still shows the same kind of violation: transactions, statements and fields from its
 * program, and turns from its schedule. A smaller program that passes in the old turns gets fresh schedules.
 */
final class Shrinker {
    /** In primitives. It is not a time, so that a seed always gives the same report. */
    private static final long BUDGET = 20_000_000;

    private static final int READABLE_TURNS = 8;
    private static final int COST_OF_A_TURN = 50;

    /** How many fresh schedules each smaller program gets, at first and when nothing else helps. */
    private static final int FEW = 10;

    private static final int MANY = 150;

    private final Subject subject;
    private final LoopWatch pulse;
    private final long budget;
    private Counterexample best;
    private long spent;

    private Shrinker(Subject subject, Counterexample witness, LoopWatch pulse) {
        this.subject = subject;
        this.pulse = pulse;
        // Each trial that shows a livelock runs to its limit, and a shorter one tells little more.
        budget = witness.violation().kind() == Violation.Kind.LIVELOCK ? BUDGET / 5 : BUDGET;
        best = witness;
    }

    static Counterexample shrink(Subject subject, Counterexample witness, LoopWatch pulse) {
        Shrinker shrinker = new Shrinker(subject, witness, pulse);
        boolean cut = true;
        while (cut) {
            cut = shrinker.cutProgram(0)
                    || shrinker.cutTurns()
                    || shrinker.cutProgram(FEW)
                    || (shrinker.best.turns().size() > READABLE_TURNS && shrinker.cutProgram(MANY));
        }
        return shrinker.best;
    }

    private boolean cutProgram(int freshSchedules) {
        for (Program smaller : smallerPrograms(best.program())) {
            for (int i = 0; i <= freshSchedules; i++) {
                TrialScheduler scheduler = i == 0
                        ? new ReplayScheduler(best.turns())
                        : new RandomScheduler(new Rng(spent, 0), smaller.workers() + 1);
                Counterexample found = failing(smaller, scheduler);
                if (found != null) {
                    best = found;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean cutTurns() {
        Counterexample before = best;
        for (int i = best.turns().size() - 1;
                i >= 0 && spent <= budget;
                i = Math.min(i, best.turns().size()) - 1) {
            for (List<Stretch> turns : simplerTurns(best.turns(), i)) {
                Counterexample found = failing(best.program(), new ReplayScheduler(turns));
                if (found != null && found.intricacy() < best.intricacy()) {
                    best = found;
                    break;
                }
            }
        }
        return best.intricacy() < before.intricacy();
    }

    private @Nullable Counterexample failing(Program program, TrialScheduler scheduler) {
        if (spent > budget) {
            return null;
        }
        Trial trial = new Trial(subject, program, scheduler, Narration.silent(), pulse);
        Violation violation = trial.run();
        spent += trial.steps() + (long) COST_OF_A_TURN * trial.turns().size();
        return violation != null && violation.kind() == best.violation().kind()
                ? new Counterexample(program, trial.turns(), violation)
                : null;
    }

    /** Ways to be rid of one turn, or to end it between statements. */
    private static List<List<Stretch>> simplerTurns(List<Stretch> turns, int index) {
        Stretch turn = turns.get(index);
        List<List<Stretch>> simpler = new ArrayList<>();
        simpler.add(turns.subList(0, index));
        if (turn.until().attempt() > 0) {
            simpler.add(withoutFirstAttempt(turns, turn.until().transaction()));
        }
        simpler.add(without(turns, index));
        IntStream.range(index + 1, turns.size())
                .filter(later -> turns.get(later).worker() == turn.worker())
                .findFirst()
                .ifPresent(later -> simpler.add(replaced(without(turns, later), index, turns.get(later))));
        if (turn.until().offset() > 0) {
            simpler.add(replaced(turns, index, turn.endingAt(turn.until().withOffset(0))));
            simpler.add(replaced(turns, index, turn.endingAt(turn.until().withOffset(Integer.MAX_VALUE))));
        }
        return simpler;
    }

    /** The transaction starts when its first retry did. */
    private static List<Stretch> withoutFirstAttempt(List<Stretch> turns, int transaction) {
        List<Stretch> fewer = new ArrayList<>();
        for (Stretch turn : turns) {
            Place until = turn.until();
            if (until.transaction() != transaction) {
                fewer.add(turn);
            } else if (until.attempt() > 0) {
                fewer.add(turn.endingAt(until.withAttempt(until.attempt() - 1)));
            }
        }
        return fewer;
    }

    /** The largest cuts come first. */
    private static List<Program> smallerPrograms(Program program) {
        List<TransactionPlan> plans = program.plans();
        List<Program> smaller = new ArrayList<>();
        for (int i = plans.size() - 1; i >= 0; i--) {
            smaller.add(program.withPlans(without(plans, i)));
        }
        for (Function<TransactionPlan, List<TransactionPlan>> cuts :
                List.<Function<TransactionPlan, List<TransactionPlan>>>of(
                        Shrinker::shorterPlans, Shrinker::plainerPlans)) {
            for (int i = 0; i < plans.size(); i++) {
                for (TransactionPlan plan : cuts.apply(plans.get(i))) {
                    smaller.add(program.withPlans(replaced(plans, i, plan)));
                }
            }
        }
        for (int i = 0; i < program.rows().size(); i++) {
            smaller.add(program.withRows(without(program.rows(), i)));
        }
        for (Key from : program.rows()) {
            program.rows().stream()
                    .filter(to -> !to.equals(from))
                    .forEach(to -> smaller.add(program.merging(from, to)));
        }
        return smaller;
    }

    private static List<TransactionPlan> shorterPlans(TransactionPlan plan) {
        return IntStream.range(0, plan.statements().size())
                .mapToObj(i -> plan.with(without(plan.statements(), i)))
                .toList();
    }

    private static List<TransactionPlan> plainerPlans(TransactionPlan plan) {
        List<TransactionPlan> plainer = new ArrayList<>();
        int aborts = plan.priorAborts();
        IntStream.of(0, aborts / 2, aborts - aborts / 8, aborts - 1)
                .filter(fewer -> fewer >= 0 && fewer < aborts)
                .distinct()
                .forEach(fewer -> plainer.add(plan.afterAborts(fewer)));
        if (plan.ending() != TransactionPlan.Ending.COMMIT) {
            plainer.add(plan.with(TransactionPlan.Ending.COMMIT));
        }
        for (int i = 0; i < plan.statements().size(); i++) {
            Statement statement = plan.statements().get(i);
            for (int field = 0;
                    statement.fields().size() > 1 && field < statement.fields().size();
                    field++) {
                Statement narrower = statement.withFields(without(statement.fields(), field));
                plainer.add(plan.with(replaced(plan.statements(), i, narrower)));
            }
        }
        return plainer;
    }

    private static <T> List<T> without(List<T> list, int index) {
        List<T> copy = new ArrayList<>(list);
        copy.remove(index);
        return copy;
    }

    private static <T> List<T> replaced(List<T> list, int index, T element) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, element);
        return copy;
    }
}
