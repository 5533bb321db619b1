package baton.cli.sweep;

import baton.api.Durations;
import baton.cli.results.StoredPoint;
import baton.cli.results.StoredResult;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Finds each point's best back-off, once, with a seed that measures nothing: the best of several tries is flattered. */
final class Tuning {
    private static final List<Long> EXPONENTIAL_MICROS = List.of(32L, 512L, 4_000L);
    private static final List<Long> FIXED_MICROS = List.of(64L, 256L, 1_000L, 2_000L, 4_000L);
    /** A round trip of this length doubles every bound, as it does the default one. */
    private static final double DOUBLING_RTT_NANOS = 4_000;

    /** Runs a try. */
    @FunctionalInterface
    interface Runner {
        StoredResult run(PlannedRun rehearsal) throws IOException, InterruptedException;
    }

    private final SweepPlan plan;
    private final Map<Identity, Map<String, String>> chosen = new ConcurrentHashMap<>();
    private final Map<Identity, Object> locks = new ConcurrentHashMap<>();
    private final List<StoredResult> wrong = new CopyOnWriteArrayList<>();

    Tuning(SweepPlan plan) {
        this.plan = plan;
    }

    /** No pause, and those of configs/backoff.toml. */
    static List<Map<String, String>> usualSettings(long rtt) {
        List<Map<String, String>> settings = new ArrayList<>(List.of(Map.of(RunOptions.BACKOFF.name(), "none")));
        EXPONENTIAL_MICROS.forEach(micros -> settings.add(setting("exponential", micros, rtt)));
        FIXED_MICROS.forEach(micros -> settings.add(setting("fixed", micros, rtt)));
        return settings;
    }

    /** A point that has a result keeps its back-off for its other repeats. */
    void adopt(PlannedRun trial, StoredResult result) {
        Map<String, String> setting = result.options();
        setting.keySet().retainAll(StoredPoint.BACKOFF);
        chosen.putIfAbsent(trial.entry().identity(), setting);
    }

    /** The run with its point's best back-off. A job that needs a point which another is tuning waits for it. */
    PlannedRun tuned(PlannedRun trial, Runner runner) throws IOException, InterruptedException {
        Identity point = trial.entry().identity();
        synchronized (locks.computeIfAbsent(point, key -> new Object())) {
            Map<String, String> setting = chosen.get(point);
            if (setting == null) {
                setting = best(trial, runner);
                chosen.put(point, setting);
            }
            return trial.with(setting);
        }
    }

    /** The tries that failed verification. They are not kept, but the sweep must not end well. */
    List<StoredResult> wrong() {
        return wrong;
    }

    /** If no try is sound, the point is measured at the first setting, and so records what is the matter with it. */
    private Map<String, String> best(PlannedRun trial, Runner runner) throws IOException, InterruptedException {
        Map<Map<String, String>, StoredResult> tries = new LinkedHashMap<>();
        for (Map<String, String> setting : plan.backoffs(trial.entry())) {
            tries.put(setting, runner.run(trial.rehearsal(plan.tuningSeed()).with(setting)));
        }
        tries.values().stream()
                .filter(result -> result.status() == StoredResult.Status.WRONG)
                .forEach(wrong::add);
        return tries.entrySet().stream()
                .min(Map.Entry.comparingByValue(
                        Comparator.comparing(StoredResult::status).thenComparing(result -> -result.throughput())))
                .orElseThrow()
                .getKey();
    }

    private static Map<String, String> setting(String policy, long micros, long rtt) {
        Map<String, String> setting = new LinkedHashMap<>();
        setting.put(RunOptions.BACKOFF.name(), policy);
        long scaled = Math.round((double) micros * (1 + (double) rtt / DOUBLING_RTT_NANOS));
        setting.put(RunOptions.BACKOFF_MAX.name(), Durations.format(1_000 * scaled));
        return setting;
    }
}
