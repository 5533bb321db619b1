package baton.protocols.script;

import baton.api.Rng;
import baton.api.Transaction;
import baton.engine.fiber.Fiber;
import baton.engine.stepping.Primitive;
import baton.engine.stepping.SmallTables;
import baton.engine.stepping.SteppedCore;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A core that runs on until it has to wait, or reaches the primitive at which the script stops it. */
final class ScriptedCore extends SteppedCore {
    /** A worker that makes this many primitives within one statement is polling, and counts as blocked. */
    private static final int POLLING = 20_000;

    private final LongSupplier clock;
    private @Nullable Fiber fiber;
    private int untilPause;
    private int streak;
    private boolean paused;
    private boolean stopAtStatement;

    ScriptedCore(int worker, List<ScriptedCore> peers, LongSupplier clock) {
        super(worker, peers, new Rng(0, worker));
        this.clock = clock;
    }

    void start(Runnable body) {
        discard();
        fiber = Fiber.create(body);
    }

    void resume() {
        streak = 0;
        Fiber running = Objects.requireNonNull(fiber);
        if (running.resume()) {
            fiber = null;
        }
    }

    void discard() {
        if (fiber != null) {
            fiber.discard();
            fiber = null;
        }
    }

    boolean isPolling() {
        return streak >= POLLING;
    }

    boolean isPaused() {
        return paused;
    }

    void pauseBefore(int primitive) {
        untilPause = primitive;
    }

    void unpause() {
        paused = false;
    }

    /**
     * Hands the open delta to the protocol. The engine does so as the next statement leaves the client, so this starts
     * one and takes it back before it arrives.
     */
    void publishDelta(Transaction txn) {
        stopAtStatement = true;
        try {
            txn.find(SmallTables.ITEMS, 0, 0);
        } catch (TakenBack expected) {
            return;
        } finally {
            stopAtStatement = false;
        }
        throw new IllegalStateException("a statement did not pass through Processor.statement");
    }

    @Override
    public void statement() {
        streak = 0;
        if (stopAtStatement) {
            throw new TakenBack();
        }
    }

    @Override
    public long now() {
        return clock.getAsLong();
    }

    @Override
    protected void before(Primitive primitive) {
        if (fiber == null) {
            return;
        }
        paused = untilPause > 0 && --untilPause == 0;
        if (paused || ++streak >= POLLING) {
            block();
        }
    }

    @Override
    protected void block() {
        Objects.requireNonNull(fiber, "a protocol waits while it creates an executor")
                .suspend();
    }

    private static final class TakenBack extends RuntimeException {
        private static final long serialVersionUID = 1;

        TakenBack() {
            super(null, null, false, false);
        }
    }
}
