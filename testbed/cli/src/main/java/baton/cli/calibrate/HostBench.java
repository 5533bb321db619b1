package baton.cli.calibrate;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Names;
import baton.api.Option;
import baton.cli.command.Exit;
import baton.cli.io.FreshJvm;
import baton.cli.io.Scratch;
import baton.cli.point.Flags;
import baton.cli.results.ForkedRun;
import baton.engine.host.Cpus;
import baton.engine.host.FreeMemory;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Cost;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import baton.engine.worker.Progress;
import baton.engine.worker.Stalled;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Runs each native case in a fresh JVM, and simulated ones here, since nothing in a JVM can move their figures.
 *
 * @param shared options of every run
 * @param busy the native window of a case without a round trip
 * @param sleeping the window, native and simulated, of a case with one
 * @param machine where cases are simulated if it has a core for each thread; the others run on the flat machine
 */
record HostBench(
        Catalog catalog,
        Map<String, String> shared,
        Lengths busy,
        Lengths sleeping,
        @Nullable Saved machine) implements Bench {
    /** Thousands of short transactions, and 40 times the bound on back-off. With no warm-up, all that is charged counts. */
    private static final Lengths VIRTUAL = new Lengths(0, 20_000_000);

    private static final Duration SPARE_TIME = Duration.ofMinutes(5);
    private static final int MOST_SLEEPERS = 8;

    /** A warm-up and a window, in nanoseconds. */
    record Lengths(long warmup, long duration) {}

    /** A machine's file. */
    record Saved(String file, int cores) {}

    HostBench on(Saved saved) {
        return new HostBench(catalog, shared, busy, sleeping, saved);
    }

    /** Throws {@link BadInput} if the case cannot run both ways. */
    void check(CalibrationCase point) {
        prepare(simulatedOptions(point, Map.of()));
    }

    @Override
    public Map<Cost, Long> probe() throws InterruptedException {
        return Probes.measure();
    }

    @Override
    public Simulated simulate(CalibrationCase point, Map<Cost, Long> costs) {
        JsonNode result = prepare(simulatedOptions(point, costs))
                .execute(store -> {})
                .orElseThrow()
                .json();
        long commits = result.path("commits").asLong();
        Map<Cost, Double> charged = new EnumMap<>(Cost.class);
        for (Cost cost : Cost.values()) {
            double count = result.path("simulation")
                    .path("charged")
                    .path(Names.of(cost))
                    .asDouble();
            charged.put(cost, count / (double) Math.max(1, commits));
        }
        return new Simulated(
                result.path("throughput").asDouble(),
                commits,
                charged,
                result.path("store_bytes").asLong());
    }

    @Override
    public List<Double> runNatively(List<CalibrationCase> points, int seed) throws IOException, InterruptedException {
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            List<Callable<Double>> runs = points.stream()
                    .<Callable<Double>>map(point -> () -> runNatively(point, seed))
                    .toList();
            List<Double> throughputs = new ArrayList<>();
            for (Future<Double> run : pool.invokeAll(runs)) {
                throughputs.add(run.get());
            }
            return throughputs;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw new IOException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    @Override
    public int sleepersAtOnce(long storeBytes) {
        long fitting = FreeMemory.bytes() / 2 / Math.max(1, storeBytes);
        return (int) Math.max(1, Math.min(fitting, Math.min(MOST_SLEEPERS, 2 * Cpus.count())));
    }

    private double runNatively(CalibrationCase point, int seed) throws IOException, InterruptedException {
        // The compiler is slow to finish while it has to share a CPU with a worker.
        long warmup = point.threads() < Cpus.count() ? busy.warmup() : 2 * busy.warmup();
        Lengths lengths = point.rtt() == 0 ? new Lengths(warmup, busy.duration()) : sleeping;
        Map<String, String> options = options(point, lengths);
        put(options, RunOptions.SEED, seed);
        try (Scratch scratch = new Scratch()) {
            Duration limit = SPARE_TIME.plusNanos(lengths.warmup() + lengths.duration());
            ForkedRun run = ForkedRun.of(FreshJvm.ofThisBuild(), Flags.arguments(options), scratch, limit);
            return run.result(point.toString())
                    .orElseThrow(() -> failure(point, run))
                    .throughput();
        }
    }

    private static RuntimeException failure(CalibrationCase point, ForkedRun run) {
        String problem = "the native run of " + point + (run.ended().timedOut() ? " did not end" : " failed") + "\n"
                + run.complaint();
        return switch (run.ended().exit()) {
            case Exit.BAD_INPUT -> new BadInput(problem);
            case Exit.STALLED -> new Stalled(problem);
            default -> new IllegalStateException(problem);
        };
    }

    private Run prepare(Map<String, String> options) {
        return new Run(Point.resolve(catalog, options, note -> {}), Progress.SILENT);
    }

    private Map<String, String> simulatedOptions(CalibrationCase point, Map<Cost, Long> costs) {
        Map<String, String> options = options(point, point.rtt() == 0 ? VIRTUAL : sleeping);
        put(options, RunOptions.SIMULATE, true);
        if (machine != null && point.threads() <= machine.cores()) {
            put(options, SimulationOptions.MACHINE, machine.file());
        } else {
            costs.forEach((cost, nanos) -> put(options, cost.option(), Durations.format(nanos)));
        }
        return options;
    }

    private Map<String, String> options(CalibrationCase point, Lengths lengths) {
        Map<String, String> options = new HashMap<>(shared);
        put(options, RunOptions.PROTOCOL, point.protocol());
        put(options, RunOptions.WORKLOAD, point.workload());
        put(options, RunOptions.THREADS, point.threads());
        put(options, RunOptions.RTT, Durations.format(point.rtt()));
        put(options, RunOptions.WARMUP, Durations.format(lengths.warmup()));
        put(options, RunOptions.DURATION, Durations.format(lengths.duration()));
        put(options, RunOptions.VERIFY, Names.of(RunOptions.Verify.OFF));
        return options;
    }

    private static void put(Map<String, String> options, Option<?> option, Object value) {
        options.put(option.name(), value.toString());
    }
}
