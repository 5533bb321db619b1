package baton.engine.fiber;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** A fiber on a pooled platform thread. */
final class ThreadFiber extends Coroutine {
    static final long STACK_BYTES = 512 << 10;

    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "fiber", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private final Permit inside = new Permit();
    private final Permit outside = new Permit();
    private boolean hasThread;

    ThreadFiber(Runnable body) {
        super(body);
    }

    @Override
    void enter() {
        if (hasThread) {
            inside.give();
        } else {
            hasThread = true;
            POOL.execute(() -> {
                runBody();
                outside.give();
            });
        }
        outside.take();
    }

    @Override
    void leave() {
        outside.give();
        inside.take();
    }
}
