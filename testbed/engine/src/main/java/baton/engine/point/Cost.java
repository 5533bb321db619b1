package baton.engine.point;

import baton.api.Durations;
import baton.api.Names;
import baton.api.Option;

/** What takes virtual time, the same under every protocol. Each is an option, in whole nanoseconds. */
public enum Cost {
    STATEMENT("60ns", 1, "A statement or a commit: the procedure's own work and the engine's."),
    LOOKUP("10ns", 0, "Finding a row by its key."),
    INSERT("460ns", 0, "Adding a row to the indexes, beyond the look-up."),
    COPY("430ns", 0, "Copying 1,000 bytes of a row from memory. It is a sixth once they are cached."),
    WORD("4ns", 1, "A load or store of a shared word, with the protocol's work around it."),
    ATOMIC("6ns", 1, "A compare-and-set, an atomic add, a fence, or taking a free latch."),
    TRANSFER("45ns", 0, "Moving a cache line from another core, at any distance."),
    VISIT("45ns", 0, "The same for an ordinary object, such as a queue entry."),
    WAKE("45ns", 0, "From the end of a wait until the waiter runs.");

    /** The bytes that {@link #COPY} is the cost of. */
    public static final int COPY_BYTES = 1000;

    private static final long MOST_NANOS = 1_000_000_000;

    @SuppressWarnings("ImmutableEnumChecker") // An option never changes.
    private final Option<Long> option;

    private final long least;

    /** Some costs cannot be 0, or a worker could loop without its clock moving. */
    Cost(String defaultText, long least, String description) {
        this.least = least;
        option = Option.of("cost-" + Names.canonical(name()), defaultText, description, this::parse, Durations::format);
    }

    public Option<Long> option() {
        return option;
    }

    public long defaultNanos() {
        return option.parse(String.valueOf(option.defaultText()));
    }

    /** Returns nanoseconds, or throws {@link IllegalArgumentException} with what the text must be. */
    public long parse(String text) {
        long nanos = Durations.parse(text);
        if (nanos < least || nanos > MOST_NANOS) {
            throw new IllegalArgumentException("from " + least + "ns to 1s, with its unit, such as 40ns");
        }
        return nanos;
    }
}
