package baton.api;

/** One worker's part of a protocol's own count. The engine forgets the warm-up, and adds up the workers' parts. */
@FunctionalInterface
public interface Counter {
    /** The amount must not be negative. */
    void add(long amount);
}
