package baton.cli.gate;

import baton.api.BadInput;
import baton.api.Plugin;
import baton.api.Settings;
import baton.cli.point.Flags;
import baton.cli.sweep.Vocabulary;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The flags of one point, by option name. */
record PointFlags(Map<String, String> values, boolean simulated) {
    private static final int MAX_POINTS = 1000;
    private static final Set<String> OUTPUTS = Set.of("out", "histogram", "history", "dump", "log");

    /** Many short runs tell more than a few long ones, because most of the noise is between one JVM and the next. */
    private static final Map<String, String> SHORT_RUN = Map.of("warmup", "1s", "duration", "500ms");

    /** Every combination of the lists among {@code arguments}. A mistake shows now, not after minutes of building. */
    static List<PointFlags> expand(List<String> arguments) {
        return expand(arguments, Plugins.of(parse(arguments)));
    }

    static List<PointFlags> expand(List<String> arguments, Catalog catalog) {
        List<Map<String, String>> points = List.of(Map.of());
        Map<String, String> flags = parse(arguments);

        Vocabulary vocabulary = new Vocabulary(catalog);
        for (Map.Entry<String, String> flag : flags.entrySet()) {
            List<String> choices = vocabulary.list(flag.getKey(), flag.getValue()).stream()
                    .distinct()
                    .toList();
            if ((long) points.size() * choices.size() > MAX_POINTS) {
                throw new BadInput("these lists give more than " + MAX_POINTS + " points; shorten them");
            }
            points = points.stream()
                    .flatMap(point -> choices.stream().map(choice -> with(point, flag.getKey(), choice)))
                    .toList();
        }
        return points.stream()
                .map(point -> new PointFlags(
                        point, Point.resolve(catalog, point, note -> {}).get(RunOptions.SIMULATE)))
                .toList();
    }

    /** Where the arguments name no protocol, or no workload, adds all those that the plug-ins provide. */
    static List<String> aimedAtPlugins(List<String> arguments, Catalog catalog) {
        Map<String, String> flags = new LinkedHashMap<>(parse(arguments));
        flags.computeIfAbsent(RunOptions.PROTOCOL.name(), name -> fromFiles(catalog.protocols(), catalog));
        flags.computeIfAbsent(RunOptions.WORKLOAD.name(), name -> fromFiles(catalog.workloads(), catalog));
        return Flags.arguments(flags);
    }

    boolean usesPlugin(Catalog catalog) {
        Settings settings = new Settings(values);
        return catalog.isFromFile(catalog.protocol(settings.get(RunOptions.PROTOCOL)))
                || catalog.isFromFile(catalog.workload(settings.get(RunOptions.WORKLOAD)));
    }

    static List<Path> plugins(List<String> arguments) {
        return new Settings(parse(arguments))
                .find(RunOptions.PLUGIN)
                .map(Plugins::paths)
                .orElse(List.of());
    }

    String name() {
        return values.isEmpty() ? "the default point" : String.join(" ", Flags.arguments(values));
    }

    /** The flags of both runs of a pair. Each pair has a seed of its own, so that no verdict rests on one input. */
    List<String> forPair(int pair) {
        Settings settings = new Settings(values);
        long seed = settings.get(RunOptions.SEED);
        Map<String, String> all = with(values, "seed", Long.toString(seed + pair));
        if (!simulated && !values.containsKey("transactions")) {
            SHORT_RUN.forEach(all::putIfAbsent);
        }
        return Flags.arguments(all);
    }

    private static @Nullable String fromFiles(List<? extends Plugin> offered, Catalog catalog) {
        List<String> names =
                offered.stream().filter(catalog::isFromFile).map(Plugin::name).toList();
        return names.isEmpty() ? null : String.join(",", names);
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

    private static Map<String, String> with(Map<String, String> values, String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return more;
    }
}
