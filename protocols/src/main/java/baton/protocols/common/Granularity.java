package baton.protocols.common;

import baton.api.Option;

/** The unit on which transactions conflict. */
public enum Granularity {
    ROW,
    COLUMN;

    /** The option, with this as its default. */
    public Option<Granularity> asDefault() {
        return Option.choice("granularity", this, "What conflicts: row or column.");
    }
}
