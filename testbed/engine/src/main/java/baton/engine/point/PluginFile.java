package baton.engine.point;

import baton.api.Plugin;
import java.nio.file.Path;
import java.util.List;

/**
 * A file that {@code --plugin} named, and the protocols and workloads in it.
 *
 * @param replacing those of them that took the name of a built-in one
 */
public record PluginFile(Path path, String sha256, List<Plugin> provided, List<Plugin> replacing) {}
