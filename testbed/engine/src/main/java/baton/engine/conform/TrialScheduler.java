package baton.engine.conform;

import baton.engine.stepping.Primitive;
import java.util.List;

/** Decides who runs when, for one trial. */
interface TrialScheduler {
    /** Whether the running worker stops before a primitive. */
    boolean stopsAt(TrialWorker running, Primitive primitive);

    /** Whether the running worker stops before a statement or its commit. */
    boolean stopsAtStatement(TrialWorker running);

    /** The running worker has aborted or is polling, and stops so that others can get on. */
    default void backsOff(TrialWorker running, int aborts) {}

    /**
     * Chooses a worker that {@link TrialWorker#isReady}, of which there is one, or else one that waits and may look at its condition.
     *
     * @param last the worker that has just stopped, or -1
     */
    int next(List<TrialWorker> players, int last);

    /** The first worker after {@code last}, going round, that is ready. */
    static int nextInTurn(List<TrialWorker> players, int last) {
        int worker = last;
        do {
            worker = (worker + 1) % players.size();
        } while (!players.get(worker).isReady());
        return worker;
    }
}
