package baton.cli.compare;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Option;
import baton.api.Settings;
import baton.cli.point.Flags;
import baton.cli.sweep.Vocabulary;
import baton.engine.host.Cpus;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import baton.engine.point.MachineSpec;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sweep behind a comparison: the user's flags, checked, with the defaults of {@code compare}. */
final class Contest {
    static final String USUAL_REPEATS = "3";

    private static final String MANY_CORES = SimulationOptions.MACHINES.get(1);
    /** How much of a single run's default window and warm-up each simulated run has. */
    private static final int TENTHS = 3;

    private static final Option<Long> REPEAT = Option.integer("repeat", 2, 2, 1000, "");

    private final Catalog catalog;
    private final Map<String, String> flags;
    private final List<String> notes = new ArrayList<>();
    private final int runs;
    private final boolean simulated;

    Contest(Map<String, String> given, String repeat, boolean sensitivity) {
        catalog = Plugins.of(given);
        flags = new LinkedHashMap<>(Flags.withImpliedWorkload(given));
        runs = countProtocols() * REPEAT.parse(repeat).intValue() * (sensitivity ? Comparison.SCALES.size() : 1);
        Settings point = point();
        simulated = chooseMachine(point);
        flags.putIfAbsent(RunOptions.BACKOFF.name(), "adaptive");
        flags.put(REPEAT.name(), repeat);
        if (simulated) {
            shortenRuns(point);
        }
        if (sensitivity) {
            varyTransfers();
        }
    }

    Map<String, String> flags() {
        return flags;
    }

    List<String> notes() {
        return notes;
    }

    int runs() {
        return runs;
    }

    boolean isSimulated() {
        return simulated;
    }

    /** Refuses a list anywhere else, since a ranking is of one point. */
    private int countProtocols() {
        Vocabulary vocabulary = new Vocabulary(catalog);
        Set<String> protocols = new HashSet<>();
        flags.forEach((name, text) -> {
            List<String> values = vocabulary.list(name, text);
            if (name.equals(RunOptions.PROTOCOL.name())) {
                for (String value : values) {
                    if (!protocols.add(catalog.protocol(value).name())) {
                        throw new BadInput("protocol is " + text + "; it names " + value + " twice");
                    }
                }
            } else if (values.size() > 1) {
                throw new BadInput(name + " is " + text + "; compare ranks protocols at one point, so give one value"
                        + (name.equals(RunOptions.SEED.name()) ? " and --repeat" : ", or use sweep"));
            }
        });
        if (protocols.size() < 2) {
            throw new BadInput("compare needs two or more protocols, as in --protocol=A,B; list shows them");
        }
        return protocols.size();
    }

    /** The engine's options, with those that a workload's file sets. */
    private Settings point() {
        Map<String, String> texts = new HashMap<>(flags);
        texts.keySet().removeIf(catalog::fileDeclares);
        catalog.workload(new Settings(texts).get(RunOptions.WORKLOAD))
                .implied(new Settings(flags), remark -> {})
                .forEach(texts::putIfAbsent);
        return new Settings(texts);
    }

    /** Returns whether the runs are simulated. */
    private boolean chooseMachine(Settings point) {
        if (Point.namesMachine(catalog, flags.keySet())) {
            return true;
        }
        List<Integer> pins = point.get(RunOptions.PIN).cpus();
        int cpus = pins.isEmpty() ? Cpus.count() : pins.size();
        long threads = point.find(RunOptions.THREADS).orElse(0L);
        boolean refused = point.isGiven(RunOptions.SIMULATE) && !point.get(RunOptions.SIMULATE);
        if (refused || threads <= cpus || point.get(RunOptions.RTT) > 0) {
            return point.get(RunOptions.SIMULATE);
        }
        String option = SimulationOptions.MACHINE.name();
        boolean fits = !catalog.fileDeclares(option)
                && threads
                        <= SimulationOptions.machine(new Settings(Map.of(option, MANY_CORES)))
                                .cores();
        flags.put(RunOptions.SIMULATE.name(), "true");
        if (fits) {
            flags.put(option, MANY_CORES);
        }
        notes.add(threads + " threads are more than the " + cpus + (cpus == 1 ? " CPU" : " CPUs")
                + " here, so the runs are simulated, on the machine " + (fits ? MANY_CORES : SimulationOptions.FLAT)
                + ". Choose another with --machine, or real threads with --simulate=off.");
        return true;
    }

    /** Several short runs show the noise that one long run hides. The controller lengthens a warm-up that it needs. */
    private void shortenRuns(Settings point) {
        if (point.isGiven(RunOptions.DURATION)
                || point.isGiven(RunOptions.TRANSACTIONS)
                || point.get(SimulationOptions.TIMELINE)) {
            return;
        }
        Map<String, String> basis = new HashMap<>(flags);
        basis.keySet().removeIf(catalog::fileDeclares);
        MachineSpec machine = SimulationOptions.machine(new Settings(basis));
        long cores = machine.equals(MachineSpec.FLAT) ? Cpus.count() : machine.cores();
        basis.put(
                RunOptions.THREADS.name(),
                "" + point.find(RunOptions.THREADS).orElse(Math.min(cores, RunOptions.MAX_THREADS)));
        Settings usual = new Settings(SimulationOptions.defaults(new Settings(basis), machine));
        for (Option<Long> length : List.of(RunOptions.DURATION, RunOptions.WARMUP)) {
            flags.putIfAbsent(length.name(), Durations.format(usual.get(length) / 10 * TENTHS));
        }
    }

    private void varyTransfers() {
        String option = SimulationOptions.TRANSFER_SCALE.name();
        if (!simulated) {
            throw new BadInput("--sensitivity varies a simulated machine, but these runs would use real threads; add"
                    + " --machine=" + MANY_CORES);
        }
        if (flags.containsKey(option) || catalog.fileDeclares(option)) {
            throw new BadInput("--sensitivity sets --" + option + " itself; leave one of them out");
        }
        flags.put(option, String.join(",", Comparison.SCALES));
    }
}
