package baton.engine.plugin;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Workload;
import baton.engine.host.Writable;
import baton.engine.point.Catalog;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds the protocols and workloads of {@code --plugin} files to the built-in ones. */
public final class Plugins {
    /** The name of every plug-in's class loader, which marks its frames in a stack trace. */
    static final String LOADER = "plugin";

    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    private Plugins() {}

    /** The catalog for a point's option texts, in which several plug-ins are joined by commas. */
    public static Catalog of(Map<String, String> options) {
        return load(new Settings(options)
                .find(RunOptions.PLUGIN)
                .map(Plugins::paths)
                .orElse(List.of()));
    }

    /**
     * The built-in catalog, and what these {@code .java} files and jars hold.
     *
     * @throws BadInput if a file is missing, does not compile, holds nothing, or uses a name that is taken
     */
    public static Catalog load(List<Path> files) {
        Catalog builtIn = Catalog.builtIn();
        List<Protocol> protocols = new ArrayList<>(builtIn.protocols());
        List<Workload> workloads = new ArrayList<>(builtIn.workloads());
        for (Path file : files.stream().distinct().toList()) {
            for (Class<? extends Plugin> type : classesIn(file)) {
                Plugin plugin = create(file, type);
                if (plugin instanceof Protocol protocol) {
                    add(file, "protocol", protocol, protocols);
                }
                if (plugin instanceof Workload workload) {
                    add(file, "workload", workload, workloads);
                }
            }
        }
        return new Catalog(List.copyOf(protocols), List.copyOf(workloads));
    }

    /** Splits the text of {@code --plugin}. A comma separates only after {@code .java} or {@code .jar}. */
    public static List<Path> paths(String text) {
        return Arrays.stream(text.split("(?<=\\.java|\\.jar),", -1))
                .map(path -> Writable.path("--plugin", path))
                .toList();
    }

    static BadInput refusal(Path file, String problem) {
        return new BadInput("--plugin=" + file + " " + problem);
    }

    private static List<Class<? extends Plugin>> classesIn(Path file) {
        boolean source = file.toString().endsWith(".java");
        if (!source && !file.toString().endsWith(".jar")) {
            throw refusal(file, "must name a .java file or a .jar");
        }
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw refusal(file, Files.exists(file) ? "is not a file that can be read" : "does not exist");
        }
        return source ? SourceFile.classes(file) : JarServices.classes(file);
    }

    private static Plugin create(Path file, Class<? extends Plugin> type) {
        try {
            Constructor<? extends Plugin> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (InvocationTargetException | ExceptionInInitializerError thrown) {
            throw new IllegalStateException(
                    "--plugin=" + file + " failed to create " + type.getName(), thrown.getCause());
        } catch (ReflectiveOperationException e) {
            throw refusal(file, "has " + type.getName() + ", which needs a constructor without parameters");
        }
    }

    private static <T extends Plugin> void add(Path file, String kind, T plugin, List<T> known) {
        String name = String.valueOf(plugin.name());
        if (!NAME.matcher(name).matches()) {
            throw refusal(file, "names a " + kind + " '" + name + "'; use lower-case words joined by -");
        }
        if (known.stream().anyMatch(other -> other.name().equals(name))) {
            throw refusal(file, "names a " + kind + " '" + name + "', but there is one already; change its name()");
        }
        for (Option<?> option : plugin.options()) {
            if (isReserved(option)) {
                throw refusal(file, "declares " + option + ", which is one of Baton's own options; rename it");
            }
        }
        known.add(plugin);
    }

    /** The options that the API declares for all may be declared again, as to give them another default. */
    private static boolean isReserved(Option<?> option) {
        return Set.of("help", "version").contains(option.name())
                || Stream.of(RunOptions.ALL, OutputOptions.ALL, SimulationOptions.ALL)
                        .flatMap(List::stream)
                        .filter(own -> !own.equals(Protocol.STARVATION_GUARD) && !own.equals(Workload.KEY_ORDER))
                        .anyMatch(own -> own.name().equals(option.name()));
    }
}
