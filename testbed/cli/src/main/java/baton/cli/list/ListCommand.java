package baton.cli.list;

import baton.api.Names;
import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.PluginFlag;
import baton.cli.command.Subcommand;
import baton.engine.point.Catalog;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Prints the catalog. */
@CommandLine.Command(
        name = "list",
        description = {
            "List the protocols, with the isolation levels that each offers, and the workloads.",
            "As JSON, each has its options too."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  ./run.sh list", "  ./run.sh list --plugin=examples/NoWait.java --format=json"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ListCommand extends Subcommand {
    private static final int JSON_FORMAT = 1;

    @CommandLine.Mixin
    private PluginFlag plugins;

    @CommandLine.Mixin
    private FormatFlag format = new FormatFlag();

    @Override
    public Integer call() {
        boolean asJson = format.isJson();
        Catalog catalog = plugins.catalog();
        catalog.files()
                .forEach(file -> file.replacing()
                        .forEach(plugin ->
                                note(plugin.name() + " in " + file.path() + " takes the place of Baton's own.")));
        out().print(asJson ? json(catalog) + "\n" : text(catalog));
        return Exit.DONE;
    }

    private static String text(Catalog catalog) {
        int width = Stream.concat(catalog.protocols().stream(), catalog.workloads().stream())
                .mapToInt(plugin -> plugin.name().length())
                .reduce(1, Math::max);
        String row = "  %-" + width + "s  %s\n";
        StringBuilder text = new StringBuilder("Protocols, and the isolation levels that they offer:\n");
        for (Protocol protocol : catalog.protocols()) {
            text.append(String.format(row, protocol.name(), String.join(", ", levels(protocol))));
            if (!protocol.summary().isEmpty()) {
                text.append(String.format(row, "", "  " + protocol.summary()));
            }
        }
        text.append("\nWorkloads:\n");
        catalog.workloads().forEach(workload -> text.append(String.format(row, workload.name(), workload.summary())));
        return text.toString();
    }

    private static ObjectNode json(Catalog catalog) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", JSON_FORMAT);
        ArrayNode protocols = json.putArray("protocols");
        for (Protocol protocol : catalog.protocols()) {
            levels(protocol).forEach(describe(protocol, protocols.addObject()).putArray("isolation")::add);
        }
        ArrayNode workloads = json.putArray("workloads");
        catalog.workloads().forEach(workload -> describe(workload, workloads.addObject()));
        return json;
    }

    private static ObjectNode describe(Plugin plugin, ObjectNode json) {
        ArrayNode options =
                json.put("name", plugin.name()).put("summary", plugin.summary()).putArray("options");
        for (Option<?> option : plugin.options()) {
            options.addObject()
                    .put("name", option.name())
                    .put("default", option.defaultText())
                    .put("description", option.description());
        }
        return json;
    }

    private static List<String> levels(Protocol protocol) {
        return protocol.isolationLevels().stream().sorted().map(Names::of).toList();
    }
}
