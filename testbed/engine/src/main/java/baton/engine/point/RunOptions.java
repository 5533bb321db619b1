package baton.engine.point;

import baton.api.Isolation;
import baton.api.Names;
import baton.api.Option;
import baton.api.Protocol;
import baton.api.Workload;
import java.util.List;

/** The engine's own options. A default that depends on the host or on other options is settled by {@link Point}. */
public final class RunOptions {
    public static final int MAX_THREADS = 4096;

    public enum BackoffPolicy {
        EXPONENTIAL,
        FIXED,
        NONE,
        ADAPTIVE
    }

    public enum WaitPolicy {
        AUTO,
        SPIN,
        PARK
    }

    public enum Verify {
        STATE,
        HISTORY,
        OFF
    }

    public static final Option<String> PROTOCOL = name("protocol", "rcc", "The protocol; see list.");
    public static final Option<String> WORKLOAD = name("workload", "tpcc", "The workload; see list.");
    public static final Option<Long> THREADS = Option.integer(
                    "threads",
                    1,
                    1,
                    MAX_THREADS,
                    "Workers, 1 to 4096. Default: the CPUs that this process may use, or the cores of --machine.")
            .withDefault(null);
    public static final Option<Isolation> ISOLATION = Option.choice(
            "isolation", Isolation.SERIALIZABLE, "serializable, snapshot, repeatable-read or read-committed.");
    public static final Option<Long> DURATION = Option.duration(
            "duration", "5s", "The measured window. Virtual time when simulated, with its own default.");
    public static final Option<Long> WARMUP =
            Option.duration("warmup", "2s", "How long to run before the window opens.");
    public static final Option<Long> TRANSACTIONS = Option.integer(
                    "transactions", 1, 1, Long.MAX_VALUE, "Run this many in all, instead of a duration.")
            .withDefault(null);
    public static final Option<Long> SEED =
            Option.integer("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE, "Fixes the data and every worker's inputs.");
    public static final Option<Boolean> SIMULATE = Option.of(
            "simulate",
            "false",
            "Run in virtual time, with a virtual core for each worker.",
            Option.toggle("simulate", false, "")::parse,
            on -> on);
    public static final Option<Long> RTT =
            Option.duration("rtt", "0", "A client round trip before each statement and the commit.");
    public static final Option<Double> RATE = Option.decimal(
                    "rate",
                    1,
                    0.001,
                    1e10,
                    "An open loop: Poisson arrivals a second, over all workers. Latency counts from the arrival.")
            .withDefault(null);
    public static final Option<BackoffPolicy> BACKOFF = Option.choice(
            "backoff",
            BackoffPolicy.EXPONENTIAL,
            "The random pause before a retry: exponential, fixed or none. Or adaptive, which finds how many transactions"
                    + " should run at once.");
    public static final Option<Long> BACKOFF_MAX = Option.duration(
                    "backoff-max", "0", "The largest bound on that pause. Default: 512us and 128 round trips.")
            .withDefault(null);
    public static final Option<WaitPolicy> WAIT =
            Option.choice("wait", WaitPolicy.AUTO, "How a thread waits: auto (spin, then park), spin or park.");
    public static final Option<Boolean> TURNS = Option.toggle(
            "turns",
            true,
            "With more threads than CPUs and no round trip, threads take turns between transactions: on. Or the system"
                    + " pre-empts them anywhere: off.");
    public static final Option<Pinning> PIN = Option.of(
            "pin", "auto", "auto, off, or the CPUs to pin workers to, such as 0-7,16.", Pinning::parse, Pinning::text);
    public static final Option<Long> MEMORY = Option.of(
            "memory",
            null,
            "The most that the store may take, such as 2g. Default: most of what is free.",
            Sizes::parse,
            Sizes::format);
    public static final Option<Verify> VERIFY =
            Option.choice("verify", Verify.STATE, "What to check after the run: state, history (and state) or off.");
    public static final Option<Long> STALL_TIMEOUT = Option.duration(
                    "stall-timeout",
                    "0",
                    "End a run that commits nothing for this long. Default: 10s and 10,000 round trips.")
            .withDefault(null);
    public static final Option<String> HISTORY = Option.text("history", "Write every attempt to this file, for check.");
    public static final Option<String> DUMP =
            Option.text("dump", "Write the final state to this directory, a CSV file a table.");
    public static final Option<String> LOG = Option.text("log", "Keep a redo log in this directory.");
    public static final Option<String> PLUGIN =
            Option.text("plugin", "A .java file or a jar with more protocols or workloads. May be repeated.");

    /** In the order of the help text and of results. */
    public static final List<Option<?>> ALL = List.of(
            PROTOCOL,
            WORKLOAD,
            THREADS,
            ISOLATION,
            DURATION,
            WARMUP,
            TRANSACTIONS,
            SEED,
            SIMULATE,
            RTT,
            RATE,
            BACKOFF,
            BACKOFF_MAX,
            WAIT,
            TURNS,
            Protocol.STARVATION_GUARD,
            Workload.KEY_ORDER,
            PIN,
            MEMORY,
            VERIFY,
            STALL_TIMEOUT,
            HISTORY,
            DUMP,
            LOG,
            PLUGIN);

    private RunOptions() {}

    private static Option<String> name(String name, String defaultText, String description) {
        return Option.of(name, defaultText, description, Names::canonical, text -> text);
    }
}
