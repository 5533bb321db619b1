package baton.protocols.optimistic;

/** A row's first word: a lock in the lowest bit, and above it whatever the protocol uses to tell versions apart. */
public final class VersionWord {
    private static final long LOCK = 1;

    private VersionWord() {}

    public static boolean isLocked(long word) {
        return (word & LOCK) != 0;
    }

    public static long locked(long word) {
        return word | LOCK;
    }

    public static long unlocked(long word) {
        return word & ~LOCK;
    }
}
