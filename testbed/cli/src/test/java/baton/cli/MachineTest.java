package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.machine.MachineFile;
import baton.cli.results.StoredPoint;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --machine}, and the files that it takes. */
class MachineTest {
    private static final String SMALL = "--workload=ycsb --rows=500 --accesses=2 --transactions=400 --format=json";
    private static final String FOUR_CORES = """
            sockets = 2
            cores-per-cluster = 2
            transfer-same-cluster = "20ns"
            transfer-other-socket = "200ns"
            cost-statement = "1us"
            """;

    @TempDir
    Path directory;

    @Test
    void aMachineIsSimulatedWithAllItsCoresAndRecordsOnlyOverrides() throws IOException {
        JsonNode result = run("--machine=Xeon_8176x4", "--cost-wake=45ns");
        assertThat(result.path("mode").asText()).isEqualTo("simulated");
        assertThat(result.path("threads").asInt()).isEqualTo(112);
        assertThat(result.at("/options/machine").asText()).isEqualTo("xeon-8176x4");
        assertThat(result.path("options").propertyStream().map(Map.Entry::getKey))
                .filteredOn(name -> name.startsWith("cost-"))
                .containsExactly("cost-wake");
        assertThat(StoredPoint.of(result).options()).doesNotContainKey("cost-transfer");
        assertThat(StoredPoint.of(result).isDefault("cost-wake")).isFalse();
    }

    @Test
    void withOneCostForEveryDistanceAMachineIsFlat() throws IOException {
        JsonNode flat = run("--machine=flat", "--threads=20").path("latency_ns");
        assertThat(run("--simulate", "--threads=20").path("latency_ns")).isEqualTo(flat);
        assertThat(run("--machine=epyc-9754", "--threads=20").path("latency_ns"))
                .isNotEqualTo(flat);
        assertThat(run("--machine=epyc-9754", "--threads=20", "--cost-transfer=45ns")
                        .path("latency_ns"))
                .isEqualTo(flat);
    }

    @ParameterizedTest
    @CsvSource({
        "--simulate --threads=9, true",
        "--machine=flat --threads=9 --rtt=1us, true",
        "--simulate --threads=8, false",
        "--simulate --threads=9 --rtt=1ms, false",
        "--machine=epyc-9754 --threads=9, false"
    })
    void manyWorkersOnTheFlatMachineGetAWarningThatNamesTheFlag(String flags, boolean warns) throws IOException {
        assertThat(run(flags.split(" ")).path("warnings"))
                .filteredOn(warning -> warning.path("code").asText().equals("flat-machine"))
                .hasSize(warns ? 1 : 0)
                .allMatch(warning -> warning.path("message").asText().contains("--machine"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --machine=epyc-9754 --threads=129  | threads is 129; it must be 128 or less
            --machine=epyc                     | did you mean epyc-9754?
            --machine=                         | machine is empty
            --machine=missing.toml             | missing.toml: no such file
            --machine=flat --simulate=off      | --simulate is off
            """)
    void aMachineThatCannotRunThePointIsRefused(String flags, String message) {
        Printed printed = Printed.by(flags);
        assertThat(printed.exit()).isEqualTo(2);
        assertThat(printed.err()).contains(message);
    }

    @Test
    void aFilesCostsCountUnlessAFlagOverridesThem() throws IOException {
        String machine = "--machine=" + file("m.toml", FOUR_CORES);
        assertThat(run(machine).at("/latency_ns/all/p50").asLong()).isGreaterThan(3_000);
        assertThat(run(machine, "--cost-statement=10ns")
                        .at("/latency_ns/all/p50")
                        .asLong())
                .isLessThan(3_000);
    }

    @Test
    void runsAreRepeatsIfTheirFilesDescribeOneMachineWhereverTheyLie() throws IOException {
        StoredPoint first = StoredPoint.of(run("--machine=" + file("m.toml", FOUR_CORES)));
        Files.createDirectory(directory.resolve("copy"));
        assertThat(StoredPoint.of(run("--machine=" + file("copy/m.toml", "# Moved.\n" + FOUR_CORES))))
                .isEqualTo(first);
        assertThat(StoredPoint.of(run("--machine=" + file("m.toml", FOUR_CORES.replace("200ns", "201ns")))))
                .isNotEqualTo(first);
    }

    @Test
    void aFileMayBeTypedLooselyAndReadsBackAsItIsWritten() throws IOException {
        MachineSpec expected = new MachineSpec(2, 1, 2, List.of(20L, 20L, 200L), Map.of(Cost.STATEMENT, 1_000L));
        String typed =
                "\uFEFFSockets='2'\r\n\r\ncores_per_cluster = 2.0 # each\r\nTransfer-Same-Cluster = \" 20 NS\"\r\n"
                        + "transfer_other_socket = '0.2µs'\r\ncost-statement = '1us'";
        for (String text : List.of(FOUR_CORES, typed, MachineFile.text(expected))) {
            assertThat(new MachineFile().read(file("m.toml", text).toString())).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sockets = 2      | socket = 2            | m.toml:1: there is no key socket; did you mean sockets?
            sockets = 2      | sockets = 0           | m.toml:1: sockets is 0; it must be from 1
            sockets = 2      | sockets = [2]         | m.toml:1: sockets is a list
            sockets = 2      | sockets = 1000000     | m.toml:1: that makes 2000000 cores
            sockets = 2      | [machine]             | m.toml:1: a machine file has no tables
            sockets = 2      | clusters-per-socket=2 | m.toml:1: clusters-per-socket is 2, so the file must say
            cores-per        | #                     | m.toml does not say how many cores
            "20ns"           | 20                    | m.toml:3: transfer-same-cluster is 20; give it a unit
            "20ns"           | 20ns                  | m.toml:3: this is not valid TOML
            "200ns"          | "2ns"                 | m.toml:4: transfer-other-socket is 2ns; it must be at least
            "1us"            | "0ns"                 | m.toml:5: cost-statement is 0ns; it must be from 1ns
            cost-statement   | cost-transfer         | m.toml:5: a machine gives a transfer for each distance
            cost-statement   | Sockets               | m.toml:5: sockets is set twice
            """)
    void aMistakeInAFileIsNamedWithItsLine(String right, String wrong, String message) throws IOException {
        Printed printed = Printed.by(SMALL, "--machine=" + file("m.toml", FOUR_CORES.replace(right, wrong)));
        assertThat(printed.exit()).isEqualTo(2);
        assertThat(printed.err()).contains(message);
    }

    @Test
    void aPluginThatDeclaresTheFlagKeepsIt() throws IOException {
        String source = Files.readString(Path.of(Printed.COUNTER.substring("--plugin=".length())));
        Path plugin = file("Counter.java", source.replace("\"step\"", "\"machine\""));
        JsonNode result = Printed.by(
                        "--workload=counter --machine=3 --threads=1 --transactions=5 --format=json",
                        "--plugin=" + plugin)
                .json();
        assertThat(result.path("mode").asText()).isEqualTo("native");
        assertThat(result.at("/options/machine").asInt()).isEqualTo(3);
        assertThat(result.path("warnings").findValuesAsText("code")).contains("shadowed");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private static JsonNode run(String... flags) throws IOException {
        return Printed.by(SMALL, flags).json();
    }
}
