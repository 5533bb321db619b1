package baton.protocols.optimistic;

import baton.api.Option;
import baton.api.Settings;
import baton.api.Table;
import baton.protocols.common.Granularity;
import java.util.List;

/**
 * The two refinements of an optimistic commit that TicToc's paper describes, and DBx1000 gives Silo too; and whether it
 * validates by column.
 */
public record Switches(boolean noWait, boolean preemptiveAbort, boolean byColumn) {
    /** Silo as published. */
    public static final Switches NONE = new Switches(false, false, false);

    private static final Option<Granularity> GRANULARITY = Granularity.ROW.asDefault();

    /** For {@link baton.api.Protocol#columnWords}. */
    public static int columnWords(Table table, Settings settings) {
        return settings.get(GRANULARITY) == Granularity.COLUMN ? ColumnVersions.words(table) : 0;
    }

    /** The options, with both switches on or both off by default. */
    public static List<Option<?>> options(boolean on) {
        return List.of(noWaitOption(on), preemptiveAbortOption(on), GRANULARITY);
    }

    public static Switches of(Settings settings, boolean on) {
        return new Switches(
                settings.get(noWaitOption(on)),
                settings.get(preemptiveAbortOption(on)),
                settings.get(GRANULARITY) == Granularity.COLUMN);
    }

    private static Option<Boolean> noWaitOption(boolean on) {
        return Option.toggle(
                "no-wait-locking", on, "A commit that finds a row locked lets go of its other locks first: on, off.");
    }

    private static Option<Boolean> preemptiveAbortOption(boolean on) {
        return Option.toggle(
                "preemptive-abort", on, "A commit that is bound to fail aborts before it takes any lock: on, off.");
    }
}
