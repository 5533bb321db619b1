package baton.engine.point;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Workload;
import java.util.List;
import java.util.ServiceLoader;

/** The protocols and workloads that can be named, and the files of those that are not built in. */
public record Catalog(List<Protocol> protocols, List<Workload> workloads, List<PluginFile> files) {
    public Catalog(List<Protocol> protocols, List<Workload> workloads) {
        this(protocols, workloads, List.of());
    }

    /** Those that service files on the class path declare. */
    public static Catalog builtIn() {
        return new Catalog(services(Protocol.class), services(Workload.class));
    }

    public Protocol protocol(String name) {
        return named(protocols, "protocol", name);
    }

    public Workload workload(String name) {
        return named(workloads, "workload", name);
    }

    public boolean isFromFile(Plugin plugin) {
        return files.stream().anyMatch(file -> file.provided().contains(plugin));
    }

    /** Whether something in a file declares this flag. */
    public boolean fileDeclares(String name) {
        return files.stream()
                .flatMap(file -> file.provided().stream())
                .flatMap(plugin -> plugin.options().stream())
                .anyMatch(option -> option.name().equals(name));
    }

    private static <T> List<T> services(Class<T> service) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    private static <T extends Plugin> T named(List<T> plugins, String kind, String given) {
        String name = Names.canonical(given);
        List<String> names =
                plugins.stream().map(p -> Names.canonical(p.name())).toList();
        if (!names.contains(name)) {
            throw new BadInput("there is no " + kind + " '" + given + "'" + Nearest.hint(name, names, "") + " (known: "
                    + String.join(", ", names) + ")");
        }
        return plugins.get(names.indexOf(name));
    }
}
