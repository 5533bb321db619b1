package baton.cli.results;

import baton.api.BadInput;
import baton.engine.worker.Tally;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The latency of one type of transaction over the repeats of a point, in nanoseconds. Percentiles do not average, so they
 * are those of the merged histograms. If a run has none, as one from 1.0.0, each is the median over the runs.
 *
 * @param distribution in ascending order up to the maximum; empty without histograms
 */
public record Latency(double p50, double p99, double p999, double max, List<Quantile> distribution) {
    /** Steps of the distribution for each further nine of a percentile. */
    private static final int STEPS_A_NINE = 8;

    /** This share of the commits took so long, or less. {@code oneIn} is 1 / (1 - share), and at most their number. */
    public record Quantile(double share, double oneIn, long nanos) {}

    /** Nothing if no run committed a transaction of this type. */
    static Optional<Latency> of(List<StoredResult> repeats, String type) {
        // Without commits, 1.0.0 wrote 0 for each percentile.
        List<StoredResult> runs =
                repeats.stream().filter(run -> commits(run, type) != 0).toList();
        if (!runs.isEmpty()
                && runs.stream().allMatch(run -> run.json().path("histograms").hasNonNull(type))) {
            Histogram merged = Tally.newHistogram();
            runs.forEach(run -> merged.add(decoded(run, type)));
            return Optional.of(new Latency(
                    (double) merged.getValueAtPercentile(50),
                    (double) merged.getValueAtPercentile(99),
                    (double) merged.getValueAtPercentile(99.9),
                    (double) merged.getMaxValue(),
                    distribution(merged)));
        }
        Latency medians = new Latency(
                StatUtils.percentile(values(runs, type, "p50"), 50),
                StatUtils.percentile(values(runs, type, "p99"), 50),
                StatUtils.percentile(values(runs, type, "p999"), 50),
                StatUtils.max(values(runs, type, "max")),
                List.of());
        return Optional.of(medians).filter(latency -> latency.percentiles().anyMatch(Double::isFinite));
    }

    /** The four, in ascending order. */
    public DoubleStream percentiles() {
        return DoubleStream.of(p50, p99, p999, max);
    }

    static long commits(StoredResult run, String type) {
        JsonNode latency = run.json().path("latency_ns").path(type);
        return latency.isObject()
                ? latency.path("count").asLong(run.json().path("commits").asLong(1))
                : 0;
    }

    private static double[] values(List<StoredResult> runs, String type, String name) {
        return runs.stream()
                .map(run -> run.json().path("latency_ns").path(type).path(name))
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    private static Histogram decoded(StoredResult run, String type) {
        String damaged = run.where() + ": histograms." + type + " is not a histogram of the run's " + commits(run, type)
                + " commits; remove the field histograms, or the line";
        try {
            byte[] bytes = Base64.getDecoder()
                    .decode(run.json().path("histograms").path(type).asText());
            Histogram histogram = Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
            if (histogram.getTotalCount() == commits(run, type)) {
                return histogram;
            }
        } catch (DataFormatException | RuntimeException e) {
            throw new BadInput(damaged, e);
        }
        throw new BadInput(damaged);
    }

    /** Every second percent up to 90, and then ever smaller steps as far as the commits can tell them apart. */
    private static List<Quantile> distribution(Histogram histogram) {
        double total = (double) histogram.getTotalCount();
        double[] shares = DoubleStream.concat(
                        IntStream.range(0, 45).mapToDouble(step -> step / 50.0),
                        IntStream.range(STEPS_A_NINE, 20 * STEPS_A_NINE)
                                .mapToDouble(step -> 1 - Math.pow(10, -step / (double) STEPS_A_NINE)))
                .filter(share -> (1 - share) * total >= 1 - 1e-6)
                .toArray();
        List<Quantile> quantiles = new ArrayList<>();
        for (HistogramIterationValue value : histogram.recordedValues()) {
            while (quantiles.size() < shares.length
                    && shares[quantiles.size()] * total <= (double) value.getTotalCountToThisValue() + 1e-6) {
                double share = shares[quantiles.size()];
                quantiles.add(new Quantile(share, Math.min(total, 1 / (1 - share)), value.getValueIteratedTo()));
            }
        }
        quantiles.add(new Quantile(1, total, histogram.getMaxValue()));
        return quantiles;
    }
}
