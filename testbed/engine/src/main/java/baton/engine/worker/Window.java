package baton.engine.worker;

import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import org.jspecify.annotations.Nullable;

/** The measured window, on the workers' clock. Workers only read it, except once as it opens. */
public final class Window {
    static final long NEVER = Long.MAX_VALUE;
    /** A window that is kept shut moves on by one part in this many of the longest time that it may be. */
    static final int HOLDS = 32;

    private volatile long opensAt;
    private volatile long closesAt;
    private volatile boolean opened;
    /** Until this time the window moves on whenever it is due. */
    private long shutUntil;

    private volatile @Nullable String endedEarly;

    public Window(long opensAt, long closesAt) {
        this.opensAt = opensAt;
        this.closesAt = closesAt;
    }

    /** The window that a point asks for. */
    public static Window of(Point point) {
        long warmup = point.get(RunOptions.WARMUP);
        boolean timed = point.options().containsKey(RunOptions.DURATION.name());
        return new Window(warmup, timed ? warmup + point.get(RunOptions.DURATION) : NEVER);
    }

    public long opensAt() {
        return opensAt;
    }

    /** {@link Long#MAX_VALUE} while a count of transactions alone decides. */
    public long closesAt() {
        return closesAt;
    }

    /** Ends the run now, unless it has already ended. */
    public synchronized void closeEarly(long now, String why) {
        if (now < closesAt) {
            endedEarly = why;
            closesAt = opened ? Math.max(now, opensAt) : now;
        }
    }

    /** Moves the whole window so that it opens no earlier than this. False if it is too late for that. */
    public synchronized boolean holdUntil(long time) {
        if (opened || endedEarly != null) {
            return false;
        }
        long delay = Math.max(0, time - opensAt);
        closesAt = closesAt == NEVER ? NEVER : closesAt + delay;
        opensAt += delay;
        return true;
    }

    /** Keeps the window from opening before this time, unless a later call with 0 lifts that. */
    synchronized void keepShutUntil(long time) {
        shutUntil = time;
    }

    /** Whether the window has opened by {@code now}. It never does if the run ended during its warm-up. */
    public synchronized boolean open(long now) {
        if (now >= opensAt && now < shutUntil) {
            holdUntil(Math.min(shutUntil, now + 1 + shutUntil / HOLDS));
        }
        opened = opened || (now >= opensAt && closesAt >= opensAt);
        return opened && now >= opensAt;
    }

    public boolean hasOpened() {
        return opened;
    }

    public @Nullable String endedEarly() {
        return endedEarly;
    }
}
