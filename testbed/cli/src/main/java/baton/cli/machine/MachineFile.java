package baton.cli.machine;

import baton.api.BadInput;
import baton.api.Option;
import baton.cli.io.Resources;
import baton.cli.io.TextFile;
import baton.cli.io.TomlFile;
import baton.cli.io.TomlFile.Entry;
import baton.engine.host.Writable;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import baton.engine.point.Nearest;
import baton.engine.point.SimulationOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads and writes the TOML that describes a machine. The named machines are such files in the jar. */
public final class MachineFile implements MachineSpec.Source {
    private static final TextFile TEXT =
            new TextFile("a machine file", 100_000, "100 kB, the limit for a machine file");
    private static final int MOST_CORES = 1 << 20;

    private static final String SOCKETS = "sockets";
    private static final String CLUSTERS = "clusters-per-socket";
    private static final String CORES = "cores-per-cluster";
    /** By distance: how many parts there are that lie so far apart, and the time to move a line between two. */
    private static final List<String> COUNTS = List.of(CORES, CLUSTERS, SOCKETS);

    private static final List<String> TRANSFERS =
            List.of("transfer-same-cluster", "transfer-same-socket", "transfer-other-socket");
    private static final List<Cost> COSTS =
            Arrays.stream(Cost.values()).filter(cost -> cost != Cost.TRANSFER).toList();
    private static final List<String> KEYS = Stream.of(
                    COUNTS.stream(), TRANSFERS.stream(), COSTS.stream().map(MachineFile::key))
            .flatMap(keys -> keys)
            .toList();

    @Override
    public MachineSpec read(String nameOrFile) {
        return parse(
                nameOrFile,
                SimulationOptions.MACHINES.contains(nameOrFile)
                        ? Resources.text(MachineFile.class, nameOrFile + ".toml")
                        : TEXT.read(Writable.path(SimulationOptions.MACHINE.name(), nameOrFile)));
    }

    /** The lines that {@link #read} turns into this machine. */
    public static String text(MachineSpec machine) {
        StringBuilder text = new StringBuilder();
        List<Integer> counts = List.of(machine.coresPerCluster(), machine.clustersPerSocket(), machine.sockets());
        for (int distance = MachineSpec.OTHER_SOCKET; distance >= 0; distance--) {
            text.append(COUNTS.get(distance) + " = " + counts.get(distance) + "\n");
        }
        text.append('\n');
        for (int distance = 0; distance <= MachineSpec.OTHER_SOCKET; distance++) {
            if (counts.get(distance) > 1) {
                text.append(duration(TRANSFERS.get(distance), machine.nanos(Cost.TRANSFER, distance)));
            }
        }
        text.append('\n');
        COSTS.stream()
                .filter(machine.costs()::containsKey)
                .forEach(cost -> text.append(duration(key(cost), machine.nanos(cost, 0))));
        return text.toString();
    }

    static MachineSpec parse(String name, String text) {
        Map<String, Entry> entries = entries(name, text);
        if (!entries.containsKey(CORES)) {
            throw new BadInput(
                    name + " does not say how many cores share a cache; add a line such as " + CORES + " = 8");
        }
        int[] counts = new int[COUNTS.size()];
        List<Long> transfers = new ArrayList<>();
        long cores = 1;
        long nearer = 0;
        for (int distance = 0; distance < counts.length; distance++) {
            Entry count = entries.get(COUNTS.get(distance));
            Entry transfer = entries.get(TRANSFERS.get(distance));
            counts[distance] = count == null ? 1 : count(count);
            cores *= counts[distance];
            if (count != null && cores > MOST_CORES) {
                throw count.refusal("that makes " + cores + " cores; a machine may have " + MOST_CORES);
            }
            if (count != null && counts[distance] > 1 && transfer == null) {
                throw count.refusal(count.name() + " is " + counts[distance] + ", so the file must say how far apart"
                        + " they are; add a line such as " + TRANSFERS.get(distance) + " = \"50ns\"");
            }
            if (transfer != null) {
                nearer = transfer(transfer, nearer);
            }
            transfers.add(nearer);
        }
        Map<Cost, Long> costs = new EnumMap<>(Cost.class);
        for (Cost cost : COSTS) {
            Entry entry = entries.get(key(cost));
            if (entry != null) {
                costs.put(cost, nanos(entry, cost));
            }
        }
        return new MachineSpec(counts[2], counts[1], counts[0], transfers, costs);
    }

    private static Map<String, Entry> entries(String name, String text) {
        Map<String, Entry> entries = new HashMap<>();
        String advice = "A time needs its unit and straight quotes, as in " + TRANSFERS.get(0) + " = \"25ns\"";
        for (Entry entry : new TomlFile(name).parse(text, advice)) {
            if (entry.value() instanceof TomlTable) {
                throw entry.refusal("a machine file has no tables; remove [" + entry.name() + "], and use the keys "
                        + String.join(", ", KEYS));
            }
            if (entry.name().equals(key(Cost.TRANSFER))) {
                throw entry.refusal(
                        "a machine gives a transfer for each distance; write " + String.join(", ", TRANSFERS));
            }
            if (!KEYS.contains(entry.name())) {
                String hint = Nearest.hint(entry.name(), KEYS, "");
                throw entry.refusal("there is no key " + entry.name()
                        + (hint.isEmpty() ? "; the keys are " + String.join(", ", KEYS) : hint));
            }
            if (entry.value() instanceof TomlArray) {
                throw entry.refusal(entry.name() + " is a list; it must be one value");
            }
            entries.put(entry.name(), entry);
        }
        return entries;
    }

    private static int count(Entry entry) {
        return value(entry, Option.integer(entry.name(), 1, 1, MOST_CORES, "")).intValue();
    }

    /** The model takes the nearest copy of a line for the quickest to get. */
    private static long transfer(Entry entry, long nearer) {
        long nanos = nanos(entry, Cost.TRANSFER);
        if (nanos < nearer) {
            throw entry.refusal(entry.name() + " is " + entry.value() + "; it must be at least the " + nearer
                    + "ns of the distance before it");
        }
        return nanos;
    }

    /** As an option, a bare number would be seconds, which nobody means here. */
    private static long nanos(Entry entry, Cost cost) {
        String text = entry.value().toString().strip();
        if (text.matches("[0-9.]*[1-9][0-9.]*")) {
            throw entry.refusal(entry.name() + " is " + text + "; give it a unit, as in \"" + text + "ns\"");
        }
        return value(entry, Option.of(entry.name(), null, "", cost::parse, nanos -> nanos));
    }

    private static Long value(Entry entry, Option<Long> option) {
        try {
            return option.parse(entry.value().toString().strip());
        } catch (BadInput mistake) {
            throw entry.refusal(String.valueOf(mistake.getMessage()));
        }
    }

    private static String key(Cost cost) {
        return cost.option().name();
    }

    private static String duration(String key, long nanos) {
        return key + " = \"" + nanos + "ns\"\n";
    }
}
