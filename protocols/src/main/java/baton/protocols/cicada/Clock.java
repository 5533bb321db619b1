package baton.protocols.cicada;

import baton.api.Core;
import baton.api.Protocol;

/**
 * One worker's timestamps, which are its own clock and its number, and its part in finding which times have passed.
 *
 * <p>Now and then one worker surveys all. It first publishes its clock as the <i>floor</i>, above which all later
 * timestamps lie; that is what keeps the clocks loosely together. The <i>snapshot</i> is then a time below all running
 * writers, at which read-only transactions read. The <i>horizon</i> is a time below all of those as well.
 */
final class Clock {
    private static final int WORKER_BITS = 12;
    /** Added after an abort, so that the retry is ahead of those that beat it. */
    private static final long BOOST_NANOS = 1_000;
    /** The paper's interval. A survey reads a line of each worker, so with many it comes less often. */
    private static final long SURVEY_NANOS = 10_000;

    private static final long SURVEY_NANOS_A_WORKER = 1_000;

    private static final int FLOOR = 0;
    private static final int SNAPSHOT = 8;
    private static final int HORIZON = 16;
    private static final int NEXT_SURVEY = 24;

    /** In a worker's word, which otherwise has a writer's timestamp, or the complement of a reader's. */
    private static final long IDLE = 0;

    /** The words that all workers read, and the one of each worker. */
    record Shared(long times, long workers, int count) {
        private static final int SPACING = 128;

        static Shared create(Protocol.Setup setup) {
            return new Shared(
                    setup.allocateWords(4),
                    setup.allocateWords(setup.workers() * SPACING / Long.BYTES),
                    setup.workers());
        }

        long wordOf(int worker) {
            return workers + (long) worker * SPACING;
        }
    }

    private final Core core;
    private final Shared shared;
    private final long times;
    private final long own;
    private long nanos;

    Clock(Core core, Shared shared) {
        this.core = core;
        this.shared = shared;
        times = shared.times();
        own = shared.wordOf(core.worker());
    }

    /** Returns a unique timestamp. Either a survey sees it, or this sees that survey's floor. */
    long beginWriter(long now, boolean retry) {
        surveyIfDue(now);
        nanos = Math.max(nanos, now + (retry ? BOOST_NANOS : 0));
        while (true) {
            pass(core.load(times + FLOOR));
            long timestamp = (++nanos << WORKER_BITS) | core.worker();
            core.store(own, timestamp);
            core.fence();
            if (timestamp > core.load(times + FLOOR)) {
                return timestamp;
            }
        }
    }

    /** Returns a time up to which all writers have ended. */
    long beginReader(long now) {
        surveyIfDue(now);
        while (true) {
            long snapshot = core.load(times + SNAPSHOT);
            core.store(own, ~snapshot);
            core.fence();
            if (snapshot == core.load(times + SNAPSHOT)) {
                return snapshot;
            }
        }
    }

    /** Whose a writer's timestamp is. */
    static int workerOf(long timestamp) {
        return (int) timestamp & ((1 << WORKER_BITS) - 1);
    }

    void end() {
        core.store(own, IDLE);
    }

    /** Makes all later timestamps of this worker higher than another's. */
    void pass(long timestamp) {
        nanos = Math.max(nanos, timestamp >>> WORKER_BITS);
    }

    long horizon() {
        return core.load(times + HORIZON);
    }

    private void surveyIfDue(long now) {
        long due = core.load(times + NEXT_SURVEY);
        if (now >= due && core.compareAndSet(times + NEXT_SURVEY, due, Long.MAX_VALUE)) {
            survey(now);
            core.store(times + NEXT_SURVEY, now + Math.max(SURVEY_NANOS, SURVEY_NANOS_A_WORKER * shared.count()));
        }
    }

    /** A reader that this misses has the last snapshot or a later one, so the horizon stays one survey behind. */
    private void survey(long now) {
        long last = core.load(times + SNAPSHOT);
        long floor = Math.max(core.load(times + FLOOR), ((Math.max(nanos, now) + 1) << WORKER_BITS) - 1);
        core.store(times + FLOOR, floor);
        core.fence();
        long snapshot = floor;
        long horizon = last;
        for (int worker = 0; worker < shared.count(); worker++) {
            long running = core.load(shared.wordOf(worker));
            if (running > IDLE) {
                snapshot = Math.min(snapshot, running - 1);
            } else if (running < IDLE) {
                horizon = Math.min(horizon, ~running);
            }
        }
        core.store(times + SNAPSHOT, Math.max(last, snapshot));
        core.store(times + HORIZON, horizon);
    }
}
