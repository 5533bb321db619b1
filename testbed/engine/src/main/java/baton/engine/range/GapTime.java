package baton.engine.range;

import baton.api.Executor;
import baton.engine.core.EngineCore;
import baton.engine.store.Stripes;

/**
 * The latest logical time at which anybody committed having used a stripe's gaps or absent rows. Those have no words
 * that last, so whoever uses them next commits later. It stays 0 under protocols without logical time.
 */
public final class GapTime {
    private GapTime() {}

    public static void follow(EngineCore core, long stripe, Executor<?> executor) {
        long time = of(core, stripe);
        if (time != 0) {
            executor.commitAfter(time);
        }
    }

    static long of(EngineCore core, long stripe) {
        return core.load(stripe + Stripes.TIME);
    }

    static void raise(EngineCore core, long stripe, long time) {
        long word = stripe + Stripes.TIME;
        while (time != 0) {
            long current = core.load(word);
            if (current >= time || core.compareAndSet(word, current, time)) {
                return;
            }
        }
    }
}
