package baton.cli.point;

import baton.api.Option;
import baton.api.Protocol;
import baton.cli.io.Resources;
import baton.engine.point.Catalog;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** The main help text, laid out by picocli from the declared options. */
public final class Help {
    public static final int WIDTH = 110;

    private static final int NAME_COLUMN = 34;

    private Help() {}

    /** The text for this catalog, given what each subcommand does, by its name. */
    public static String of(Catalog catalog, Map<String, String> commands) {
        StringBuilder text = new StringBuilder(Resources.text(Help.class, "help.txt"));
        text.append(section("Commands (each has its own --help)", commands));
        text.append(options("Options, with their defaults", RunOptions.ALL));
        text.append(options("Output", OutputOptions.ALL));
        catalog.workloads()
                .forEach(workload -> text.append(options("With --workload=" + workload.name(), workload.options())));
        catalog.protocols().stream()
                .collect(Collectors.groupingBy(
                        protocol -> protocol.options().stream()
                                .map(option -> option + option.description())
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(family -> text.append(family(family)));
        text.append(options("With --simulate", SimulationOptions.ALL));
        text.append(section("DBx1000's flags", Dbx1000Flags.meanings()));
        return text.append("\ndocs/options.md has the result's fields, the exit codes and the limits.\n")
                .toString();
    }

    /** Names beside their wrapped descriptions. */
    private static String table(Map<String, String> rows) {
        CommandLine.Help.TextTable table = CommandLine.Help.TextTable.forColumns(
                CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF),
                new CommandLine.Help.Column(NAME_COLUMN, 2, CommandLine.Help.Column.Overflow.SPAN),
                new CommandLine.Help.Column(WIDTH - NAME_COLUMN, 1, CommandLine.Help.Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        rows.forEach(table::addRowValues);
        return table.toString();
    }

    private static String options(String heading, List<Option<?>> options) {
        Map<String, String> rows = new LinkedHashMap<>();
        options.forEach(option -> rows.put(usage(option), option.description()));
        return section(heading, rows);
    }

    /** Protocols that declare the same options, perhaps with other defaults. */
    private static String family(List<Protocol> protocols) {
        List<Option<?>> options = protocols.get(0).options();
        Map<String, String> rows = new LinkedHashMap<>();
        for (int i = 0; i < options.size(); i++) {
            Option<?> option = options.get(i);
            StringJoiner otherDefaults = new StringJoiner(", ", " Default ", ".").setEmptyValue("");
            for (Protocol protocol : protocols) {
                String own = protocol.options().get(i).defaultText();
                if (!Objects.equals(own, option.defaultText())) {
                    otherDefaults.add("for " + protocol.name() + ": " + own);
                }
            }
            rows.put(usage(option), option.description() + otherDefaults);
        }
        return section(
                "With --protocol=" + protocols.stream().map(Protocol::name).collect(Collectors.joining(", ")), rows);
    }

    private static String usage(Option<?> option) {
        return Flags.SWITCHES.contains(option.name())
                ? option.toString()
                : option + "=" + Objects.requireNonNullElse(option.defaultText(), "...");
    }

    private static String section(String heading, Map<String, String> rows) {
        return rows.isEmpty() ? "" : "\n" + heading + ":\n" + table(rows);
    }
}
