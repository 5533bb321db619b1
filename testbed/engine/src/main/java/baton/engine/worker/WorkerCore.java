package baton.engine.worker;

import baton.api.Wait;
import baton.engine.core.EngineCore;
import java.util.function.BooleanSupplier;

/** A {@link EngineCore} with what the retry loop asks of it. */
public abstract class WorkerCore extends EngineCore {
    private boolean heldBack;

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

    /** Whether {@link #admit} would make the worker wait for its next turn. */
    public boolean isTurnOver(long now) {
        return false;
    }

    /** Waits for an arrival. It may return sooner, so that the worker can see whether the run has ended. */
    public void idleUntil(long time) {
        pause(time - now());
    }

    /** Waits outside any attempt until the condition holds. As with {@link #await}, someone must wake the worker. */
    final void holdBack(BooleanSupplier condition) {
        heldBack = true;
        await(condition, Wait.ACCESS);
        heldBack = false;
        takeWaited(Wait.ACCESS);
    }

    /** Whether its current wait is for leave to run, and so is back-off. */
    public final boolean isHeldBack() {
        return heldBack;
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
