package baton.engine.attempt;

import org.jspecify.annotations.Nullable;

/** A procedure failed on a state that its reads proved to be real. */
public final class ProcedureFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProcedureFault(String problem, @Nullable Throwable cause) {
        super(problem, cause, false, cause != null);
    }

    /** Whether a row was missing or a key was taken. Otherwise the procedure threw the cause. */
    public boolean isRefusal() {
        return getCause() == null;
    }
}
