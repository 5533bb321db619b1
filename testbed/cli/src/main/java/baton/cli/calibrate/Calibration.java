package baton.cli.calibrate;

import baton.engine.point.Cost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Settles the costs, and then compares simulation with reality under them. */
final class Calibration {
    /** With fewer commits in a window, chance alone comes near the tolerance. */
    static final int FEWEST_COMMITS = 100;

    /** Where a cost came from. */
    enum Source {
        TIMED,
        FITTED,
        DEFAULT
    }

    private Bench bench;
    private final int repeat;
    private final Consumer<String> progress;
    private final Map<Cost, Long> costs = new EnumMap<>(Cost.class);
    private final Map<Cost, Source> sources = new EnumMap<>(Cost.class);
    /** The median native throughput of the cases run so far. */
    private final Map<CalibrationCase, Double> real = new HashMap<>();

    /** Starts with the default costs. */
    Calibration(Bench bench, int repeat, Consumer<String> progress) {
        this.bench = bench;
        this.repeat = repeat;
        this.progress = progress;
        for (Cost cost : Cost.values()) {
            adopt(Map.of(cost, cost.defaultNanos()), Source.DEFAULT);
        }
    }

    Map<Cost, Long> costs() {
        return costs;
    }

    /** The costs that were measured, but for those that a machine gives for each distance. */
    Map<Cost, Long> costsOfMachine() {
        Map<Cost, Long> measured = new EnumMap<>(costs);
        measured.keySet()
                .removeIf(cost -> cost == Cost.TRANSFER || cost == Cost.VISIT || source(cost) == Source.DEFAULT);
        return measured;
    }

    /** Later cases run on this bench. */
    void moveTo(Bench next) {
        bench = next;
    }

    Source source(Cost cost) {
        return Objects.requireNonNull(sources.get(cost));
    }

    /** Times what can be timed, and fits the rest to these cases of one thread. */
    void measureCosts(List<CalibrationCase> basis) throws IOException, InterruptedException {
        progress.accept("timing atomics and cache lines");
        adopt(bench.probe(), Source.TIMED);
        runNatively(basis, 1);
        List<Fit.Sample> samples = new ArrayList<>();
        for (CalibrationCase point : basis) {
            double throughput = Objects.requireNonNull(real.get(point));
            if (throughput > 0) {
                samples.add(new Fit.Sample(simulate(point).charged(), 1e9 / throughput));
            }
        }
        if (!samples.isEmpty()) {
            adopt(Fit.solve(samples, costs), Source.FITTED);
        }
    }

    List<Agreement> compare(List<CalibrationCase> cases) throws IOException, InterruptedException {
        Map<CalibrationCase, Bench.Simulated> simulated = new LinkedHashMap<>();
        List<CalibrationCase> busy = new ArrayList<>();
        List<CalibrationCase> sleeping = new ArrayList<>();
        long storeBytes = 0;
        for (CalibrationCase point : cases) {
            Bench.Simulated result = simulate(point);
            simulated.put(point, result);
            storeBytes = Math.max(storeBytes, result.storeBytes());
            if (point.rtt() == 0) {
                busy.add(point);
            } else if (result.commits() >= FEWEST_COMMITS) {
                sleeping.add(point);
            }
        }
        runNatively(busy, 1);
        runNatively(sleeping, bench.sleepersAtOnce(storeBytes));
        List<Agreement> table = new ArrayList<>();
        simulated.forEach((point, result) -> table.add(new Agreement(point, real.get(point), result.throughput())));
        return table;
    }

    private Bench.Simulated simulate(CalibrationCase point) {
        progress.accept("simulating " + point);
        return bench.simulate(point, costs);
    }

    /** Repeats are interleaved, so that a slow minute does not fall on one case. */
    private void runNatively(List<CalibrationCase> cases, int atOnce) throws IOException, InterruptedException {
        List<CalibrationCase> missing =
                cases.stream().filter(point -> !real.containsKey(point)).toList();
        double[][] throughputs = new double[missing.size()][repeat];
        for (int round = 0; round < repeat; round++) {
            for (int first = 0; first < missing.size(); first += atOnce) {
                List<CalibrationCase> batch = missing.subList(first, Math.min(first + atOnce, missing.size()));
                progress.accept("running " + batch.get(0) + " (" + (round * missing.size() + first + 1) + " of "
                        + repeat * missing.size() + ")");
                List<Double> measured = bench.runNatively(batch, round + 1);
                for (int i = 0; i < batch.size(); i++) {
                    throughputs[first + i][round] = measured.get(i);
                }
            }
        }
        for (int i = 0; i < missing.size(); i++) {
            real.put(missing.get(i), new Median().evaluate(throughputs[i]));
        }
    }

    private void adopt(Map<Cost, Long> values, Source source) {
        costs.putAll(values);
        values.keySet().forEach(cost -> sources.put(cost, source));
    }
}
