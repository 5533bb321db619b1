package baton.cli.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * DBx1000's {@code [summary]} line: its twenty fields in its order, with times in seconds summed over threads, and then
 * two that its forks print. As there, an aborted attempt's waits belong to {@code time_abort}.
 */
final class SummaryLine {
    private SummaryLine() {}

    static String of(JsonNode result) {
        long commits = result.path("commits").asLong();
        double runTime =
                result.path("seconds").asDouble() * result.path("threads").asInt();
        double abortedWait = result.at("/waits/aborted").asDouble();
        double waiting = Math.max(
                0,
                result.at("/time/wait").asDouble()
                        + result.at("/time/commit_wait").asDouble()
                        - result.at("/waits/turn").asDouble()
                        - abortedWait);
        StringJoiner line = new StringJoiner(", ", "[summary] ", "");
        line.add("txn_cnt=" + commits).add("abort_cnt=" + result.path("aborts").asLong());
        line.add(field("run_time", runTime)).add(field("time_wait", waiting * runTime));
        line.add(unmeasured("time_ts_alloc", "time_man", "time_index"));
        line.add(field("time_abort", (result.at("/time/wasted").asDouble() + abortedWait) * runTime));
        line.add(unmeasured("time_cleanup"));
        line.add(commits == 0 ? "latency=inf" : field("latency", runTime / (double) commits));
        line.add("deadlock_cnt=" + result.at("/abort_causes/deadlock").asLong()).add("cycle_detect=0");
        line.add(unmeasured("dl_detect_time", "dl_wait_time", "time_query"));
        line.add(unmeasured("debug1", "debug2", "debug3", "debug4", "debug5"));
        Stream.of("throughput", "abort_rate")
                .forEach(name -> line.add(field(name, result.path(name).asDouble())));
        if (Formats.isSimulated(result)) {
            line.add("simulated=1");
        }
        return line.toString();
    }

    private static String field(String name, double value) {
        return String.format(Locale.ROOT, "%s=%.6f", name, value);
    }

    private static String unmeasured(String... names) {
        return Arrays.stream(names).map(name -> field(name, 0)).collect(Collectors.joining(", "));
    }
}
