package baton.engine.conform;

import baton.engine.stepping.Primitive;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Gives the workers a statement each in a fixed order, skipping those who wait. Afterwards they take turns. */
final class StatementOrder implements TrialScheduler {
    private final Deque<Integer> order;
    private final BitSet started = new BitSet();

    StatementOrder(List<Integer> order) {
        this.order = new ArrayDeque<>(order);
    }

    @Override
    public boolean stopsAt(TrialWorker running, Primitive primitive) {
        return false;
    }

    /** A worker's first turn takes it through its first statement. */
    @Override
    public boolean stopsAtStatement(TrialWorker running) {
        boolean hadTurn = started.get(running.worker());
        started.set(running.worker());
        if (!hadTurn || order.isEmpty()) {
            return false;
        }
        boolean goesOn = order.element() == running.worker();
        if (goesOn) {
            order.remove();
        }
        return !goesOn;
    }

    @Override
    public int next(List<TrialWorker> players, int last) {
        while (!order.isEmpty()) {
            int worker = order.remove();
            if (players.get(worker).isReady()) {
                return worker;
            }
        }
        return TrialScheduler.nextInTurn(players, last);
    }
}
