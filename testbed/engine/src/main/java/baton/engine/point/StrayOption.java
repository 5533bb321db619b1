package baton.engine.point;

import baton.api.BadInput;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Workload;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user where an option that does not apply to a point belongs, or what it may have meant. */
final class StrayOption {
    private StrayOption() {}

    static BadInput refusal(Catalog catalog, String name, Protocol protocol, Workload workload, Set<String> known) {
        String workloads = declaring(catalog.workloads(), name, workload);
        String protocols = declaring(catalog.protocols(), name, protocol);
        if (!workloads.isEmpty()) {
            return new BadInput("--" + name + " is an option of workload " + workloads + ", not of " + workload.name());
        }
        if (!protocols.isEmpty()) {
            return new BadInput("--" + name + " is an option of protocol " + protocols + ", not of " + protocol.name());
        }
        if (SimulationOptions.ALL.stream().anyMatch(option -> option.name().equals(name))) {
            return new BadInput("--" + name + " applies only with --simulate");
        }
        Set<String> names = new LinkedHashSet<>(known);
        names.addAll(List.of("help", "version"));
        Stream.of(catalog.workloads(), catalog.protocols())
                .flatMap(List::stream)
                .flatMap(plugin -> plugin.options().stream())
                .forEach(option -> names.add(option.name()));
        Stream.concat(OutputOptions.ALL.stream(), SimulationOptions.ALL.stream())
                .forEach(option -> names.add(option.name()));
        if (names.contains(name)) {
            return new BadInput("--" + name + " does not apply here");
        }
        return new BadInput("there is no option --" + name + Nearest.hint(name, names, "--"));
    }

    private static String declaring(List<? extends Plugin> plugins, String name, Plugin chosen) {
        return plugins.stream()
                .filter(plugin -> !plugin.equals(chosen))
                .filter(plugin ->
                        plugin.options().stream().anyMatch(o -> o.name().equals(name)))
                .map(Plugin::name)
                .collect(Collectors.joining(", "));
    }
}
