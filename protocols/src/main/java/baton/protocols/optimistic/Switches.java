package baton.protocols.optimistic;

import baton.api.Option;
import baton.api.Settings;
import java.util.List;

/** The two refinements of an optimistic commit that TicToc's paper describes, and DBx1000 gives Silo too. */
public record Switches(boolean noWait, boolean preemptiveAbort) {
    /** The options, with both switches on or both off by default. */
    public static List<Option<?>> options(boolean on) {
        return List.of(noWaitOption(on), preemptiveAbortOption(on));
    }

    public static Switches of(Settings settings, boolean on) {
        return new Switches(settings.get(noWaitOption(on)), settings.get(preemptiveAbortOption(on)));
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
