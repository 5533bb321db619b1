package baton.cli.command;

import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** A picocli mixin that gives a command {@code --plugin}. */
public final class PluginFlag {
    @CommandLine.Option(
            names = "--plugin",
            paramLabel = "FILE",
            description = "A .java file or a jar with more protocols or workloads. May be repeated.")
    private List<String> given = new ArrayList<>();

    public List<Path> files() {
        return given.stream().flatMap(text -> Plugins.paths(text).stream()).toList();
    }

    /** Compiles and loads the files anew with each call. */
    public Catalog catalog() {
        return Plugins.load(files());
    }
}
