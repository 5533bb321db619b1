package baton.engine.worker;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Where workers run: on real threads, or in virtual time. */
public interface Machine {
    /**
     * Prepares every worker, runs them all until they finish, and adds to the result what only this machine knows.
     * Clocks start at 0 once all are prepared.
     *
     * @throws Stalled if nothing finishes for too long
     */
    void run(Workers workers, ObjectNode result);

    /** The CPUs that rows are loaded on, so that their pages land on the workers' NUMA nodes; or none, for any CPU. */
    default List<Integer> loaderCpus() {
        return List.of();
    }
}
