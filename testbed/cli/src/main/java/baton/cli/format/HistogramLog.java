package baton.cli.format;

import baton.engine.measure.Result;
import baton.engine.worker.Tally;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;

/** Latencies as an HdrHistogram log, in nanoseconds: a tagged interval for each type, and an untagged one for all. */
public final class HistogramLog {
    private static final double NANOS_PER_MILLI = 1e6;

    private HistogramLog() {}

    public static String of(Result result) {
        JsonNode json = result.json();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HistogramLogWriter log = new HistogramLogWriter(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        log.outputLogFormatVersion();
        log.outputComment("[Baton, " + json.path("mode").asText() + ": " + TextForm.title(json) + "; values in ns]");
        log.outputLegend();
        Histogram all = Tally.newHistogram();
        result.latencies().forEach((type, histogram) -> {
            all.add(histogram);
            Histogram tagged = histogram.copy();
            tagged.setTag(type.replaceAll("[\\s,]", "_"));
            log.outputIntervalHistogram(0, json.path("seconds").asDouble(), tagged, NANOS_PER_MILLI);
        });
        log.outputIntervalHistogram(0, json.path("seconds").asDouble(), all, NANOS_PER_MILLI);
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
