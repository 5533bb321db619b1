package baton.engine.worker;

import java.util.Locale;

/** Where a worker's time goes. */
public enum Share {
    /** Drawing inputs, and the attempt that commits or rolls back, less its waits. */
    USEFUL,
    /** Aborted attempts, less their waits. */
    WASTED,
    /** Waiting for a row, or for a turn on a CPU. */
    WAIT,
    COMMIT_WAIT,
    BACKOFF,
    /** In an open loop, waiting for an arrival. A result's {@code time} divides the rest. */
    IDLE;

    /** Its key in a result's {@code time}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
