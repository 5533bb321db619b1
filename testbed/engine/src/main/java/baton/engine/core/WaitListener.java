package baton.engine.core;

/** Hears of each wait of one worker, as it ends. */
@FunctionalInterface
public interface WaitListener {
    /** {@code word} is the latch or the word that it waited for, or 0 if it waited for a condition. */
    void waited(long word, long nanos);
}
