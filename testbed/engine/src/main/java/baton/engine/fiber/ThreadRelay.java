package baton.engine.fiber;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A relay with a thread for each runner. The one that runs unparks the next, and parks. */
final class ThreadRelay extends Relay {
    private final Course course;
    private final Permit[] turns;
    private final @Nullable Thread[] threads;
    private final Thread starter;
    private volatile int running = NOBODY;

    ThreadRelay(int runners, Course course) {
        this.course = course;
        turns = new Permit[runners];
        Arrays.setAll(turns, runner -> new Permit());
        threads = new Thread[runners];
        starter = daemon("relay", () -> runLeg(course::prepare));
    }

    @Override
    public void start() {
        starter.start();
    }

    @Override
    public void handOver(int next) {
        Permit own = turns[running];
        if (!isClosed()) {
            release(next);
            own.take();
        }
        if (isClosed()) {
            throw new Discarded();
        }
    }

    @Override
    public StackTraceElement[] stack() {
        int runner = running;
        Thread thread = runner == NOBODY ? null : threads[runner];
        return (thread == null ? starter : thread).getStackTrace();
    }

    @Override
    public void close() {
        super.close();
        for (Permit turn : turns) {
            turn.give();
        }
    }

    private void runLeg(IntSupplier leg) {
        try {
            release(leg.getAsInt());
        } catch (Throwable thrown) {
            end(thrown);
        }
    }

    private void release(int next) {
        if (next == NOBODY || isClosed()) {
            end(null);
            return;
        }
        running = next;
        if (threads[next] == null) {
            Thread thread = daemon("worker-" + next, () -> runLeg(() -> course.run(next)));
            threads[next] = thread;
            thread.start();
        } else {
            turns[next].give();
        }
    }
}
