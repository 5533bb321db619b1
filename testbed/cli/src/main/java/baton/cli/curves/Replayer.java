package baton.cli.curves;

import baton.api.Durations;
import baton.api.Names;
import baton.cli.curves.PublishedFigure.Curve;
import baton.cli.curves.PublishedFigure.Measurement;
import baton.engine.measure.Result;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Cost;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Simulates a published curve. Its engine does more or less work than Baton, so the costs of software are fitted
 * to its figure for one thread. The other columns are predictions.
 *
 * @param work the virtual nanoseconds of a window, summed over its workers
 * @param overrides options that replace those of every curve
 */
record Replayer(Catalog catalog, long work, Map<String, String> overrides, Consumer<String> progress) {
    /** The statement's cost shrinks with these, and takes whatever they leave. */
    private static final List<Cost> SCALED = List.of(Cost.LOOKUP, Cost.INSERT, Cost.COPY, Cost.WORD);

    /** One thread has no conflicts to settle down or to average over. */
    private static final int FEWEST_SHARERS_OF_WORK = 16;

    ReplayedCurve replay(PublishedFigure figure, Curve curve) {
        Map<String, String> options = new LinkedHashMap<>(curve.options());
        options.putAll(overrides);
        options.putAll(fitOneThread(options, curve.published().get(0).throughput()));
        List<Measurement> simulated = new ArrayList<>();
        for (int threads : figure.simulatedThreads()) {
            progress.accept("simulating " + figure.name() + " under " + curve.protocol() + " at " + threads);
            JsonNode result = simulate(options, threads);
            simulated.add(new Measurement(
                    threads,
                    result.path("throughput").asDouble(),
                    result.path("abort_rate").asDouble()));
        }
        return new ReplayedCurve(figure, curve, options, simulated);
    }

    /**
     * For a faster engine all costs shrink alike. A slower one's extra work goes into its statements, since none of
     * these engines prefetches. The time of one thread is the sum of its charges, so one run is enough.
     */
    private Map<String, String> fitOneThread(Map<String, String> options, double throughput) {
        JsonNode result = simulate(options, 1);
        double nanos = 1e9 / result.path("throughput").asDouble();
        double software = paid(result, Cost.STATEMENT)
                + SCALED.stream().mapToDouble(cost -> paid(result, cost)).sum();
        double missing = 1e9 / throughput - nanos;
        double factor = Math.min(1, 1 + missing / software);
        Map<String, String> costs = new LinkedHashMap<>();
        for (Cost cost : SCALED) {
            long scaled = Math.max(1, Math.round(factor * own(result, cost)));
            costs.put(cost.option().name(), scaled + "ns");
            missing -= ((double) scaled - own(result, cost)) * perCommit(result, cost);
        }
        double statement = own(result, Cost.STATEMENT) + missing / perCommit(result, Cost.STATEMENT);
        costs.put(Cost.STATEMENT.option().name(), Math.max(1, Math.round(statement)) + "ns");
        return costs;
    }

    private JsonNode simulate(Map<String, String> options, int threads) {
        long micros = work / Math.max(threads, FEWEST_SHARERS_OF_WORK) / 1000;
        Map<String, String> point = new LinkedHashMap<>(options);
        point.put(RunOptions.THREADS.name(), Integer.toString(threads));
        point.put(RunOptions.DURATION.name(), Durations.format(1000 * micros));
        point.put(RunOptions.WARMUP.name(), Durations.format(threads == 1 ? 0 : 250 * micros));
        point.put(RunOptions.VERIFY.name(), Names.of(RunOptions.Verify.OFF));
        Result result = new Run(Point.resolve(catalog, point, note -> {}), Progress.SILENT)
                .execute(store -> {})
                .orElseThrow();
        return result.json();
    }

    private static double paid(JsonNode result, Cost cost) {
        return own(result, cost) * perCommit(result, cost);
    }

    private static double own(JsonNode result, Cost cost) {
        return result.at("/simulation/hardware/costs_ns/" + Names.of(cost)).asDouble();
    }

    private static double perCommit(JsonNode result, Cost cost) {
        return result.at("/simulation/charged/" + Names.of(cost)).asDouble()
                / result.path("commits").asDouble();
    }
}
