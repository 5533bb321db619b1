package baton.engine.worker;

import baton.api.Check;
import baton.engine.attempt.ProcedureFault;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One worker's procedures that failed on reads which the protocol called valid. Either the protocol or the procedure
 * has a bug. A missing row or a duplicate key is what a broken protocol usually causes, so it fails a check. An
 * exception is taken for the procedure's own, unless verification shows that the protocol is wrong.
 */
public final class Failures {
    /** Enough for a broken protocol to leave its mark on the state. */
    private static final int EXCEPTIONS_BEFORE_END = 100;

    private final boolean protocolMayBeWrong;
    private long count;
    private int exceptions;
    private @Nullable WorkerFault first;
    private @Nullable WorkerFault firstException;

    /** @param protocolMayBeWrong whether the run has concurrency, and checks that could show it */
    Failures(boolean protocolMayBeWrong) {
        this.protocolMayBeWrong = protocolMayBeWrong;
    }

    /**
     * The check that a run's failures fail, if it had any.
     *
     * @throws WorkerFault for an exception that no other check explains
     */
    public static Optional<Check> judge(Workers workers, List<Check> others) {
        List<Failures> all = workers.all().stream().map(Worker::failures).toList();
        long count = all.stream().mapToLong(failures -> failures.count).sum();
        Optional<WorkerFault> exception = all.stream()
                .map(failures -> failures.firstException)
                .filter(Objects::nonNull)
                .findFirst();
        if (exception.isPresent() && (others.stream().allMatch(Check::ok) || count >= workers.finished())) {
            throw exception.get();
        }
        return all.stream()
                .map(failures -> failures.first)
                .filter(Objects::nonNull)
                .findFirst()
                .map(fault -> new Check(
                        "procedures",
                        false,
                        count + " failed on reads that the protocol let through, and were rolled back; "
                                + fault.getMessage()));
    }

    /**
     * Counts a failure, and returns whether the run should go on.
     *
     * @param report describes it with the transaction's inputs
     */
    boolean survive(ProcedureFault fault, Supplier<WorkerFault> report) {
        if (count++ == 0) {
            first = report.get();
        }
        if (fault.isRefusal()) {
            return true;
        }
        if (firstException == null) {
            firstException = report.get();
        }
        if (!protocolMayBeWrong) {
            throw firstException;
        }
        return ++exceptions < EXCEPTIONS_BEFORE_END;
    }
}
