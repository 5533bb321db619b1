package baton.engine.worker;

import baton.api.Wait;
import baton.engine.core.EngineCore;

/** A {@link EngineCore} with what the retry loop asks of it. */
public abstract class WorkerCore extends EngineCore {
    protected WorkerCore(int worker) {
        super(worker);
    }

    /**
     * A transaction has its inputs, and is about to begin. Returns when it may, which is {@code now} unless workers
     * take turns.
     */
    public long admit(long now) {
        return now;
    }

    /** An attempt of a transaction of this type ran from {@code start} until now. */
    public void attempted(int type, long start, boolean useful) {}

    /** The heap that this worker has allocated so far, or 0 where that means nothing. */
    public long allocatedBytes() {
        return 0;
    }

    public final void waitedForLog(long nanos) {
        addWaited(Wait.COMMIT, nanos);
    }
}
