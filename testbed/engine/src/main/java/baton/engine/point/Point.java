package baton.engine.point;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Option;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Workload;
import baton.engine.host.Cpus;
import baton.engine.host.FreeMemory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One run, with every option checked and settled.
 *
 * @param settings as the engine and what is built in see them
 * @param pluginSettings as a plug-in from a file sees them, which differs for the {@code shadowed} flags
 * @param machine the one to simulate, before the costs among the settings override its own
 * @param options every option that applies, with its value as a result records it
 */
public record Point(
        Catalog catalog,
        Protocol protocol,
        Workload workload,
        Settings settings,
        Settings pluginSettings,
        MachineSpec machine,
        Set<String> shadowed,
        Map<String, Object> options,
        List<Warning> warnings) {
    private static final long BACKOFF_NANOS = 512_000;
    private static final int BACKOFF_ROUND_TRIPS = 128;
    private static final long STALL_NANOS = 10_000_000_000L;
    private static final int STALL_ROUND_TRIPS = 10_000;
    private static final long LONGEST_RTT = 10_000_000_000L;
    private static final long LONGEST_RUN_SECONDS = 20L * 24 * 3600;
    /** The rest is left to the JVM's heap, to verification and to other programs. */
    private static final double MEMORY_SHARE = 0.75;

    private static final double LARGEST_MEMORY_SHARE = 0.95;

    /**
     * Settles the options that a user gave, by name without dashes.
     *
     * @throws BadInput for the first mistake
     */
    public static Point resolve(Catalog catalog, Map<String, String> given, Consumer<String> notes) {
        Settings typed = new Settings(given);
        Protocol protocol = catalog.protocol(typed.get(RunOptions.PROTOCOL));
        Workload workload = catalog.workload(typed.get(RunOptions.WORKLOAD));
        boolean namesMachine = namesMachine(catalog, given.keySet());
        if (namesMachine && typed.isGiven(RunOptions.SIMULATE) && !typed.get(RunOptions.SIMULATE)) {
            throw new BadInput("--machine names a machine to simulate, but --simulate is off; leave one out");
        }
        Map<String, Option<?>> applicable =
                applicable(catalog, protocol, workload, namesMachine || typed.get(RunOptions.SIMULATE));
        for (Map.Entry<String, String> entry : given.entrySet()) {
            Option<?> option = applicable.get(entry.getKey());
            if (option == null) {
                throw StrayOption.refusal(catalog, entry.getKey(), protocol, workload, applicable.keySet());
            }
            option.parse(entry.getValue());
        }
        Shadowing shadowing = new Shadowing(catalog, protocol, workload);
        Map<String, Option<?>> shadowed = shadowing.options();
        List<Warning> warnings = new ArrayList<>(shadowing.warnings());
        boolean fromFile = catalog.isFromFile(workload);
        Map<String, String> texts = new HashMap<>(workload.implied(
                fromFile ? typed : new Settings(without(given, shadowed)),
                remark -> warnings.add(new Warning(Warning.IGNORED_INPUT, remark))));
        warnings.forEach(warning -> notes.accept(warning.message()));
        Map<String, String> ofPlugins = new HashMap<>(fromFile ? texts : Map.of());
        ofPlugins.putAll(given);
        ofPlugins.keySet().retainAll(shadowed.keySet());
        texts.keySet().removeIf(name -> fromFile && shadowed.containsKey(name));
        if (typed.isGiven(RunOptions.DURATION) || typed.isGiven(RunOptions.TRANSACTIONS)) {
            texts.keySet().removeAll(Set.of(RunOptions.DURATION.name(), RunOptions.TRANSACTIONS.name()));
        }
        texts.putAll(without(given, shadowed));
        if (texts.containsKey(RunOptions.TRANSACTIONS.name())) {
            if (typed.isGiven(RunOptions.DURATION)) {
                throw new BadInput("--transactions and --duration both say how long to run; give one");
            }
            // A workload's file may set both limits, and the run then ends at the first.
            if (!texts.containsKey(RunOptions.DURATION.name())) {
                applicable.remove(RunOptions.DURATION.name());
            }
            texts.putIfAbsent(RunOptions.WARMUP.name(), "0");
        }
        MachineSpec machine = SimulationOptions.machine(new Settings(texts));
        if (namesMachine) {
            adopt(machine, texts, applicable);
        }
        addDefaults(texts, machine);
        fitMemory(texts, notes);
        ofPlugins.putAll(without(texts, shadowed));
        Settings settings = withDefaults(texts, without(applicable, shadowed), shadowed);
        Settings pluginSettings = withDefaults(ofPlugins, applicable, Map.of());
        Map<String, Object> options = new LinkedHashMap<>();
        applicable.values().forEach(option -> record(option, pluginSettings, options));
        Point point = new Point(
                catalog,
                protocol,
                workload,
                settings,
                pluginSettings,
                machine,
                shadowed.keySet(),
                Collections.unmodifiableMap(options),
                warnings);
        point.requireCoherent();
        return point;
    }

    /** Whether options of these names choose a machine, and so imply {@code --simulate}. */
    public static boolean namesMachine(Catalog catalog, Collection<String> names) {
        String name = SimulationOptions.MACHINE.name();
        return names.contains(name) && !catalog.fileDeclares(name);
    }

    /** The options of a run of this protocol and workload. A plug-in's declaration replaces the engine's. */
    public static Map<String, Option<?>> applicable(
            Catalog catalog, Protocol protocol, Workload workload, boolean simulated) {
        Set<String> shadowed =
                new Shadowing(catalog, protocol, workload).options().keySet();
        Map<String, Option<?>> options = new LinkedHashMap<>();
        RunOptions.ALL.forEach(option -> options.put(option.name(), option));
        options.keySet().removeAll(shadowed);
        Map<String, Plugin> owners = new HashMap<>();
        for (Plugin plugin : List.of(protocol, workload)) {
            for (Option<?> option : plugin.options()) {
                if (catalog.isFromFile(plugin) || !shadowed.contains(option.name())) {
                    if (!owners.computeIfAbsent(option.name(), name -> plugin).equals(plugin)) {
                        throw new BadInput("protocol " + protocol.name() + " and workload " + workload.name()
                                + " both declare " + option + "; rename one");
                    }
                    options.put(option.name(), option);
                }
            }
        }
        SimulationOptions.when(simulated).stream()
                .filter(option -> !shadowed.contains(option.name()))
                .forEach(option -> options.put(option.name(), option));
        return options;
    }

    /** The settings for this point's protocol, or for its workload. */
    public Settings settingsOf(Plugin plugin) {
        return catalog.isFromFile(plugin) ? pluginSettings : settings;
    }

    public <T> T get(Option<T> option) {
        return settings.get(option);
    }

    public int threads() {
        return get(RunOptions.THREADS).intValue();
    }

    private void requireCoherent() {
        Offers.requireLevel(protocol, get(RunOptions.ISOLATION));
        for (Option<Long> positive : List.of(RunOptions.DURATION, RunOptions.STALL_TIMEOUT)) {
            if (get(positive) == 0) {
                throw new BadInput(positive.name() + " is 0; it must be more");
            }
        }
        double rate = settings.find(RunOptions.RATE).orElse(Double.POSITIVE_INFINITY);
        if (options.containsKey(RunOptions.TRANSACTIONS.name())
                && get(RunOptions.TRANSACTIONS) / rate > LONGEST_RUN_SECONDS) {
            throw new BadInput("that many --transactions would take over 20 days to arrive; raise --rate");
        }
        if (!get(RunOptions.PIN).cpus().isEmpty()) {
            get(RunOptions.PIN).choose();
        }
    }

    private static <T> Map<String, T> without(Map<String, T> all, Map<String, Option<?>> removed) {
        Map<String, T> rest = new HashMap<>(all);
        rest.keySet().removeAll(removed.keySet());
        return rest;
    }

    private static Settings withDefaults(
            Map<String, String> texts, Map<String, Option<?>> options, Map<String, Option<?>> more) {
        Stream.concat(options.values().stream(), more.values().stream())
                .filter(option -> option.defaultText() != null)
                .forEach(option -> texts.putIfAbsent(option.name(), option.defaultText()));
        return new Settings(texts);
    }

    /** A machine other than the flat one brings its cores and its costs, and a result records only the overrides. */
    private static void adopt(MachineSpec machine, Map<String, String> texts, Map<String, Option<?>> recorded) {
        texts.put(RunOptions.SIMULATE.name(), "true");
        if (!new Settings(texts).get(SimulationOptions.MACHINE).equals(SimulationOptions.FLAT)) {
            texts.putIfAbsent(RunOptions.THREADS.name(), "" + Math.min(machine.cores(), RunOptions.MAX_THREADS));
            Stream.of(Cost.values())
                    .map(cost -> cost.option().name())
                    .filter(name -> !texts.containsKey(name))
                    .forEach(recorded::remove);
        }
    }

    private static void addDefaults(Map<String, String> texts, MachineSpec machine) {
        texts.putIfAbsent(RunOptions.THREADS.name(), Integer.toString(Math.min(Cpus.count(), RunOptions.MAX_THREADS)));
        long rtt = new Settings(texts).get(RunOptions.RTT);
        if (rtt > LONGEST_RTT) {
            throw new BadInput("rtt is " + Durations.format(rtt) + "; it must be 10s or less");
        }
        if (new Settings(texts).get(RunOptions.SIMULATE)) {
            SimulationOptions.defaults(new Settings(texts), machine).forEach(texts::putIfAbsent);
        }
        if (texts.containsKey(SimulationOptions.BUFFER_POOL.name())) {
            texts.putIfAbsent(SimulationOptions.PAGE_MISS.name(), SimulationOptions.USUAL_PAGE_MISS);
        } else if (texts.containsKey(SimulationOptions.PAGE_MISS.name())) {
            throw new BadInput("--page-miss applies only with --buffer-pool");
        }
        if (new Settings(texts).find(SimulationOptions.PAGE_MISS).orElse(0L) > LONGEST_RTT) {
            throw new BadInput(
                    "page-miss is " + texts.get(SimulationOptions.PAGE_MISS.name()) + "; it must be 10s or less");
        }
        texts.putIfAbsent(RunOptions.BACKOFF_MAX.name(), Durations.format(BACKOFF_NANOS + BACKOFF_ROUND_TRIPS * rtt));
        texts.putIfAbsent(RunOptions.STALL_TIMEOUT.name(), Durations.format(STALL_NANOS + STALL_ROUND_TRIPS * rtt));
    }

    /** A limit above what is free would let inserts run on until the system killed the process. */
    private static void fitMemory(Map<String, String> texts, Consumer<String> notes) {
        double free = (double) FreeMemory.bytes();
        Optional<Long> asked = new Settings(texts).find(RunOptions.MEMORY);
        if (asked.isEmpty()) {
            texts.put(RunOptions.MEMORY.name(), mebibytes(MEMORY_SHARE * free));
        } else if ((double) asked.get() > LARGEST_MEMORY_SHARE * free) {
            texts.put(RunOptions.MEMORY.name(), mebibytes(LARGEST_MEMORY_SHARE * free));
            notes.accept("Only " + Sizes.describe(free) + " of memory is free, so --memory is lowered to "
                    + Sizes.describe(LARGEST_MEMORY_SHARE * free) + ".");
        }
    }

    private static String mebibytes(double bytes) {
        return Math.max(1, (long) bytes >> 20) + "m";
    }

    private static <T> void record(Option<T> option, Settings settings, Map<String, Object> options) {
        settings.find(option).ifPresent(value -> options.put(option.name(), option.recorded(value)));
    }
}
