package baton.protocols.script;

import baton.api.Client;
import baton.api.Outcome;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.ProcedureFault;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One attempt whose statements arrive one at a time. Its fiber sleeps while it has none. */
final class ScriptedProcedure implements Client {
    /** {@code last} marks the step after which the procedure returns; it is done when the attempt's outcome stands. */
    private record Order(Step step, BiConsumer<Transaction, Step> action, boolean last) {}

    private final ScriptedCore core;
    private final AttemptRunner attempts;
    private final Deque<Order> orders = new ArrayDeque<>();
    private boolean idle;
    private @Nullable Outcome outcome;
    private @Nullable ProcedureFault fault;

    ScriptedProcedure(ScriptedCore core, AttemptRunner attempts) {
        this.core = core;
        this.attempts = attempts;
    }

    /** The body of the fiber. */
    void run() {
        try {
            outcome = attempts.run(this, core.now());
        } catch (ProcedureFault failure) {
            fault = failure;
        }
        orders.forEach(this::conclude);
        orders.clear();
    }

    void submit(Step step, BiConsumer<Transaction, Step> action, boolean last) {
        Order order = new Order(step, action, last);
        if (!hasEnded()) {
            orders.add(order);
        } else if (fault != null || isAborted()) {
            conclude(order);
        } else {
            throw new IllegalStateException(step + ", since the transaction has ended");
        }
    }

    boolean hasEnded() {
        return outcome != null || fault != null;
    }

    boolean isAborted() {
        return outcome != null && outcome.isAbort() && outcome != AttemptRunner.ROLLED_BACK;
    }

    /** Whether it has carried out every step so far, and waits for the script. */
    boolean isIdle() {
        return idle && orders.isEmpty();
    }

    @Nullable
    Outcome outcome() {
        return outcome;
    }

    @Nullable
    ProcedureFault fault() {
        return fault;
    }

    @Override
    public int next() {
        return 0;
    }

    @Override
    public void execute(Transaction txn) {
        while (true) {
            while (orders.isEmpty()) {
                idle = true;
                core.block();
                idle = false;
            }
            Order order = orders.element();
            order.action().accept(txn, order.step());
            if (order.last()) {
                return;
            }
            orders.remove().step().finish();
        }
    }

    private void conclude(Order order) {
        if (fault != null) {
            order.step().fail(fault);
        } else if (isAborted()) {
            order.step().abort(Objects.requireNonNull(outcome));
        } else {
            order.step().finish();
        }
    }
}
