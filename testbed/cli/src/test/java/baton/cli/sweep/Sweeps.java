package baton.cli.sweep;

import baton.cli.Main;
import baton.cli.point.Flags;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ways into a sweep for its tests. */
final class Sweeps {
    /** A point that takes no longer than its JVM's start. */
    static final List<String> TINY = List.of(
            "--workload=hotspot", "--reads=2", "--threads=2", "--memory=128m", "--simulate", "--transactions=50");

    record Ended(int exit, String out, String err) {}

    private Sweeps() {}

    static Ended run(List<String> first, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<String> arguments = Stream.of(List.of("sweep"), first, List.of(more))
                .flatMap(List::stream)
                .toList();
        int exit = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Ended(exit, out.toString(), err.toString());
    }

    static SweepPlan plan(Config config, String... flags) {
        return new SweepPlan(new Request(config, Flags.parse(List.of(flags)).options()), false);
    }

    /** Each run as the values of these options, with {@code -} for one that it lacks. */
    static List<String> runs(SweepPlan plan, String names) {
        return plan.trials(Shard.WHOLE).stream()
                .map(trial -> Stream.of(names.split(" "))
                        .map(name -> trial.options().getOrDefault(name, "-"))
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
