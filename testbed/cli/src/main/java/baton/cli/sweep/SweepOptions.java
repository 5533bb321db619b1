package baton.cli.sweep;

import baton.api.Option;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.List;
import java.util.stream.Stream;

/** The options that a sweep adds to those of a point, and what it must know about the latter. */
final class SweepOptions {
    static final Option<String> TITLE = Option.text("title", "The heading of the sweep in a report.");
    static final Option<String> LABEL = Option.text("label", "Text that tells these points from others in a report.");
    static final Option<Long> REPEAT =
            Option.integer("repeat", 1, 1, Grid.MAX_RUNS, "Runs of each point, with successive seeds. Default: 1.");
    static final Option<Long> JOBS =
            Option.integer("jobs", 1, 1, 1024, "Simulated points to run at once. They share --memory. Default: 1.");
    static final Option<Long> POINT_TIMEOUT = Option.duration(
                    "point-timeout",
                    "0",
                    "Kill a run after this much real time. Default: an hour, and twice a native warm-up and window.")
            .withDefault(null);

    static final List<Option<?>> ALL = List.of(TITLE, LABEL, REPEAT, JOBS, POINT_TIMEOUT);

    /** Those that have one value for the whole sweep. */
    static final List<String> SINGLE = names(
            TITLE,
            REPEAT,
            JOBS,
            POINT_TIMEOUT,
            OutputOptions.OUT,
            OutputOptions.FORMAT,
            RunOptions.SIMULATE,
            RunOptions.PLUGIN);

    static final List<String> FILES_OF_A_RUN =
            names(RunOptions.HISTORY, OutputOptions.HISTOGRAM, OutputOptions.SUMMARY);
    static final List<String> DIRECTORIES_OF_A_RUN = names(RunOptions.DUMP, RunOptions.LOG);

    private SweepOptions() {}

    static boolean isOutputOfARun(String name) {
        return FILES_OF_A_RUN.contains(name) || DIRECTORIES_OF_A_RUN.contains(name);
    }

    /** A plug-in's option is a path if it is named like {@code ycsb-file}. */
    static boolean isPath(String name, String text) {
        return isOutputOfARun(name)
                || (name.equals(SimulationOptions.MACHINE.name()) && text.matches("(?i).*\\.toml"))
                || names(OutputOptions.OUT, RunOptions.PLUGIN).contains(name)
                || name.endsWith("-file");
    }

    private static List<String> names(Option<?>... options) {
        return Stream.of(options).map(Option::name).toList();
    }
}
