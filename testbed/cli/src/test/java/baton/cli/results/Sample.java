package baton.cli.results;

import baton.engine.worker.Tally;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.HdrHistogram.Histogram;

/** A made-up result for tests: a verified native run, until a method says otherwise. */
public final class Sample {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private final ObjectNode json = (ObjectNode) parse("""
            {format: 1, version: '1.0.0', mode: 'native', workload: 'ycsb', isolation: 'serializable', threads: 2,
             seed: 1, options: {}, host: {cpu: 'Test CPU', cores: 2, java: '17', oversubscribed: false}, seconds: 1,
             rollbacks: 0, aborts: 100, abort_rate: 0.1, abort_causes: {wound: 75, cycle: 25},
             time: {useful: 0.5, wasted: 0.2, wait: 0.1, commit_wait: 0.1, backoff: 0.1},
             latency_ns: {all: {count: 900, mean: 2000, p50: 1000, p99: 9000, p999: 20000, max: 50000}},
             allocated_bytes_per_commit: 0.1, ended_early: null, verified: {ok: true, checks: []}}""");

    private Sample() {}

    public static Sample of(String protocol, double throughput) {
        Sample sample = new Sample();
        sample.json.put("protocol", protocol).put("throughput", throughput).put("commits", (long) throughput);
        return sample;
    }

    /** Replaces fields, given as relaxed JSON without its braces. */
    public Sample with(String fields) {
        json.setAll((ObjectNode) parse("{" + fields + "}"));
        return this;
    }

    public Sample option(String name, Object value) {
        json.withObjectProperty("options").set(name, JSON.valueToTree(value));
        return this;
    }

    public Sample sweep(String field, Object value) {
        json.withObjectProperty("sweep").set(field, JSON.valueToTree(value));
        return this;
    }

    public Sample threads(int threads) {
        return with("threads: " + threads);
    }

    public Sample seed(long seed) {
        return with("seed: " + seed);
    }

    public Sample simulated() {
        return with("mode: 'simulated', allocated_bytes_per_commit: null");
    }

    public Sample model(int model) {
        return simulated().with("simulation: {model: " + model + "}");
    }

    /** As a run whose protocol came from this file. */
    public Sample plugin(String path, String sha256) {
        return option("plugin", path)
                .with("plugins: [{path: '" + path + "', sha256: '" + sha256 + "', provides: ['protocol']}]");
    }

    /** Gives a type its latencies: nanoseconds and how many commits took them, in turn. */
    public Sample latencies(String type, long... nanosAndCounts) {
        Histogram histogram = Tally.newHistogram();
        for (int i = 0; i < nanosAndCounts.length; i += 2) {
            histogram.recordValueWithCount(nanosAndCounts[i], nanosAndCounts[i + 1]);
        }
        ByteBuffer bytes = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        int length = histogram.encodeIntoCompressedByteBuffer(bytes);
        json.withObjectProperty("histograms")
                .put(type, Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), length)));
        json.withObjectProperty("latency_ns")
                .putObject(type)
                .put("count", histogram.getTotalCount())
                .put("p50", histogram.getValueAtPercentile(50))
                .put("p99", histogram.getValueAtPercentile(99))
                .put("p999", histogram.getValueAtPercentile(99.9))
                .put("max", histogram.getMaxValue());
        return this;
    }

    /** As a sweep records a point that crashed. */
    public Sample failed(String message) {
        json.retain("format", "mode", "protocol", "workload", "isolation", "threads", "seed", "options", "sweep");
        json.putObject("error").put("exit", 1).put("message", message);
        return this;
    }

    public String line() {
        return json.toString();
    }

    public StoredResult result() {
        return StoredResult.of(json.deepCopy(), "sample:1");
    }

    public static List<StoredResult> results(Sample... samples) {
        return Arrays.stream(samples).map(Sample::result).toList();
    }

    public static Path write(Path file, Sample... samples) throws IOException {
        return Files.write(file, Arrays.stream(samples).map(Sample::line).toList());
    }

    public static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
