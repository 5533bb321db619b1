package baton.engine.worker;

import org.jspecify.annotations.Nullable;

/** A procedure or a protocol threw. The message gives the transaction's inputs, and the cause its stack. */
public final class WorkerFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    WorkerFault(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
