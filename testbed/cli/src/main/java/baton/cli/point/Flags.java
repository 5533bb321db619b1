package baton.cli.point;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Option;
import baton.api.Plugin;
import baton.engine.point.Catalog;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command line, taken apart. It needs no catalog, since the plug-ins that declare some options are themselves named
 * here; {@link baton.engine.point.Point#resolve} judges names and values.
 *
 * @param options texts by name without dashes, in the order given. A bare {@code --simulate} is "true", repeated
 *     {@code --plugin}s are joined by commas, and DBx1000's flags are under Baton's names.
 * @param operands the arguments that are neither a flag nor its value
 */
public record Flags(Map<String, String> options, List<String> operands) {
    /** The options that need no value: those of the engine that are off unless given. */
    static final Set<String> SWITCHES = Stream.concat(RunOptions.ALL.stream(), SimulationOptions.ALL.stream())
            .filter(option -> "off".equals(option.defaultText()) || "false".equals(option.defaultText()))
            .map(Option::name)
            .collect(Collectors.toUnmodifiableSet());

    private static final Set<String> SWITCH_VALUES = Set.of("on", "off", "true", "false");

    /** Throws {@link BadInput} if a flag is given twice with different values */
    public static Flags parse(List<String> arguments) {
        Map<String, String> options = new LinkedHashMap<>();
        List<String> operands = new ArrayList<>();
        Dbx1000Flags dbx1000 = new Dbx1000Flags();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String argument = rest.remove();
            if (argument.startsWith("--")) {
                String[] parts = argument.substring(2).split("=", 2);
                put(options, parts[0], parts.length == 2 ? parts[1] : valueAfter(parts[0], rest));
            } else if (!dbx1000.accept(argument, rest)) {
                operands.add(argument);
            }
        }
        dbx1000.addTo(options);
        return new Flags(Collections.unmodifiableMap(options), List.copyOf(operands));
    }

    /** The arguments that {@link #parse} turns into these options. */
    public static List<String> arguments(Map<String, String> options) {
        return options.entrySet().stream()
                .map(option -> "--" + option.getKey() + "=" + option.getValue())
                .toList();
    }

    /** Without those that say where the result goes, unless a plug-in has taken the name. */
    public static Map<String, String> ofRun(Map<String, String> options, Catalog catalog) {
        return without(
                options,
                name -> !catalog.fileDeclares(name)
                        && OutputOptions.ALL.stream()
                                .anyMatch(option -> option.name().equals(name)));
    }

    static Map<String, String> without(Map<String, String> options, Predicate<String> removed) {
        Map<String, String> rest = new LinkedHashMap<>(options);
        rest.keySet().removeIf(removed);
        return rest;
    }

    /** These options, and if they name no workload, the one whose file they name, as {@code --ycsb-file} does. */
    public static Map<String, String> withImpliedWorkload(Map<String, String> options) {
        Map<String, String> all = new LinkedHashMap<>(options);
        impliedWorkload(options.keySet()).ifPresent(workload -> all.put(RunOptions.WORKLOAD.name(), workload));
        return all;
    }

    /** The built-in workload whose file is among these options, unless they choose a workload themselves. */
    public static Optional<String> impliedWorkload(Collection<String> names) {
        return Catalog.builtIn().workloads().stream()
                .map(Plugin::name)
                .filter(workload -> names.contains(workload + "-file") && !names.contains(RunOptions.WORKLOAD.name()))
                .findFirst();
    }

    /** A missing value is empty, which the option refuses once its name is known to be right. */
    private static String valueAfter(String name, Deque<String> rest) {
        String next = rest.isEmpty() ? "--" : rest.element();
        if (SWITCHES.contains(name)) {
            return SWITCH_VALUES.contains(Names.canonical(next)) ? rest.remove() : "true";
        }
        return next.startsWith("--") ? "" : rest.remove();
    }

    private static void put(Map<String, String> options, String name, String value) {
        String earlier = options.putIfAbsent(name, value);
        if (earlier == null || earlier.equals(value)) {
            return;
        }
        if (!name.equals(RunOptions.PLUGIN.name())) {
            throw new BadInput("--" + name + " is given twice, as " + earlier + " and as " + value + "; give it once");
        }
        options.put(name, earlier + "," + value);
    }
}
