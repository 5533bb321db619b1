package baton.engine.plugin;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Workload;
import baton.engine.host.Writable;
import baton.engine.point.Catalog;
import baton.engine.point.FirstRelease;
import baton.engine.point.PluginFile;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/** Adds the protocols and workloads of {@code --plugin} files to the built-in ones. */
public final class Plugins {
    /** The name of every plug-in's class loader, which marks its frames in a stack trace. */
    public static final String LOADER = "plugin";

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
        return load(Catalog.builtIn(), files);
    }

    /** The same, over these built-in protocols and workloads. */
    public static Catalog load(Catalog builtIn, List<Path> paths) {
        List<Protocol> protocols = new ArrayList<>(builtIn.protocols());
        List<Workload> workloads = new ArrayList<>(builtIn.workloads());
        List<PluginFile> files = new ArrayList<>();
        for (Path file : paths.stream().distinct().toList()) {
            List<Plugin> provided = new ArrayList<>();
            List<Plugin> replacing = new ArrayList<>();
            for (Class<? extends Plugin> type : classesIn(file)) {
                Plugin plugin = create(file, type);
                provided.add(plugin);
                if (plugin instanceof Protocol protocol
                        && add(file, "protocol", protocol, protocols, builtIn.protocols())) {
                    replacing.add(plugin);
                }
                if (plugin instanceof Workload workload
                        && add(file, "workload", workload, workloads, builtIn.workloads())) {
                    replacing.add(plugin);
                }
            }
            files.add(new PluginFile(file, sha256(file), provided, replacing));
        }
        return new Catalog(List.copyOf(protocols), List.copyOf(workloads), files);
    }

    /** In hexadecimal, as {@code sha256sum} prints it. */
    public static String sha256(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(in);
        } catch (IOException e) {
            throw new BadInput(file + " cannot be read: " + e.getMessage(), e);
        }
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

    /** Returns whether it replaced a built-in one, as it may any that is newer than 1.0.0. */
    private static <T extends Plugin> boolean add(Path file, String kind, T plugin, List<T> known, List<T> builtIn) {
        String name = String.valueOf(plugin.name());
        if (!NAME.matcher(name).matches()) {
            throw refusal(file, "names a " + kind + " '" + name + "'; use lower-case words joined by -");
        }
        boolean replaces = !FirstRelease.had(kind, name)
                && known.removeIf(other -> other.name().equals(name) && builtIn.contains(other));
        if (known.stream().anyMatch(other -> other.name().equals(name))) {
            throw refusal(file, "names a " + kind + " '" + name + "', but there is one already; change its name()");
        }
        for (Option<?> option : plugin.options()) {
            if (isReserved(option)) {
                throw refusal(file, "declares " + option + ", which is one of Baton's own options; rename it");
            }
        }
        known.add(plugin);
        return replaces;
    }

    /** The options that the API declares for all may be declared again, as to give them another default. */
    private static boolean isReserved(Option<?> option) {
        return FirstRelease.hadEngineFlag(option.name())
                && !List.of(Protocol.STARVATION_GUARD.name(), Workload.KEY_ORDER.name())
                        .contains(option.name());
    }
}
