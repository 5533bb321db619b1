package baton.protocols.silo;

import baton.api.Core;

/** The global epoch. It is written once a period, so every core keeps it in its cache. */
public final class Epoch {
    public static final long PERIOD_NANOS = 40_000_000;

    private final long word;

    public Epoch(long word) {
        this.word = word;
    }

    /** Reads the epoch, first advancing it if it lags behind {@code time}. */
    long read(Core core, long time) {
        long due = time / PERIOD_NANOS;
        long epoch = core.load(word);
        while (epoch < due) {
            core.compareAndSet(word, epoch, due);
            epoch = core.load(word);
        }
        return epoch;
    }
}
