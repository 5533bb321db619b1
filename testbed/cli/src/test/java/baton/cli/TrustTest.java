package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.cli.results.ResultFiles;
import baton.engine.host.Cpus;
import baton.engine.sim.SimulatedMachine;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.HistogramLogProcessor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real runs whose figures would mislead say so, or leave them out. */
class TrustTest {
    private static final String HOTSPOT = "--workload=hotspot --memory=128m ";
    private static final String JSON = HOTSPOT + "--format=json ";

    @TempDir
    Path directory;

    private static List<String> codes(JsonNode result) {
        return result.path("warnings").findValuesAsText("code");
    }

    @Test
    void aSoundSimulatedRunNamesItsModelAndHasNoWarnings() throws IOException {
        JsonNode result =
                Printed.by(JSON + "--simulate --threads=2 --transactions=100").json();
        assertThat(result.at("/simulation/model").asInt()).isEqualTo(SimulatedMachine.MODEL);
        assertThat(result.path("warnings")).hasToString("[]");
    }

    @Test
    void withoutCommitsLatenciesAreNull() throws IOException {
        JsonNode result = Printed.by(JSON + "--simulate --threads=1 --rtt=1ms --warmup=0 --duration=1ms")
                .json();
        assertThat(result.at("/latency_ns/all"))
                .hasToString("{\"count\":0,\"mean\":null,\"p50\":null,\"p99\":null,\"p999\":null,\"max\":null}");
        assertThat(codes(result)).containsExactly("short-window", "censored");
    }

    @Test
    void aLatencyMayPassAnHour() throws IOException {
        JsonNode result = Printed.by(JSON + "--simulate --reads=500 --rtt=10s --threads=1 --transactions=1")
                .json();
        assertThat(result.at("/latency_ns/all/max").asDouble()).isCloseTo(5030e9, within(5e9));
    }

    @Test
    void inputThatIsNotHonouredIsInTheResult() throws IOException {
        JsonNode result = Printed.by("--workload=ycsb --rows=100 --max-scan-length=5 --simulate --wait=park --threads=1"
                        + " --transactions=10 --memory=128m --format=json")
                .json();
        assertThat(codes(result)).containsExactly("ignored-input", "ignored-input");
        assertThat(result.path("warnings").toString()).contains("--max-scan-length has no effect", "never park");
    }

    @Test
    void theWaitForATurnIsCountedApartAndTheTextGivesTheCommandForManyCores() throws IOException {
        int threads = 2 * Cpus.count();
        Path out = directory.resolve("r.jsonl");
        Printed printed = Printed.by(HOTSPOT + "--warmup=0 --duration=50ms --threads=" + threads, "--out=" + out);
        JsonNode result = ResultFiles.read(out).get(0).json();

        assertThat(codes(result)).contains("turns");
        assertThat(result.path("time")).hasSize(5);
        assertThat(result.at("/waits/turn").asDouble())
                .isPositive()
                .isLessThanOrEqualTo(result.at("/time/wait").asDouble());
        assertThat(printed.out())
                .contains("./run.sh --workload=hotspot --memory=128m --threads=" + threads + " --simulate\n");
    }

    @Test
    void hdrHistogramsOwnToolReadsAllTypesOrOne() throws IOException {
        Path log = directory.resolve("latency.hlog");
        JsonNode result = Printed.by(
                        "--workload=ycsb --rows=100 --operations=read:1,update:1 --simulate --threads=1"
                                + " --transactions=100 --memory=128m --format=json",
                        "--histogram=" + log)
                .json();
        String type = result.path("latency_ns").properties().stream()
                .map(Map.Entry::getKey)
                .toList()
                .get(1);

        assertThat(percentiles(log)).containsPattern("Total count += +100]");
        assertThat(percentiles(log, "-tag", type))
                .containsPattern("Total count += +"
                        + result.path("latency_ns").path(type).path("count") + "]");
    }

    private String percentiles(Path log, String... flags) throws IOException {
        Path out = directory.resolve("percentiles");
        HistogramLogProcessor processor = new HistogramLogProcessor(
                Stream.concat(Stream.of("-i", log.toString(), "-o", out.toString()), Stream.of(flags))
                        .toArray(String[]::new));
        ((Runnable) processor).run();
        return Files.readString(directory.resolve("percentiles.hgrm"));
    }

    @Test
    void anUnknownOptionGetsOnlyANearGuess() {
        assertThat(Printed.by("--pre_abort=true").err())
                .contains("no option --pre_abort")
                .doesNotContain("did you mean");
        assertThat(Printed.by("--KEY_ORDER=random").err()).contains("did you mean --key-order?");
        assertThat(Printed.by("--iso=snapshot").err()).contains("did you mean --isolation?");
    }
}
