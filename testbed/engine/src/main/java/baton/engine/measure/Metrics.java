package baton.engine.measure;

import baton.api.Outcome;
import baton.engine.observe.DurableTally;
import baton.engine.worker.Arrivals;
import baton.engine.worker.Share;
import baton.engine.worker.Tally;
import baton.engine.worker.Window;
import baton.engine.worker.Worker;
import baton.engine.worker.Workers;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Adds up the workers' tallies into the measured fields of a result. */
final class Metrics {
    private final Workers workers;
    private final List<Tally> tallies;
    private final long lastFinish;
    private final Map<String, Histogram> latencies = new LinkedHashMap<>();
    private final Histogram all = Tally.newHistogram();

    Metrics(Workers workers, Optional<DurableTally> durable) {
        this.workers = workers;
        tallies = Stream.concat(workers.all().stream().map(Worker::tally), durable.map(DurableTally::tally).stream())
                .toList();
        lastFinish = workers.all().stream()
                .mapToLong(Worker::finishedAt)
                .reduce(durable.map(DurableTally::lastAt).orElse(0L), Math::max);
        List<String> types = workers.transactionTypes();
        for (int type = 0; type < types.size(); type++) {
            Histogram merged = Tally.newHistogram();
            for (Tally tally : tallies) {
                merged.add(tally.latencies[type]);
            }
            latencies.put(types.get(type), merged);
            all.add(merged);
        }
    }

    Map<String, Histogram> latencies() {
        return latencies;
    }

    void describe(ObjectNode result, boolean simulated) {
        Window window = workers.window();
        long nanos = end() - (window.hasOpened() ? window.opensAt() : 0);
        double seconds = (double) Math.max(nanos, 1) / 1e9;
        long commits = all.getTotalCount();
        long rollbacks = tallies.stream().mapToLong(tally -> tally.rollbacks).sum();
        Map<String, Long> causes = abortCauses();
        long aborts = causes.values().stream().mapToLong(Long::longValue).sum();
        result.put("seconds", seconds).put("commits", commits).put("throughput", (double) commits / seconds);
        result.put("rollbacks", rollbacks).put("aborts", aborts);
        result.put("abort_rate", (double) aborts / (double) Math.max(1, aborts + commits + rollbacks));
        causes.forEach(result.putObject("abort_causes")::put);
        Map<String, Long> counts = new TreeMap<>();
        tallies.forEach(tally -> tally.counters.addTo(counts));
        counts.forEach(result.putObject("counters")::put);
        describeTime(result, nanos);
        ObjectNode latency = result.putObject("latency_ns");
        describeLatency(all, latency.putObject("all"));
        latencies.forEach((type, histogram) -> describeLatency(histogram, latency.putObject(type)));
        ObjectNode histograms = result.putObject("histograms").put("all", encoded(all));
        latencies.forEach((type, histogram) -> histograms.put(type, encoded(histogram)));
        long queued =
                workers.arrivals().map(arrivals -> arrivals.longestWait(end())).orElse(0L);
        result.put(
                "oldest_unfinished_ns",
                tallies.stream().mapToLong(t -> t.oldestUnfinished).reduce(queued, Math::max));
        ObjectNode byType = result.putObject("by_type");
        List<String> types = workers.transactionTypes();
        for (int type = 0; type < types.size(); type++) {
            describeType(type, byType.putObject(types.get(type)));
        }
        long allocated =
                tallies.stream().mapToLong(tally -> tally.allocatedBytes).sum();
        result.put("allocated_bytes_per_commit", simulated ? null : (double) allocated / (double) Math.max(1, commits));
        result.put("ended_early", window.endedEarly());
        result.put("warmup_seconds", window.hasOpened() ? (double) window.opensAt() / 1e9 : 0);
        result.put("warmup_only", !window.hasOpened());
    }

    private void describeType(int type, ObjectNode into) {
        into.put("aborts", tallies.stream().mapToLong(t -> t.abortsByType[type]).sum());
        into.put(
                "rollbacks",
                tallies.stream().mapToLong(t -> t.rollbacksByType[type]).sum());
        into.put(
                "oldest_unfinished_ns",
                tallies.stream()
                        .filter(tally -> tally.latestType == type)
                        .mapToLong(tally -> tally.oldestUnfinished)
                        .max()
                        .orElse(0));
    }

    private Map<String, Long> abortCauses() {
        Map<String, Long> causes = new TreeMap<>();
        for (Tally tally : tallies) {
            for (int code = 0; code < Outcome.CODES; code++) {
                if (tally.abortsByCode[code] != 0) {
                    causes.merge(Outcome.ofCode(code).cause(), tally.abortsByCode[code], Long::sum);
                }
            }
        }
        return causes;
    }

    private void describeTime(ObjectNode result, long windowNanos) {
        ObjectNode time = result.putObject("time");
        ObjectNode waits = result.putObject("waits");
        double[] nanos = new double[Share.values().length];
        for (Tally tally : tallies) {
            Arrays.setAll(nanos, share -> nanos[share] + (double) tally.nanosByShare[share]);
        }
        double total = Arrays.stream(nanos, 0, Share.IDLE.ordinal()).sum();
        double idle = nanos[Share.IDLE.ordinal()];
        workers.arrivals().ifPresent(arrivals -> describe(arrivals, idle / Math.max(1, idle + total), result));
        for (Share share : EnumSet.complementOf(EnumSet.of(Share.IDLE))) {
            double ofNoTime = share == Share.USEFUL ? 1 : 0;
            time.put(share.key(), total == 0 ? ofNoTime : nanos[share.ordinal()] / total);
        }
        double turnWait = tallies.stream().mapToDouble(t -> (double) t.turnWait).sum();
        result.put("running", (total - nanos[Share.BACKOFF.ordinal()] - turnWait) / (double) Math.max(1, windowNanos));
        describeSurvey(total - nanos[Share.BACKOFF.ordinal()] - turnWait, result.putObject("survey"));
        waits.put("turn", turnWait / Math.max(1, total));
        waits.put(
                "aborted",
                tallies.stream().mapToDouble(t -> (double) t.abortedWait).sum() / Math.max(1, total));
    }

    private static String encoded(Histogram histogram) {
        ByteBuffer bytes = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        int length = histogram.encodeIntoCompressedByteBuffer(bytes);
        return Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), length));
    }

    private void describe(Arrivals arrivals, double idle, ObjectNode result) {
        long untaken = arrivals.untaken(end());
        result.putObject("arrivals")
                .put(
                        "offered",
                        untaken + tallies.stream().mapToLong(t -> t.arrivals).sum())
                .put(
                        "backlog",
                        untaken + tallies.stream().mapToLong(t -> t.unstarted).sum())
                .put("idle", idle);
    }

    /** The first table of RCC's paper. Its time is that of transactions' execution, so that of all attempts. */
    private void describeSurvey(double attemptNanos, ObjectNode survey) {
        double ended = Math.max(1, sum(tally -> tally.ended));
        survey.put("write_wait", Math.min(1, sum(tally -> tally.conflicts.writeWaitNanos) / Math.max(1, attemptNanos)))
                .put("aborted", sum(tally -> tally.everAborted) / ended)
                .put("re_updating", sum(tally -> tally.reUpdating) / ended)
                .put("rewriting", sum(tally -> tally.rewriting) / ended);
    }

    private double sum(ToLongFunction<Tally> field) {
        return tallies.stream()
                .mapToDouble(tally -> (double) field.applyAsLong(tally))
                .sum();
    }

    private long end() {
        return Math.min(workers.window().closesAt(), lastFinish);
    }

    private static void describeLatency(Histogram histogram, ObjectNode into) {
        into.put("count", histogram.getTotalCount())
                .put("mean", histogram.getMean())
                .put("p50", histogram.getValueAtPercentile(50))
                .put("p99", histogram.getValueAtPercentile(99))
                .put("p999", histogram.getValueAtPercentile(99.9))
                .put("max", histogram.getMaxValue());
        if (histogram.getTotalCount() == 0) {
            List.of("mean", "p50", "p99", "p999", "max").forEach(into::putNull);
        }
    }
}
