package baton.cli.results;

import baton.api.Names;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a run measured. Results with equal points are repeats of one another.
 *
 * @param options canonical values of the options that matter, sorted by name, with defaults filled in
 */
public record StoredPoint(
        String mode, String protocol, String workload, String isolation, int threads, Map<String, String> options) {
    private static final Set<String> COMPONENTS = Set.of("simulate", "protocol", "workload", "isolation", "threads");
    private static final Set<String> IGNORED = Set.of(
            "seed", "memory", "pin", "format", "out", "histogram", "history", "dump", "timeline", "stall-timeout");

    /** Where the log goes does not matter, but a durable run is not a repeat of one without a log. */
    private static final String LOG = "log";

    /** The point of a run with these options, spelt as in a result or as a user would type them. */
    public static StoredPoint of(
            String mode, String protocol, String workload, String isolation, int threads, Map<String, String> options) {
        String modeName = Names.canonical(mode);
        String protocolName = Names.canonical(protocol);
        String workloadName = Names.canonical(workload);
        Map<String, String> values = new TreeMap<>();
        options.forEach((name, text) -> values.put(Names.canonical(name), text));
        DeclaredOptions declared =
                DeclaredOptions.of(modeName.equals("simulated"), protocolName, workloadName, threads, values);
        declared.defaults().forEach(values::putIfAbsent);
        values.keySet().removeIf(name -> COMPONENTS.contains(name) || IGNORED.contains(name));
        values.replaceAll((name, text) -> name.equals(LOG) ? "on" : declared.canonical(name, text));
        return new StoredPoint(
                modeName,
                protocolName,
                workloadName,
                Names.canonical(isolation),
                threads,
                Collections.unmodifiableMap(values));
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
