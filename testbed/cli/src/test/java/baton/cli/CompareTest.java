package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.cli.command.Exit;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    @Test
    void ranksAPluginInTurnsAndKeepsAndDrawsItsRuns(@TempDir Path directory) throws IOException {
        Path out = directory.resolve("runs.jsonl");
        Path page = directory.resolve("runs.html");
        Printed printed = Printed.by(
                "compare --protocol=no-wait,none --workload=hotspot --reads=2 --threads=4 --machine=epyc-9754 --repeat=2"
                        + " --memory=128m --transactions=200 --format=json",
                "--plugin=" + Printed.ROOT.resolve("examples/NoWait.java"),
                "--out=" + out,
                "--report=" + page);
        JsonNode json = printed.json();

        assertThat(printed.exit()).isEqualTo(Exit.CHECK_FAILED);
        assertThat(json.path("ranking").findValuesAsText("protocol")).containsExactly("no-wait");
        assertThat(json.path("unranked").findValuesAsText("protocol")).containsExactly("none");
        assertThat(ResultFiles.read(out))
                .extracting(run ->
                        run.point().protocol() + run.seed() + run.options().get("backoff"))
                .containsExactly("no-wait1adaptive", "none1adaptive", "no-wait2adaptive", "none2adaptive");
        assertThat(json.at("/ranking/0/throughput").asDouble())
                .isEqualTo(
                        ResultFiles.read(out).stream()
                                .filter(run -> run.status() == StoredResult.Status.VERIFIED)
                                .mapToDouble(StoredResult::throughput)
                                .average()
                                .orElseThrow(),
                        within(0.001));
        assertThat(page).content().contains("no-wait");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--threads=2|two or more protocols",
                "--protocol=silo|two or more protocols",
                "--protocol=silo,Silo|names Silo twice",
                "--protocol=silo,sillo|sillo",
                "--protocol=silo, rcc|without spaces",
                "--protocol=silo,rcc --threads=1,2|at one point",
                "--protocol=silo,rcc --repeat=1|repeat is 1",
                "--protocol=silo,rcc --threads=1 --sensitivity|add --machine",
                "--protocol=silo,rcc --simulate --sensitivity --transfer-scale=2|leave one of them out",
                "--protocol=silo,rcc --report=runs.jsonl|looks like a result file",
                "--protocol=silo,rcc --format=csv|format is csv"
            })
    void refusesBeforeAnyRun(String flags, String message) {
        Printed printed = Printed.by("compare " + flags);

        assertThat(printed.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(printed.err()).contains(message);
        assertThat(printed.out()).isEmpty();
    }

    @Test
    void theTransferScaleActsAsLongerTransfersWould() throws IOException {
        String point = "--simulate --workload=hotspot --reads=2 --threads=4 --transactions=200 --format=json ";
        assertThat(Printed.by(point + "--transfer-scale=2").json().path("seconds"))
                .isEqualTo(Printed.by(point + "--cost-transfer=90ns --cost-visit=90ns")
                        .json()
                        .path("seconds"))
                .isNotEqualTo(Printed.by(point.strip()).json().path("seconds"));
    }
}
