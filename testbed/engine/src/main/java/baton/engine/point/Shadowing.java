package baton.engine.point;

import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What plug-ins have taken from Baton at one point. A flag that is newer than 1.0.0 belongs to any plug-in that declares
 * it, and Baton's own option of that name keeps its default.
 */
record Shadowing(Catalog catalog, Protocol protocol, Workload workload) {
    /** Baton's options that have lost their flags, by name. */
    Map<String, Option<?>> options() {
        Stream<Option<?>> ofEngine = Stream.of(RunOptions.ALL, SimulationOptions.ALL, OutputOptions.ALL)
                .flatMap(List::stream)
                .filter(option -> !FirstRelease.hadEngineFlag(option.name()));
        return Stream.concat(ofEngine, Stream.concat(newer("protocol", protocol), newer("workload", workload)))
                .filter(option -> catalog.fileDeclares(option.name()))
                .collect(Collectors.toMap(Option::name, option -> option, (first, later) -> later, TreeMap::new));
    }

    List<Warning> warnings() {
        Stream<String> names = catalog.files().stream()
                .flatMap(file -> file.replacing().stream())
                .filter(plugin -> plugin.equals(protocol) || plugin.equals(workload))
                .map(plugin -> "The plug-in's " + plugin.name() + " runs in place of Baton's own " + plugin.name()
                        + ". Rename it to use both.");
        Stream<String> flags = options().values().stream()
                .map(option -> "A plug-in declares " + option + ", so Baton's own " + option
                        + " keeps its default. Rename the plug-in's to use both.");
        return Stream.concat(names, flags)
                .map(message -> new Warning(Warning.SHADOWED, message))
                .toList();
    }

    private Stream<Option<?>> newer(String kind, Plugin owner) {
        return owner.options().stream()
                .filter(option -> !catalog.isFromFile(owner) && !FirstRelease.had(kind, owner.name(), option.name()));
    }
}
