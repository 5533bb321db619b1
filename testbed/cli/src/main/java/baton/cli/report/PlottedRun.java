package baton.cli.report;

import baton.api.Names;
import baton.cli.results.DeclaredOptions;
import baton.cli.results.PluginVersions;
import baton.cli.results.StoredPoint;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A result, and everything that sets it apart from others of its experiment. Only runs that agree in all of it, and in
 * their protocol, are averaged.
 *
 * @param conditions what every protocol runs under, such as threads and skew
 * @param variant what tells two lines of one protocol apart: its own options, the user's label, the versions of Baton and
 *     of its plug-in
 */
record PlottedRun(StoredResult result, Map<String, String> conditions, Map<String, String> variant) {
    static final String LABEL = "label";
    static final String VERSION = "version";

    /** What a condition is in a run that does not record it. */
    static final String UNSET = "unset";

    private static final String DEFAULT = "each point's default";

    /** The runs of one experiment. */
    static List<PlottedRun> of(List<StoredResult> results) {
        List<StoredResult> measured =
                results.stream().filter(PlottedRun::isMeasured).toList();
        Set<String> own = protocolOptions(measured.isEmpty() ? results : measured);
        Map<StoredResult, PlottedRun> runs = new LinkedHashMap<>();
        results.forEach(result -> runs.put(result, of(result, own)));
        foldDerivedDefaults(measured.stream().map(runs::get).toList());
        Peers peers = new Peers(measured.stream().map(runs::get).toList());
        List<PlottedRun> all = runs.values().stream()
                .map(run -> isMeasured(run.result) ? run : run.completedFrom(peers))
                .toList();
        if (versionsCompete(all)) {
            all.forEach(run -> run.variant.put(VERSION, run.version()));
        }
        return all;
    }

    /** The options that the sweep of a result varied, the x axis first. */
    static List<String> sweepAxes(StoredResult result) {
        List<String> axes = new ArrayList<>();
        result.json().path("sweep").path("axes").forEach(axis -> axes.add(Names.canonical(axis.asText())));
        return axes;
    }

    String protocol() {
        return result.point().protocol();
    }

    String version() {
        return result.json().path(VERSION).asText("unknown");
    }

    String condition(String name) {
        return conditions.getOrDefault(name, UNSET);
    }

    private static boolean isMeasured(StoredResult result) {
        return result.status() != StoredResult.Status.FAILED;
    }

    private static PlottedRun of(StoredResult result, Set<String> own) {
        Map<String, String> conditions = new TreeMap<>();
        Map<String, String> variant = new TreeMap<>();
        StoredPoint.ofSweep(result.json())
                .options()
                .forEach((name, value) -> (own.contains(name) ? variant : conditions).put(name, value));
        conditions.remove(StoredPoint.PLUGIN);
        variant.remove(StoredPoint.PLUGIN);
        PluginVersions plugins = result.plugins();
        plugins.label(PluginVersions.PROTOCOL).ifPresent(version -> variant.put(StoredPoint.PLUGIN, version));
        plugins.label(PluginVersions.WORKLOAD).ifPresent(version -> conditions.put(StoredPoint.PLUGIN, version));
        conditions.put("threads", Integer.toString(result.point().threads()));
        conditions.put("isolation", result.point().isolation());
        result.machine().ifPresent(machine -> conditions.put("machine", machine));

        // A point's identity leaves these out, but they move the figures.
        Map<String, String> recorded = result.options();
        if (recorded.containsKey("history")) {
            conditions.put("history", "on");
        }
        if (!result.point().simulated()) {
            conditions.put("pin", "off".equals(recorded.get("pin")) ? "off" : "on");
        }
        for (String axis : List.of("pin", "memory")) {
            if (sweepAxes(result).contains(axis)) {
                conditions.put(axis, recorded.getOrDefault(axis, UNSET));
            }
        }
        JsonNode label = result.json().path("sweep").path(LABEL);
        if (label.isTextual()) {
            variant.put(LABEL, label.asText());
        }
        return new PlottedRun(result, conditions, variant);
    }

    /** The options that protocols declare. A plug-in's are those that no other protocol records. */
    private static Set<String> protocolOptions(List<StoredResult> results) {
        Map<String, Set<String>> recordedBy = new HashMap<>();
        Set<String> protocols = new HashSet<>();
        for (StoredResult result : results) {
            protocols.add(result.point().protocol());
            for (String name : result.point().options().keySet()) {
                recordedBy
                        .computeIfAbsent(name, key -> new HashSet<>())
                        .add(result.point().protocol());
            }
        }
        return recordedBy.entrySet().stream()
                .filter(option -> DeclaredOptions.belongsToProtocol(option.getKey())
                        || (!DeclaredOptions.belongsToEngineOrWorkload(option.getKey())
                                && !option.getValue().equals(protocols)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** An option that varies only because its default does, as the simulated window with threads, is no axis. */
    private static void foldDerivedDefaults(List<PlottedRun> runs) {
        for (String name : runs.isEmpty()
                ? Set.<String>of()
                : Set.copyOf(runs.get(0).conditions.keySet())) {
            if (runs.stream().map(run -> run.condition(name)).distinct().count() > 1
                    && runs.stream().allMatch(run -> run.result.point().isDefault(name))) {
                runs.forEach(run -> run.conditions.put(name, DEFAULT));
            }
        }
    }

    private List<?> cell() {
        return List.of(protocol(), conditions, variant);
    }

    /** A failed run records no machine and only the options that it was given. The rest come from its nearest peer. */
    private PlottedRun completedFrom(Peers peers) {
        Map<String, String> completed = new TreeMap<>(peers.nearest(conditions).orElse(conditions));
        Set<String> given = new HashSet<>(result.options().keySet());
        given.addAll(List.of("threads", "isolation"));
        conditions.forEach((name, value) -> {
            if (given.contains(name) && !DEFAULT.equals(completed.get(name))) {
                completed.put(name, value);
            }
        });
        return new PlottedRun(result, completed, variant);
    }

    /** Whether two versions of Baton measured the same point. */
    private static boolean versionsCompete(List<PlottedRun> runs) {
        Map<List<?>, String> versions = new HashMap<>();
        return runs.stream()
                .filter(run -> isMeasured(run.result))
                .anyMatch(run -> !versions.computeIfAbsent(run.cell(), cell -> run.version())
                        .equals(run.version()));
    }
}
