package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    private static final String SMALL = "--protocol=silo --workload=ycsb --rows=100 --threads=1 --transactions=200";
    private static final String COUNTING = "--protocol=silo --workload=counter --threads=1 --transactions=10";

    @TempDir
    Path directory;

    @Test
    void aYcsbFileChoosesItsWorkloadUnlessAnotherIsNamed() throws IOException {
        String file = "--ycsb-file=" + Files.writeString(directory.resolve("w"), "recordcount=50\noperationcount=20");
        assertThat(Printed.by("--format=json", file).json().path("workload").asText())
                .isEqualTo("ycsb");
        assertThat(Printed.by("sweep --dry-run", file).out()).contains("--workload=ycsb");
        assertThat(Printed.by("--workload=tpcc", file).err()).contains("--ycsb-file is an option of workload ycsb");
    }

    @Test
    void namesIgnoreCaseAndValuesMayFollowASpace() throws IOException {
        JsonNode result = Printed.by(
                        "--protocol Wound_Wait --workload YCSB --rows 100 --seed -5000000000 --transactions 20 --format JSON")
                .json();
        assertThat(result.path("protocol").asText()).isEqualTo("wound-wait");
        assertThat(result.path("seed").asLong()).isEqualTo(-5_000_000_000L);
        assertThat(result.path("commits").asLong()).isEqualTo(20);
    }

    @Test
    void aResultsOptionsRepeatItsRun() throws IOException {
        JsonNode first = Printed.by(
                        "--workload=ycsb --rows=50 --threads=4 --transactions=100 --memory=64m --simulate --format=json")
                .json();
        String[] flags = first.path("options")
                .propertyStream()
                .map(option -> "--" + option.getKey() + "=" + option.getValue().asText())
                .toArray(String[]::new);
        JsonNode second = Printed.by("--format=json", flags).json();
        for (String field : List.of("options", "seconds", "aborts", "latency_ns")) {
            assertThat(second.get(field)).isEqualTo(first.get(field));
        }
    }

    @Test
    void outGetsWhatJsonPrintsAndKeepsWhatItHad() throws IOException {
        String out = "--out=" + directory.resolve("results.jsonl");
        String printed = Printed.by(SMALL + " --format=json", out).out()
                + Printed.by(SMALL + " --format=json", out).out();
        assertThat(Files.readString(directory.resolve("results.jsonl")))
                .isEqualTo(printed)
                .hasLineCount(2);
    }

    @Test
    void eachLatencyHasItsHistogramInNanoseconds() throws Exception {
        JsonNode result = Printed.by(SMALL + " --format=json").json();
        for (String type : List.of("all", "ycsb")) {
            Histogram histogram = Histogram.decodeFromCompressedByteBuffer(
                    ByteBuffer.wrap(Base64.getDecoder()
                            .decode(result.path("histograms").path(type).asText())),
                    0);
            assertThat(histogram.getTotalCount()).isEqualTo(200);
            assertThat(histogram.getValueAtPercentile(99))
                    .isEqualTo(result.path("latency_ns").path(type).path("p99").asLong());
        }
        assertThat(Printed.by(SMALL + " --format=csv").out()).doesNotContain("histograms");
    }

    @Test
    void theHistogramLogHoldsTheResultsLatencies() throws IOException {
        Path log = directory.resolve("latency.hlog");
        JsonNode latency = Printed.by(SMALL + " --format=json", "--histogram=" + log)
                .json()
                .at("/latency_ns/ycsb");
        try (HistogramLogReader reader = new HistogramLogReader(log.toFile())) {
            Histogram histogram = (Histogram) reader.nextIntervalHistogram();
            assertThat(histogram.getTag()).isEqualTo("ycsb");
            assertThat(histogram.getTotalCount()).isEqualTo(200);
            assertThat(histogram.getValueAtPercentile(99))
                    .isEqualTo(latency.path("p99").asLong());
            assertThat(histogram.getNumberOfSignificantValueDigits()).isEqualTo(3);
            assertThat(reader.nextIntervalHistogram().getTag()).isNull();
            assertThat(reader.nextIntervalHistogram()).isNull();
        }
    }

    @Test
    void aDbx1000CommandLineGivesItsSummaryLineAndFile() {
        Path file = directory.resolve("out.txt");
        Printed printed =
                Printed.by("-t2 -s100 -z0.6 -r0.9 -w0.1 -R4 --transactions=50 --format=dbx1000 -o", file.toString());
        assertThat(printed.out())
                .as(printed.err())
                .startsWith("[summary] txn_cnt=50, abort_cnt=")
                .hasLineCount(1);
        assertThat(file).hasContent(printed.out());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskCostsNeitherTheResultNorTheOtherFiles() throws IOException {
        Printed printed = Printed.by(SMALL + " --format=json --out=/dev/full", "--histogram=" + directory.resolve("h"));
        assertThat(printed.exit()).isEqualTo(Exit.FAULT);
        assertThat(printed.err())
                .startsWith("error: --out=/dev/full cannot be written")
                .hasLineCount(1);
        assertThat(printed.json().path("commits").asLong()).isEqualTo(200);
        assertThat(directory.resolve("h")).isNotEmptyFile();
    }

    @Test
    void insertsThatReachTheMemoryLimitEndTheRunWhichStillVerifies() throws IOException {
        Printed printed = Printed.by(
                "--protocol=silo --workload=ycsb --rows=100 --operations=insert:1 --memory=16m --warmup=0 --duration=100m --format=json");
        assertThat(printed.json().path("ended_early").asText()).isEqualTo("memory");
        assertThat(printed.json().at("/verified/ok").asBoolean()).isTrue();
        assertThat(printed.err()).contains("ended early");
        assertThat(printed.exit()).isZero();
    }

    @Test
    void aMemoryLimitAboveWhatIsFreeIsLowered() throws IOException {
        Printed printed = Printed.by(SMALL + " --memory=100t --format=json");
        assertThat(printed.err()).contains("--memory is lowered");
        assertThat(printed.json().at("/options/memory").asText()).isNotEqualTo("100t");
    }

    @Test
    void aPluginsOptionsAreFlagsAndItsPathIsRecorded() throws IOException {
        JsonNode options = Printed.by(COUNTING + " --step 7 --format=json", Printed.COUNTER, "--dump=" + directory)
                .json()
                .path("options");
        assertThat(directory.resolve("counter.csv")).hasContent("key,value\n0,70\n");
        assertThat(options.path("step").asLong()).isEqualTo(7);
        assertThat("--plugin=" + options.path("plugin").asText()).isEqualTo(Printed.COUNTER);
    }

    @Test
    void aFailedCheckStillPrintsTheResult() {
        Printed printed = Printed.by(COUNTING + " --fault=fail-check", Printed.COUNTER);
        assertThat(printed.exit()).isEqualTo(Exit.CHECK_FAILED);
        assertThat(printed.out()).contains("Throughput", "FAILED", "whole-steps: the counter is 10");
        assertThat(printed.err()).contains("verification failed: whole-steps");
    }

    @Test
    void aProcedureThatThrowsShowsItsInputsAndItsStack() {
        Printed printed = Printed.by(COUNTING + " --fault=throw --step=3", Printed.COUNTER);
        assertThat(printed.exit()).isEqualTo(Exit.FAULT);
        assertThat(printed.err()).contains("add(step=3)", "the counter broke", "execute(Counter.java:");
        assertThat(printed.out()).isEmpty();
    }

    @Test
    void aProcedureThatHangsShowsWhoWaitsForWhom() {
        Printed printed = Printed.by(
                "--protocol=mv2pl --workload=counter --threads=2 --turns=off --warmup=0 --fault=hang",
                "--stall-timeout=500ms",
                Printed.COUNTER);
        assertThat(printed.exit()).isEqualTo(Exit.STALLED);
        assertThat(printed.err()).contains("stalled", "waits for workers [", "add(step=1)");
    }

    @Test
    void aPluginThatHangsBeforeTheRunShowsWhere() {
        Printed printed = Printed.by(COUNTING + " --fault=hang-in-configure --stall-timeout=300ms", Printed.COUNTER);
        assertThat(printed.exit()).isEqualTo(Exit.STALLED);
        assertThat(printed.err()).contains("Counter.configure(Counter.java:");
    }

    @Test
    void aPluginThatDoesNotCompileShowsTheCompilersMessage() throws IOException {
        Path file = Files.writeString(directory.resolve("Broken.java"), "class Broken {\n int x\n}\n");
        Printed printed = Printed.by("list", "--plugin=" + file);
        assertThat(printed.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(printed.err()).contains("Broken.java:2: error: ';' expected").doesNotContain("\tat ");
    }

    @Test
    void listShowsLevelsAndPlugins() throws IOException {
        assertThat(Printed.by("list", Printed.COUNTER).out())
                .containsPattern("\n  silo +serializable\n")
                .containsPattern("\n  mv2pl +serializable, snapshot, repeatable-read, read-committed\n")
                .contains("\n  counter");
        assertThat(Printed.by("list --format=json").json().at("/workloads").findValuesAsText("name"))
                .contains("ycsb", "theta");
    }

    @Test
    void helpShowsExamplesCommandsAndAPluginsOptions() {
        Printed printed = Printed.by("--help", Printed.COUNTER);
        assertThat(printed.exit()).isZero();
        assertThat(printed.out()).contains("Examples:", "\n  list ", "--theta=0.99", "--step=1", "-zX");
    }

    @Test
    void everyCommandHasHelp() {
        assertThat(Subcommands.descriptions().keySet())
                .isNotEmpty()
                .allSatisfy(command ->
                        assertThat(Printed.by(command + " --help").out()).startsWith("Usage: ./run.sh " + command));
    }
}
