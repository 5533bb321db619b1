package baton.cli.results;

import baton.api.Names;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

/**
 * What a run measured. Results with equal points are repeats of one another.
 *
 * @param options canonical values of the options that matter, sorted by name, with defaults filled in
 */
public record StoredPoint(
        String mode, String protocol, String workload, String isolation, int threads, Map<String, String> options) {
    /**
     * Among the options, this says which of the protocol and the workload came from a plug-in. Where the file lay does not
     * matter, and {@link PluginVersions} has what it held.
     */
    public static final String PLUGIN = "plugin";

    /** Among the options, a machine's file stands as its name and a digest of what it described, wherever it lay. */
    static final String MACHINE = "machine";

    /** The field of {@code sweep} that marks a tuned run. */
    public static final String TUNING_SEED = "tuning_seed";

    /** The options that say how to back off. */
    public static final List<String> BACKOFF = List.of(RunOptions.BACKOFF.name(), RunOptions.BACKOFF_MAX.name());

    private static final Set<String> COMPONENTS = Set.of("simulate", "protocol", "workload", "isolation", "threads");
    private static final Set<String> IGNORED = Set.of(
            "seed", "memory", "pin", "format", "out", "histogram", "history", "dump", "timeline", "stall-timeout");

    /** Where the log goes does not matter, but a durable run is not a repeat of one without a log. */
    private static final String LOG = "log";

    /** The point of a result, or of the fields that a run's result will begin with. */
    public static StoredPoint of(JsonNode result) {
        String modeName = Names.canonical(result.path("mode").asText());
        String protocolName = Names.canonical(result.path("protocol").asText());
        String workloadName = Names.canonical(result.path("workload").asText());
        String isolation = result.path("isolation").asText();
        int threads = result.path("threads").asInt();
        Map<String, String> values = new TreeMap<>();
        result.path("options")
                .propertyStream()
                .filter(option -> !option.getValue().isNull())
                .forEach(option -> values.put(
                        Names.canonical(option.getKey()), option.getValue().asText()));
        Set<String> fromPlugins = PluginVersions.of(result).byPart().keySet();
        values.compute(PLUGIN, (name, paths) -> fromPlugins.isEmpty() ? null : String.join(",", fromPlugins));
        DeclaredOptions declared =
                DeclaredOptions.of(modeName.equals("simulated"), protocolName, workloadName, threads, values);
        declared.defaults().forEach(values::putIfAbsent);
        values.keySet().removeIf(name -> COMPONENTS.contains(name) || IGNORED.contains(name));
        values.replaceAll((name, text) -> name.equals(LOG) ? "on" : declared.canonical(name, text));
        values.computeIfPresent(MACHINE, (name, text) -> machine(text, result.at("/simulation/hardware")));
        return new StoredPoint(
                modeName,
                protocolName,
                workloadName,
                Names.canonical(isolation),
                threads,
                Collections.unmodifiableMap(values));
    }

    /** The same, except that a run of {@code sweep --tune} is of its point at the best back-off, whichever that was. */
    public static StoredPoint ofSweep(JsonNode result) {
        StoredPoint point = of(result);
        if (!result.path("sweep").has(TUNING_SEED)) {
            return point;
        }
        Map<String, String> options = new TreeMap<>(point.options);
        BACKOFF.forEach(name -> options.put(name, "tuned"));
        return new StoredPoint(point.mode, point.protocol, point.workload, point.isolation, point.threads, options);
    }

    private static String machine(String given, JsonNode described) {
        if (SimulationOptions.MACHINES.contains(given) || !described.isObject()) {
            return given;
        }
        UUID digest = UUID.nameUUIDFromBytes(described.toString().getBytes(StandardCharsets.UTF_8));
        return given.replaceFirst(".*[/\\\\]", "") + "@" + digest.toString().substring(0, 6);
    }

    public boolean simulated() {
        return mode.equals("simulated");
    }

    /** Whether an option has its default, which may follow from the threads or the round trip. */
    public boolean isDefault(String name) {
        return DeclaredOptions.of(simulated(), protocol, workload, threads, options)
                .isDefault(name, options.getOrDefault(name, ""));
    }

    /** All but the options, such as {@code silo ycsb serializable threads=2 native}. */
    public String describe() {
        return protocol + " " + workload + " " + isolation + " threads=" + threads + " " + mode;
    }
}
