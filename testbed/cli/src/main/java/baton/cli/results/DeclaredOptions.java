package baton.cli.results;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.engine.point.Catalog;
import baton.engine.point.Cost;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options that this build declares for a point, from which an older result gets those that it lacks. */
public final class DeclaredOptions {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,30}(\\.[0-9]{1,30})?([eE][+-]?[0-9]{1,2})?");
    private static final List<String> BASIS = List.of(RunOptions.RTT.name(), RunOptions.TRANSACTIONS.name());
    private static final Catalog CATALOG = Catalog.builtIn();
    private static final Map<Map<String, String>, DeclaredOptions> KNOWN = new ConcurrentHashMap<>();

    private final Map<String, Option<?>> options = new HashMap<>();
    private final Map<String, String> defaults = new HashMap<>();

    private DeclaredOptions(Map<String, String> basis) {
        Optional<Plugin> protocol = named(CATALOG.protocols(), basis.getOrDefault("protocol", ""));
        Optional<Plugin> workload = named(CATALOG.workloads(), basis.getOrDefault("workload", ""));
        Stream.of(RunOptions.ALL, SimulationOptions.when(Boolean.parseBoolean(basis.get("simulate"))))
                .flatMap(List::stream)
                .forEach(option -> options.put(option.name(), option));
        Stream.concat(protocol.stream(), workload.stream())
                .flatMap(plugin -> plugin.options().stream())
                .forEach(option -> options.put(option.name(), option));

        // For a plug-in that this build lacks, the default one stands in, and only the engine's options are kept.
        Map<String, String> given = new HashMap<>(basis);
        given.keySet()
                .removeIf(name -> (name.equals("protocol") && protocol.isEmpty())
                        || (name.equals("workload") && workload.isEmpty()));
        given.putIfAbsent("protocol", CATALOG.protocols().get(0).name());
        given.put("memory", "1g");
        // Another machine than the flat one has costs of its own, and its file need not be here.
        boolean ownCosts = given.remove(StoredPoint.MACHINE) != null;
        try {
            baton.engine.point.Point.resolve(CATALOG, given, note -> {})
                    .options()
                    .forEach((name, value) -> defaults.put(name, value.toString()));
            defaults.keySet().retainAll(options.keySet());
            if (ownCosts) {
                Stream.of(Cost.values())
                        .forEach(cost -> defaults.remove(cost.option().name()));
            }
        } catch (BadInput e) {
            // This build cannot run such a point, so it has no defaults for it. What was recorded still identifies it.
            defaults.clear();
        }
    }

    /** The declarations for a point. Some defaults follow from its other options, as the back-off from the round trip. */
    static DeclaredOptions of(
            boolean simulated, String protocol, String workload, int threads, Map<String, String> given) {
        Map<String, String> basis = new HashMap<>(given);
        basis.keySet().retainAll(BASIS);
        basis.putAll(Map.of(
                "simulate", "" + simulated, "protocol", protocol, "workload", workload, "threads", "" + threads));
        // A plug-in does not get the options of a built-in one whose name it took.
        basis.replaceAll(
                (name, value) -> given.getOrDefault(StoredPoint.PLUGIN, "").contains(name) ? "" : value);
        if (!given.getOrDefault(StoredPoint.MACHINE, SimulationOptions.FLAT).equals(SimulationOptions.FLAT)) {
            basis.put(StoredPoint.MACHINE, "");
        }
        return KNOWN.computeIfAbsent(basis, DeclaredOptions::new);
    }

    /** The protocols of this build, in the order of their service file. */
    public static List<String> protocols() {
        return CATALOG.protocols().stream().map(Plugin::name).toList();
    }

    /** Whether a protocol declares this option, so that it makes a variant of a protocol, not a condition for all. */
    public static boolean belongsToProtocol(String name) {
        return name.equals(Protocol.STARVATION_GUARD.name())
                || (!belongsToEngineOrWorkload(name)
                        && declares(CATALOG.protocols().stream().map(Plugin::options), name));
    }

    public static boolean belongsToEngineOrWorkload(String name) {
        return declares(Stream.of(RunOptions.ALL, SimulationOptions.ALL), name)
                || declares(CATALOG.workloads().stream().map(Plugin::options), name);
    }

    Map<String, String> defaults() {
        return defaults;
    }

    boolean isDefault(String name, String value) {
        String text = defaults.get(name);
        return text != null && !BASIS.contains(name) && canonical(name, text).equals(value);
    }

    /** One spelling for each value, so that {@code 0.50} equals {@code 0.5}, and {@code 5000ms} equals {@code 5s}. */
    String canonical(String name, String text) {
        Option<?> option = options.get(name);
        String recorded = option == null ? text : recorded(option, text);
        return NUMBER.matcher(recorded).matches()
                ? new BigDecimal(recorded).stripTrailingZeros().toPlainString()
                : recorded;
    }

    private static <T> String recorded(Option<T> option, String text) {
        try {
            return option.recorded(option.parse(text)).toString();
        } catch (BadInput e) {
            // Another version may have allowed the value. It still identifies the point.
            return text;
        }
    }

    private static boolean declares(Stream<List<Option<?>>> declarations, String name) {
        return declarations
                .flatMap(List::stream)
                .anyMatch(option -> option.name().equals(name));
    }

    private static Optional<Plugin> named(List<? extends Plugin> plugins, String name) {
        return plugins.stream()
                .filter(plugin -> plugin.name().equals(name))
                .map(Plugin.class::cast)
                .findFirst();
    }
}
