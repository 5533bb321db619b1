package baton.engine.point;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Names;
import baton.api.Option;
import baton.api.Settings;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The options that only a simulated run has, and the lengths of virtual time that suit it. */
public final class SimulationOptions {
    public static final String FLAT = "flat";
    public static final List<String> MACHINES = List.of(FLAT, "epyc-9754", "xeon-8176x4");

    public static final Option<String> MACHINE = Option.of(
            "machine",
            FLAT,
            "The machine to simulate: " + String.join(", ", MACHINES) + ", or a TOML file. It implies --simulate, and"
                    + " the costs below override its own.",
            SimulationOptions::parseMachine,
            text -> text);

    public static final Option<Boolean> TIMELINE = Option.of(
            "timeline",
            "false",
            "Record who worked and who waited for whom, for report. Small runs only.",
            Option.toggle("timeline", false, "")::parse,
            on -> on);

    /** How the waiters for a latch wait. */
    public enum Latch {
        QUEUE,
        SPIN
    }

    public static final Option<Latch> LATCH = Option.choice(
            "latch",
            Latch.QUEUE,
            "A latch goes to its waiters in order: queue. Or they all race for it each time that it is freed: spin.");

    public static final Option<Double> TRANSFER_SCALE = Option.decimal(
                    "transfer-scale", 1, 0, 100, "Multiplies every time to move a cache line, at each distance.")
            .withDefault(null);

    public static final Option<Double> BUFFER_POOL = Option.decimal(
                    "buffer-pool",
                    1,
                    0.0001,
                    1,
                    "Models a buffer pool that holds this share of the loaded data, such as 0.1.")
            .withDefault(null);

    /** An NVMe read. Only a run with a buffer pool has the option, so {@link Point} supplies this default. */
    static final String USUAL_PAGE_MISS = "100us";

    public static final Option<Long> PAGE_MISS = Option.duration(
                    "page-miss",
                    "0",
                    "The time to fetch a page that --buffer-pool lacks. Default: " + USUAL_PAGE_MISS + ".")
            .withDefault(null);

    public static final List<Option<?>> ALL = Stream.<Option<?>>concat(
                    Stream.of(MACHINE, LATCH, TIMELINE, TRANSFER_SCALE, BUFFER_POOL, PAGE_MISS),
                    Arrays.stream(Cost.values()).map(Cost::option))
            .toList();

    // The window is a fixed amount of work shared among the workers, but never under about 40 times the default bound
    // on back-off. Each round trip adds to it in the same way.
    private static final long WORK_NANOS = 1_280_000_000;
    private static final long SHORTEST_NANOS = 20_000_000;
    private static final long LONGEST_NANOS = 200_000_000;
    private static final long WORK_TRIPS = 1_280_000;
    private static final long FEWEST_TRIPS = 10_000;
    private static final long MOST_TRIPS = 50_000;
    private static final int WINDOWS_PER_WARMUP = 5;

    // Where each waiter for a row looks at every other, a long queue takes this long a pair to empty. That is no stall.
    private static final long PAIR_NANOS = 200;
    private static final long FEW_THREADS = 128;

    // A timeline is sized in short transactions.
    private static final long TRANSACTION_NANOS = 2_000;
    private static final long TRANSACTION_TRIPS = 10;
    private static final long TIMELINE_TRANSACTIONS = 1_000;
    private static final long TIMELINE_FEWEST_EACH = 50;
    private static final long TIMELINE_MOST_TRANSACTIONS = 10_000;
    private static final long TIMELINE_MOST_THREADS = 128;

    private SimulationOptions() {}

    /** {@link #ALL}, or none for a native run. */
    public static List<Option<?>> when(boolean simulated) {
        return simulated ? ALL : List.of();
    }

    /** The machine that the given options name. It has a core for each of their threads. */
    public static MachineSpec machine(Settings given) {
        String name = given.get(MACHINE);
        MachineSpec machine = name.equals(FLAT)
                ? MachineSpec.FLAT
                : ServiceLoader.load(MachineSpec.Source.class)
                        .findFirst()
                        .orElseThrow()
                        .read(name);
        long threads = given.find(RunOptions.THREADS).orElse(1L);
        if (threads > machine.cores()) {
            throw new BadInput("threads is " + threads + "; it must be " + machine.cores()
                    + " or less, since each needs a core of machine " + name);
        }
        return machine;
    }

    /** The default window, warm-up and stall timeout, given the threads and the round trip. */
    public static Map<String, String> defaults(Settings settings, MachineSpec machine) {
        long threads = settings.get(RunOptions.THREADS);
        long window = clamp(WORK_NANOS / threads, SHORTEST_NANOS, LONGEST_NANOS)
                + clamp(WORK_TRIPS / threads, FEWEST_TRIPS, MOST_TRIPS) * delay(settings, machine);
        long timeline =
                Math.max(TIMELINE_FEWEST_EACH, TIMELINE_TRANSACTIONS / threads) * shortTransaction(settings, machine);
        long crowding = threads > FEW_THREADS ? round(threads * threads * PAIR_NANOS) : 0;
        return Map.of(
                RunOptions.DURATION.name(), Durations.format(round(settings.get(TIMELINE) ? timeline : window)),
                RunOptions.WARMUP.name(), Durations.format(round(window) / WINDOWS_PER_WARMUP),
                RunOptions.STALL_TIMEOUT.name(), Durations.format(2 * round(window) + crowding));
    }

    /** Refuses a timeline of a run that is too large for one. */
    public static void requireSmallTimeline(Settings settings, MachineSpec machine) {
        if (!settings.get(TIMELINE)) {
            return;
        }
        long threads = settings.get(RunOptions.THREADS);
        if (threads > TIMELINE_MOST_THREADS) {
            throw new BadInput(
                    "threads is " + threads + "; with --timeline it must be " + TIMELINE_MOST_THREADS + " or less");
        }
        if (settings.isGiven(RunOptions.TRANSACTIONS)) {
            long transactions = settings.get(RunOptions.TRANSACTIONS);
            if (transactions > TIMELINE_MOST_TRANSACTIONS) {
                throw new BadInput("transactions is " + transactions + "; with --timeline it must be "
                        + TIMELINE_MOST_TRANSACTIONS + " or less");
            }
            return;
        }
        long duration = settings.get(RunOptions.DURATION);
        long longest = TIMELINE_MOST_TRANSACTIONS / threads * shortTransaction(settings, machine);
        if (duration > longest) {
            throw new BadInput("duration is " + Durations.format(duration) + "; with --timeline and " + threads
                    + " threads it must be " + Durations.format(longest) + " or less");
        }
    }

    /** A list of machines is not taken for the name of one file. */
    private static String parseMachine(String text) {
        if (MACHINES.contains(Names.canonical(text))) {
            return Names.canonical(text);
        }
        if (text.matches("(?i)[^,]+\\.toml") || (!text.isEmpty() && new File(text).exists())) {
            return text;
        }
        throw new IllegalArgumentException(
                String.join(", ", MACHINES) + " or a .toml file" + Nearest.hint(text, MACHINES, ""));
    }

    private static long shortTransaction(Settings settings, MachineSpec machine) {
        return TRANSACTION_NANOS + TRANSACTION_TRIPS * delay(settings, machine);
    }

    /** The round trip, and a statement's cost in whole microseconds: a slow server stretches time as a network does. */
    private static long delay(Settings settings, MachineSpec machine) {
        return settings.get(RunOptions.RTT) + machine.overriddenBy(settings).nanos(Cost.STATEMENT, 0) / 1_000 * 1_000;
    }

    /** Down to two digits. */
    private static long round(long nanos) {
        return nanos < 100 ? nanos : 10 * round(nanos / 10);
    }

    private static long clamp(long value, long least, long most) {
        return Math.max(least, Math.min(most, value));
    }
}
