package baton.protocols.common;

import baton.api.Core;

/** Operations on shared words that are made of the core's. */
public final class SharedWords {
    private SharedWords() {}

    /** Sets a word, unless it is already as high. If it writes, it is a full fence. */
    public static void raise(Core core, long word, long value) {
        long current = core.load(word);
        while (current < value && !core.compareAndSet(word, current, value)) {
            current = core.load(word);
        }
    }
}
