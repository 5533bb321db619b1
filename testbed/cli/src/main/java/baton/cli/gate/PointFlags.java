package baton.cli.gate;

import baton.api.BadInput;
import baton.api.Settings;
import baton.cli.point.Flags;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The flags of one point, by option name.  */
record PointFlags(Map<String, String> values) {
    private static final int MAX_POINTS = 1000;
    private static final Set<String> COMMA_IS_TEXT = Set.of("mix", "operations", "pin", "plugin", "ycsb-file");
    private static final Set<String> OUTPUTS = Set.of("out", "histogram", "history", "dump", "log");

    /** Many short runs tell more than a few long ones, because most of the noise is between one JVM and the next. */
    private static final Map<String, String> SHORT_RUN = Map.of("warmup", "1s", "duration", "500ms");

    /** Every combination of the comma-separated values among {@code arguments}. */
    static List<PointFlags> expand(List<String> arguments) {
        List<Map<String, String>> points = List.of(Map.of());
        for (Map.Entry<String, String> flag : parse(arguments).entrySet()) {
            List<String> choices = choices(flag.getKey(), flag.getValue());
            if ((long) points.size() * choices.size() > MAX_POINTS) {
                throw new BadInput("these lists give more than " + MAX_POINTS + " points; shorten them");
            }
            points = points.stream()
                    .flatMap(point -> choices.stream().map(choice -> with(point, flag.getKey(), choice)))
                    .toList();
        }
        return points.stream().map(PointFlags::new).toList();
    }

    /** Finds a mistake in any point now, and not after minutes of building and running. */
    static void check(List<PointFlags> points) {
        Catalog catalog = Plugins.of(points.get(0).values);
        points.forEach(point -> Point.resolve(catalog, point.values, note -> {}));
    }

    String name() {
        return values.isEmpty() ? "the default point" : String.join(" ", Flags.arguments(values));
    }

    /** The flags of both runs of a pair. Each pair has a seed of its own, so that no verdict rests on one input. */
    List<String> forPair(int pair) {
        Settings settings = new Settings(values);
        long seed = settings.get(RunOptions.SEED);
        Map<String, String> all = with(values, "seed", Long.toString(seed + pair));
        if (!settings.get(RunOptions.SIMULATE) && !values.containsKey("transactions")) {
            SHORT_RUN.forEach(all::putIfAbsent);
        }
        return Flags.arguments(all);
    }

    private static Map<String, String> parse(List<String> arguments) {
        Flags flags = Flags.parse(arguments);
        if (!flags.operands().isEmpty()) {
            throw new BadInput(
                    "unexpected " + flags.operands().get(0) + "; give a point as flags, such as --threads=2");
        }
        for (String name : flags.options().keySet()) {
            if (OUTPUTS.contains(name)) {
                throw new BadInput("gate does not take --" + name + "; it writes --markdown and --junit");
            }
        }
        return Flags.withImpliedWorkload(flags.options());
    }

    private static List<String> choices(String name, String value) {
        if (value.isEmpty() || COMMA_IS_TEXT.contains(name)) {
            return List.of(value);
        }
        List<String> choices = Arrays.stream(value.split(",", -1))
                .map(String::strip)
                .distinct()
                .toList();
        if (choices.contains("")) {
            throw new BadInput("--" + name + "=" + value + " has an empty item; remove the stray comma");
        }
        return choices;
    }

    private static Map<String, String> with(Map<String, String> values, String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return more;
    }
}
