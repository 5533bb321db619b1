package baton.workloads.tpcc;

import baton.api.Rng;

/** One worker's source of inputs, and the screen that its outputs go to. */
final class Terminal {
    final TpccPlan plan;
    final int worker;
    final Rng rng;

    /** Every result goes into this, so that the JIT cannot drop the work behind it. */
    long screen;

    private final int homes;
    private long clock = Population.DATE;

    Terminal(TpccPlan plan, int worker, Rng rng) {
        this.plan = plan;
        this.worker = worker;
        this.rng = rng;
        // With fewer workers than warehouses, each serves several. DBx1000 leaves the others idle.
        homes = plan.dbx1000() ? 1 : Math.max(1, (plan.warehouses() - worker + plan.workers() - 1) / plan.workers());
    }

    int homeWarehouse() {
        return worker % plan.warehouses() + plan.workers() * rng.nextInt(homes) + 1;
    }

    /** Any warehouse but {@code home}, if there is one. */
    int remoteWarehouse(int home) {
        return plan.warehouses() == 1 ? home : (home + rng.nextInt(plan.warehouses() - 1)) % plan.warehouses() + 1;
    }

    int district() {
        return rng.between(1, Keys.DISTRICTS);
    }

    boolean chance(int percent) {
        return rng.nextInt(100) < percent;
    }

    /** A date that moves on by a second at each use. */
    long date() {
        return ++clock;
    }

    void show(long result) {
        screen += result;
    }
}
