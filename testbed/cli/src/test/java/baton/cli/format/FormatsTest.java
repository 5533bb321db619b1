package baton.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.point.OutputOptions.Format;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
    private final ObjectNode result = (ObjectNode) new ObjectMapper().readTree("""
            {"mode": "native", "protocol": "p", "workload": "w", "isolation": "serializable", "threads": 4, "seed": -1,
             "options": {"dump": "=1+1", "mix": "a:1,b:1"},
             "host": {"cpu": "Chip", "cores": 2, "pinned": true, "cpus": [0, 1], "oversubscribed": true},
             "seconds": 2.0, "commits": 40000000, "throughput": 2.0E7, "rollbacks": 1, "aborts": 30, "abort_rate": 7.5E-7,
             "abort_causes": {"cascade": 10, "deadlock": 20},
             "time": {"useful": 0.5, "wasted": 0.25, "wait": 0.125, "commit_wait": 0.125, "backoff": 0},
             "latency_ns": {
              "all": {"count": 40000000, "mean": 999.7, "p50": 850, "p99": 12345, "p999": 2500000, "max": 1200000000},
              "pay": {"count": 40000000, "mean": 999.7, "p50": 850, "p99": 12345, "p999": 2500000, "max": 1200000000}},
             "oldest_unfinished_ns": 1900000000, "ended_early": null, "hottest": {"rows": []},
             "verified": {"ok": true, "checks": [{"name": "sum", "ok": true, "detail": ""}]}}
            """);

    FormatsTest() throws IOException {}

    @Test
    void textTellsThroughputAbortsTimeLatencyAndVerdict() {
        assertThat(Formats.print(Format.TEXT, result)).isEqualTo("""
                p on w, 4 threads, serializable, seed -1
                Chip, 2 CPUs, pinned, oversubscribed

                Throughput  20,000,000 commits/s
                            40,000,000 commits and 1 rollback in 2 s
                Aborts      30 (<0.1% of attempts)
                            deadlock 20, cascade 10
                Time        useful 50.0%, wasted 25.0%, wait 12.5%, commit wait 12.5%, backoff 0.0%

                Latency           commits      mean       p50       p99     p99.9       max
                  pay          40,000,000      1 us    850 ns   12.3 us    2.5 ms     1.2 s
                  A transaction was still unfinished after 1.9 s.

                Verified    ok, 1 check passed
                """);
    }

    @Test
    void aRunThatWasNotCheckedIsNotCalledOk() {
        result.putObject("verified").putNull("ok").putArray("checks");
        assertThat(Formats.print(Format.TEXT, result)).endsWith("Verified    not checked\n");
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void everyFormSaysWhenItsFiguresAreSimulated(Format format) {
        assertThat(Formats.print(format, result)).doesNotContain("simulated");
        assertThat(Formats.print(format, result.put("mode", "simulated"))).contains("simulated");
    }

    @Test
    void theSummaryLineHasDbx1000sFieldsWithTimesSummedOverThreads() {
        assertThat(Formats.print(Format.DBX1000, result.put("commits", 1000)))
                .isEqualTo("[summary] txn_cnt=1000, abort_cnt=30, run_time=8.000000, time_wait=2.000000,"
                        + " time_ts_alloc=0.000000, time_man=0.000000, time_index=0.000000, time_abort=2.000000,"
                        + " time_cleanup=0.000000, latency=0.008000, deadlock_cnt=20, cycle_detect=0,"
                        + " dl_detect_time=0.000000, dl_wait_time=0.000000, time_query=0.000000, debug1=0.000000,"
                        + " debug2=0.000000, debug3=0.000000, debug4=0.000000, debug5=0.000000,"
                        + " throughput=20000000.000000, abort_rate=0.000001\n");
    }

    @Test
    void theSummaryLineBooksAnAbortedAttemptsWaitsAsAbortTimeAndLeavesOutTurns() {
        result.putObject("waits").put("turn", 0.0625).put("aborted", 0.125);
        assertThat(Formats.print(Format.DBX1000, result)).contains("time_wait=0.500000,", "time_abort=3.000000,");
    }

    @Test
    void withoutCommitsTheSummaryLineHasNoBestLatency() {
        assertThat(Formats.print(Format.DBX1000, result.put("commits", 0))).contains(" latency=inf,");
    }

    @Test
    void textShowsTheWaitForATurnApart() {
        result.putObject("waits").put("turn", 0.1);
        assertThat(Formats.print(Format.TEXT, result)).contains(" wait 2.5%, commit", "for a turn on a CPU 10.0%");
    }

    @Test
    void aTypeThatNeverCommitsStillHasItsAbortsShown() throws IOException {
        result.withObjectProperty("latency_ns").putObject("audit").put("count", 0);
        result.putObject("by_type").putObject("audit").put("aborts", 25).put("oldest_unfinished_ns", 2e9);

        assertThat(Formats.print(Format.TEXT, result))
                .containsPattern("Latency +commits +aborts ")
                .containsPattern("\n  audit +0 +25 [ 0]*( +-){5}\n")
                .contains("A transaction of type audit was still unfinished after 2");
        assertThat(rows(Formats.print(Format.CSV, result)).get(0).toMap()).containsEntry("by_type.audit.aborts", "25");
        assertThat(Warnings.codes(Warnings.shownByFigures(result.put("warmup_seconds", 1))))
                .contains("starved");
    }

    @Test
    void textAndCsvShowWarnings() throws IOException {
        new Warning("ignored-input", "=a.properties").addTo(result);
        new Warning("cold", "Wait.").addTo(result);
        assertThat(Formats.print(Format.TEXT, result))
                .endsWith("Warning     ignored-input: =a.properties\nWarning     cold: Wait.\n");
        assertThat(rows(Formats.print(Format.CSV, result)).get(0).toMap())
                .containsEntry("warnings", "ignored-input cold")
                .containsEntry("warnings.message", "'=a.properties Wait.");
    }

    @Test
    void csvKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
        assertThat(rows(Formats.print(Format.CSV, result)).get(0).toMap())
                .containsEntry("options.dump", "'=1+1")
                .containsEntry("options.mix", "a:1,b:1")
                .containsEntry("seed", "-1")
                .containsEntry("throughput", "20000000")
                .containsEntry("host.cpus", "0 1")
                .containsEntry("ended_early", "")
                .containsEntry("latency_ns.pay.p99", "12345")
                .doesNotContainKeys("hottest.rows", "verified.checks");
    }

    @Test
    void resultsWithDifferentFieldsShareOneTable() throws IOException {
        ObjectNode other = result.deepCopy();
        other.putObject("abort_causes").put("wounded", 7);
        assertThat(rows(CsvForm.of(List.of(result, other))))
                .map(row -> row.get("abort_causes.wounded"))
                .containsExactly("", "7");
    }

    private static List<CSVRecord> rows(String csv) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords();
    }
}
