package baton.engine.conform;

import baton.api.Rng;
import baton.engine.stepping.Primitive;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Switches at random, in a style drawn for each trial. Some trials switch often and some seldom, and some mostly at one
 * kind of primitive. Half of them run the ready worker of the highest priority, and switch by lowering the running
 * worker's, as in probabilistic concurrency testing: that holds a worker still while others run whole transactions.
 */
final class RandomScheduler implements TrialScheduler {
    private static final Primitive[] PRIMITIVES = Primitive.values();
    private static final double[] PRIMITIVE_RATES = {0.002, 0.005, 0.01, 0.02, 0.04, 0.15};
    private static final double[] STATEMENT_RATES = {0.05, 0.2, 0.5, 0.9};
    private static final double FOCUS_RATE = 0.3;
    private static final int LONGEST_BACKOFF_BITS = 14;
    private static final int STALL_STEPS = 1_000;

    private final Rng rng;
    private final boolean byPriority;
    private final double primitiveRate;
    private final double statementRate;
    private final @Nullable Primitive focus;

    /** Natively a waiter that spins sees its condition at any moment, woken or not. */
    private final boolean rouses;

    private final int[] priority;
    private final long[] backsOffUntil;
    private List<TrialWorker> players = List.of();
    private @Nullable Place stall;
    private int lowest;
    private long steps;

    RandomScheduler(Rng rng, int workers) {
        this.rng = rng;
        byPriority = rng.nextInt(2) == 0;
        primitiveRate = PRIMITIVE_RATES[rng.nextInt(PRIMITIVE_RATES.length)];
        statementRate = STATEMENT_RATES[rng.nextInt(STATEMENT_RATES.length)];
        focus = rng.nextInt(3) == 0 ? PRIMITIVES[rng.between(1, PRIMITIVES.length - 1)] : null;
        rouses = rng.nextInt(4) == 0;
        priority =
                IntStream.range(0, workers).map(worker -> rng.nextInt(1 << 20)).toArray();
        backsOffUntil = new long[workers];
    }

    /** Makes the same choices up to this place, and then holds its worker there while the others go as far as they can. */
    RandomScheduler stallingAt(Place place) {
        stall = place;
        return this;
    }

    @Override
    public boolean stopsAt(TrialWorker running, Primitive primitive) {
        if (stall != null && stall.equals(running.place())) {
            backsOffUntil[running.worker()] = steps + STALL_STEPS;
            return true;
        }
        return stops(running, primitive == focus ? FOCUS_RATE : primitiveRate);
    }

    @Override
    public boolean stopsAtStatement(TrialWorker running) {
        return stops(running, statementRate);
    }

    /** The bound doubles, as the engine's does, so that in the end each transaction runs alone. */
    @Override
    public void backsOff(TrialWorker running, int aborts) {
        backsOffUntil[running.worker()] = steps + rng.nextLong(4L << Math.min(aborts, LONGEST_BACKOFF_BITS));
        priority[running.worker()] = aborts == 0 || rng.nextInt(2) == 0 ? --lowest : priority[running.worker()];
    }

    @Override
    public int next(List<TrialWorker> all, int last) {
        players = all;
        TrialWorker any = all.get(rng.nextInt(all.size()));
        if (rouses && !any.isDone() && !any.isReady()) {
            return any.worker();
        }
        TrialWorker chosen = null;
        long best = Long.MIN_VALUE;
        for (TrialWorker player : all) {
            long rank = player.isReady() ? rank(player.worker(), last) : Long.MIN_VALUE;
            if (rank > best) {
                best = rank;
                chosen = player;
            }
        }
        int worker = Objects.requireNonNull(chosen).worker();
        steps = Math.max(steps, backsOffUntil[worker]);
        return worker;
    }

    /** Those who back off come last, in the order in which they will be back. */
    private long rank(int worker, int last) {
        if (backsOffUntil[worker] > steps) {
            return Integer.MIN_VALUE - backsOffUntil[worker];
        }
        if (byPriority) {
            return priority[worker];
        }
        return worker == last ? -1 : rng.nextInt(1 << 20);
    }

    private boolean stops(TrialWorker running, double rate) {
        steps++;
        boolean drawn = rng.nextDouble() < rate;
        if (drawn) {
            priority[running.worker()] = --lowest;
        }
        return (drawn || byPriority) && hasRival(running.worker());
    }

    /** Whether somebody of a higher priority could run. */
    private boolean hasRival(int running) {
        for (int worker = 0; worker < players.size(); worker++) {
            if (priority[worker] > priority[running]
                    && backsOffUntil[worker] <= steps
                    && players.get(worker).isReady()) {
                return true;
            }
        }
        return false;
    }
}
