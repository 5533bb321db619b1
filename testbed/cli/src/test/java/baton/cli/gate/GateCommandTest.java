package baton.cli.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.results.Sample;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import picocli.CommandLine;

class GateCommandTest {
    private static final Sample[] BASELINE = runs(990, 1000, 1010);

    private final StringWriter out = new StringWriter();

    @TempDir
    Path directory;

    private static Sample[] runs(double... throughputs) {
        return Arrays.stream(throughputs)
                .mapToObj(value -> Sample.of("silo", value))
                .toArray(Sample[]::new);
    }

    private static Sample[] simulated(double throughput, String fields) {
        return new Sample[] {Sample.of("silo", throughput).simulated().with(fields)};
    }

    private static Sample[] plus(Sample[] runs, Sample... more) {
        return Stream.concat(Stream.of(runs), Stream.of(more)).toArray(Sample[]::new);
    }

    private int gate(Sample[] baseline, Sample[] candidate, String... flags) throws Exception {
        Stream<String> sides = Stream.of(
                "--baseline=" + Sample.write(directory.resolve("old.jsonl"), baseline),
                "--candidate=" + Sample.write(directory.resolve("new.jsonl"), candidate));
        GateCommand command = new GateCommand();
        new CommandLine(command)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .parseArgs(Stream.concat(sides, Stream.of(flags)).toArray(String[]::new));
        return command.call();
    }

    @Test
    void theIntervalMustClearTheThreshold() throws Exception {
        assertThat(gate(BASELINE, runs(960, 970, 980))).isEqualTo(Exit.DONE);
        assertThat(gate(BASELINE, runs(790, 800, 810))).isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(BASELINE, runs(790, 800, 810), "--threshold=25%")).isEqualTo(Exit.DONE);
        assertThat(gate(BASELINE, runs(600, 800, 1100))).isEqualTo(Exit.INCONCLUSIVE);
    }

    @Test
    void morePointsNeedMoreEvidence() throws Exception {
        Sample[] marginal = runs(860, 870, 880);
        Sample[] others = IntStream.range(3, 40)
                .mapToObj(threads -> Sample.of("silo", 1).simulated().threads(threads))
                .toArray(Sample[]::new);
        assertThat(gate(BASELINE, marginal)).isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(plus(BASELINE, others), plus(marginal, others))).isEqualTo(Exit.INCONCLUSIVE);
    }

    @Test
    void aSingleNativeRunCannotTellEvenWhenCopied() throws Exception {
        assertThat(gate(runs(1000), runs(100))).isEqualTo(Exit.INCONCLUSIVE);
        assertThat(gate(runs(1000, 1000), runs(1000, 1000))).isEqualTo(Exit.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({
        "1000, aborts: 100, 0, 0",
        "999, aborts: 100, 0, 3",
        "1000, aborts: 101, 0, 3",
        "900, aborts: 100, 10, 0",
        "899, aborts: 100, 10, 3",
        "1000, aborts: 110, 10, 0",
        "1000, aborts: 111, 10, 3",
        "2000, aborts: 200, 10, 0",
        "1000, seed: 2, 10, 5"
    })
    void simulatedRunsCompareExactly(double throughput, String fields, int threshold, int exit) throws Exception {
        assertThat(gate(simulated(1000, ""), simulated(throughput, fields), "--threshold=" + threshold))
                .isEqualTo(exit);
    }

    @Test
    void aPointMissingOnEitherSideNeverPasses() throws Exception {
        Sample[] more = plus(BASELINE, Sample.of("silo", 1000).option("theta", 0.5));
        assertThat(gate(more, BASELINE)).isEqualTo(Exit.INCONCLUSIVE);
        assertThat(out.toString()).contains("theta=0.5", "missing from the candidate");
        assertThat(gate(BASELINE, more)).isEqualTo(Exit.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            verified: {ok: false}                                   | 3
            verified: {ok: true, checks: [{name: 'c', ok: false}]}  | 3
            error: {exit: 4, message: 'stalled'}                    | 3
            throughput: 0                                           | 3
            verified: {ok: null}                                    | 5
            verified: null                                          | 5
            ended_early: 'memory'                                   | 5
            """)
    void oneUnsoundRunKeepsAPointFromPassing(String fields, int exit) throws Exception {
        Sample[] tainted = plus(BASELINE, Sample.of("silo", 1001).with(fields));
        assertThat(gate(BASELINE, tainted)).isEqualTo(exit);
        assertThat(gate(tainted, BASELINE)).isEqualTo(Exit.INCONCLUSIVE);
    }

    @Test
    void allocationCanBeGatedAlone() throws Exception {
        assertThat(gate(runs(9), runs(1), "--threshold=off", "--max-allocation=1"))
                .isEqualTo(Exit.DONE);
        assertThat(gate(runs(9), runs(1), "--threshold=off", "--max-allocation=0.05"))
                .isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(BASELINE, BASELINE, "--max-allocation=0.05")).isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(simulated(1, ""), simulated(1, ""), "--threshold=off", "--max-allocation=1"))
                .isEqualTo(Exit.INCONCLUSIVE);
    }

    @Test
    void jsonHasTheVerdictAndTheInterval() throws Exception {
        gate(BASELINE, runs(790, 800, 810), "--format=json");
        JsonNode json = Sample.parse(out.toString());
        assertThat(json.path("verdict").asText()).isEqualTo("regression");
        assertThat(json.at("/points/0/low_percent").asDouble()).isBetween(-23.0, -20.0);
        assertThat(json.at("/points/0/high_percent").asDouble()).isBetween(-20.0, -17.0);
    }

    @Test
    void summariesKeepUserTextAsText() throws Exception {
        Path markdown = directory.resolve("gate.md");
        Path junit = directory.resolve("gate.xml");
        Sample failed = Sample.of("silo", 1).failed("<b>|\"&\u0001\n[x](y)");

        gate(BASELINE, new Sample[] {failed}, "--markdown=" + markdown, "--junit=" + junit);

        assertThat(Files.readString(markdown)).contains("&lt;b&gt;\\|\"&amp;  \\[x\\](y)");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(junit.toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("failures")).isEqualTo("1");
        assertThat(((Element) suite.getElementsByTagName("failure").item(0)).getAttribute("message"))
                .contains("<b>|\"&");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--threshold=-1", "--threshold=NaN", "--threshold=off", "--treshold=5", "--junit=no/such/x"})
    void refusesBadFlags(String flag) {
        assertThatThrownBy(() -> gate(BASELINE, BASELINE, flag)).isInstanceOf(BadInput.class);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void refusesEmptyFiles() {
        assertThatThrownBy(() -> gate(runs(), runs())).hasMessageEndingWith("old.jsonl holds no results");
    }

    private static Sample[] one(Sample run) {
        return new Sample[] {run};
    }

    @Test
    void acrossModelsAPassStaysAPassAndALossIsInconclusive() throws Exception {
        Sample[] old = simulated(1000, "");
        assertThat(gate(old, one(Sample.of("silo", 990).model(2)))).isEqualTo(Exit.DONE);
        assertThat(gate(old, one(Sample.of("silo", 500).model(1)))).isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(old, one(Sample.of("silo", 990).model(2).with("verified: {ok: false}"))))
                .isEqualTo(Exit.CHECK_FAILED);
        assertThat(out.toString()).doesNotContain("renew");
        assertThat(gate(old, one(Sample.of("silo", 500).model(2)))).isEqualTo(Exit.INCONCLUSIVE);
        assertThat(gate(old, one(Sample.of("silo", 1000).model(2).with("aborts: 900"))))
                .isEqualTo(Exit.INCONCLUSIVE);
        assertThat(out.toString()).contains("renew the baseline");
    }

    @Test
    void aRenewedBaselineIsNotAveragedWithItsEarlierModel() throws Exception {
        Sample[] both = plus(simulated(100, ""), Sample.of("silo", 1000).model(2));
        assertThat(gate(both, one(Sample.of("silo", 800).model(2)))).isEqualTo(Exit.CHECK_FAILED);
    }

    private static Sample mine(double throughput, String path, String sha256) {
        return Sample.of("mine", throughput).simulated().plugin(path, sha256);
    }

    @Test
    void versionsOfAPluginAreComparedButNeverAveraged() throws Exception {
        Sample[] old = one(mine(1000, "/a/Mine.java", "aa"));
        assertThat(gate(old, one(mine(500, "/b/Mine.java", "bb")))).isEqualTo(Exit.CHECK_FAILED);
        assertThat(gate(old, plus(old, mine(500, "/a/Mine.java", "bb").seed(2))))
                .isEqualTo(Exit.INCONCLUSIVE);
        assertThat(out.toString()).contains("several versions of a plug-in");
        assertThat(gate(plus(old, mine(50, "B.java", "bb")), plus(old, mine(25, "B.java", "cc"))))
                .isEqualTo(Exit.CHECK_FAILED);
    }

    @Test
    void everyFormShowsWarningsAndTheyChangeNoVerdict() throws Exception {
        Sample[] warned = simulated(1000, "warnings: [{code: 'censored', message: '<Starved>'}]");
        Path markdown = directory.resolve("gate.md");
        Path junit = directory.resolve("gate.xml");
        assertThat(gate(simulated(1000, ""), warned, "--markdown=" + markdown, "--junit=" + junit))
                .isEqualTo(Exit.DONE);
        assertThat(out.toString()).contains("warning, candidate: censored: <Starved>");
        assertThat(List.of(Files.readString(markdown), Files.readString(junit)))
                .allMatch(text -> text.contains("censored: &lt;Starved&gt;"));

        out.getBuffer().setLength(0);
        gate(warned, simulated(1000, ""), "--format=json");
        assertThat(Sample.parse(out.toString()).at("/points/0/warnings"))
                .isEqualTo(Sample.parse("[{side: 'baseline', code: 'censored', message: '<Starved>'}]"));
    }
}
