package baton.cli.format;

import baton.api.BadInput;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a result's warnings, and finds those that follow from its figures. The run itself records the others. */
public final class Warnings {
    public static final String FIELD = "warnings";

    private static final int FEWEST_TRANSACTIONS_EACH = 10;
    /** With fewer, a rare type may merely have been cut off by the end of the window. */
    private static final int FEWEST_STARVING_ABORTS = 10;

    /** One time slice of another process would be a noticeable part of a shorter real window. */
    private static final double SHORTEST_NATIVE_SECONDS = 0.1;

    /** The compiler is busy when its work takes more than this share of the window. */
    private static final double BUSY_SHARE = 0.2;

    /** The JVM counts a compilation only once it is over, so a run shorter than this may show none. */
    private static final double SHORTEST_WARM_SECONDS = 0.4;

    /** So many cores share a cache on most servers, and are then about equally far apart. */
    private static final int MOST_NEAR_CORES = 8;
    /** Beside a round trip of this length, no cache line's journey matters. */
    private static final long LONG_RTT_NANOS = 100_000;

    private Warnings() {}

    /** Those that a result records. One from 1.0.0 records none, and gets those that its figures show. */
    public static List<Warning> of(JsonNode result) {
        if (!result.has(FIELD)) {
            return shownByFigures(result);
        }
        return result.path(FIELD)
                .valueStream()
                .map(warning -> new Warning(
                        warning.path("code").asText(), warning.path("message").asText()))
                .toList();
    }

    /** None for a run that measured nothing. */
    public static List<Warning> shownByFigures(JsonNode result) {
        if (!result.has("warmup_seconds")) {
            return List.of();
        }
        return Stream.of(cold(result), shortWindow(result), censored(result), starved(result), flatMachine(result))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Each code once, in order. */
    public static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).distinct().toList();
    }

    private static Optional<Warning> cold(JsonNode result) {
        double seconds = result.path("seconds").asDouble();
        double warmup = result.path("warmup_seconds").asDouble();
        double compiling = result.path("jit_ms").asDouble() / 1000;
        boolean busy = compiling > BUSY_SHARE * seconds;
        if (Formats.isSimulated(result) || (!busy && warmup + seconds >= SHORTEST_WARM_SECONDS)) {
            return Optional.empty();
        }
        String cause = busy
                ? "The JIT compiler worked for " + time(compiling) + " during a window of " + time(seconds)
                : "The run was over in " + time(warmup + seconds) + ", before the JIT compiler could finish";
        return Optional.of(new Warning(
                "cold",
                cause + ", so warm code may be much faster. "
                        + (warmup == 0 ? "Add --warmup=2s." : "Raise --warmup, or lengthen the window.")));
    }

    private static Optional<Warning> shortWindow(JsonNode result) {
        long finished =
                result.path("commits").asLong() + result.path("rollbacks").asLong();
        double seconds = result.path("seconds").asDouble();
        boolean few =
                finished < FEWEST_TRANSACTIONS_EACH * result.path("threads").asLong();
        if (!few && (Formats.isSimulated(result) || seconds >= SHORTEST_NATIVE_SECONDS)) {
            return Optional.empty();
        }
        String cause = few
                ? "The workers finished fewer than " + FEWEST_TRANSACTIONS_EACH + " transactions each"
                : "The window lasted only " + time(seconds);
        return Optional.of(new Warning(
                "short-window",
                cause + ", so these figures may not be those of a steady state. Raise "
                        + (result.path("options").has("transactions")
                                ? "--transactions."
                                : "--duration and --warmup.")));
    }

    private static Optional<Warning> censored(JsonNode result) {
        double unfinished = result.path("oldest_unfinished_ns").asDouble();
        if (unfinished <= result.at("/latency_ns/all/max").asDouble()) {
            return Optional.empty();
        }
        return Optional.of(
                new Warning(
                        "censored",
                        "A transaction was still unfinished after " + Figures.duration(unfinished)
                                + ", longer than any that committed. Latencies count only commits, so the true tail is longer than shown."));
    }

    private static Optional<Warning> starved(JsonNode result) {
        List<String> types = result.path("by_type")
                .propertyStream()
                .filter(type -> type.getValue().path("aborts").asLong() >= FEWEST_STARVING_ABORTS
                        && type.getValue().path("rollbacks").asLong() == 0)
                .map(Map.Entry::getKey)
                .filter(type ->
                        result.path("latency_ns").path(type).path("count").asLong() == 0)
                .toList();
        if (types.isEmpty() || result.path("commits").asLong() == 0) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "starved",
                "Transactions of type " + String.join(", ", types) + " kept aborting and never committed, so the"
                        + " throughput is that of an easier mix."));
    }

    private static Optional<Warning> flatMachine(JsonNode result) {
        int threads = result.path("threads").asInt();
        if (!Formats.isSimulated(result)
                || threads <= MOST_NEAR_CORES
                || !Formats.machine(result).equals(SimulationOptions.FLAT)
                || hasLongRoundTrip(result)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "flat-machine",
                "These " + threads + " cores are all equally near, which those of a real machine are not, so contended"
                        + " figures may be several times too high. Choose one with --machine, such as --machine="
                        + SimulationOptions.MACHINES.get(1) + "."));
    }

    private static boolean hasLongRoundTrip(JsonNode result) {
        try {
            return RunOptions.RTT.parse(result.at("/options/rtt").asText()) >= LONG_RTT_NANOS;
        } catch (BadInput unknown) {
            return false;
        }
    }

    private static String time(double seconds) {
        return Figures.duration(1e9 * seconds);
    }
}
