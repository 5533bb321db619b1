package baton.cli.recover;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class RecordedRunTest {
    @TempDir
    @SuppressWarnings("NullAway.Init")
    Path directory;

    @Test
    void theFileHasALineAnAttemptAndEndsWithTheFinalReads() throws IOException {
        Path file = directory.resolve("history");
        JsonNode result = ycsb("rcc", "--history=" + file, "--log=" + directory.resolve("log"), "--turns=off")
                .exits(Exit.DONE)
                .json();
        JsonNode verdict = Call.of("check", file.toString(), "--format=json")
                .exits(Exit.DONE)
                .json();
        assertThat(verdict.get("committed").asLong()).isEqualTo(300);
        assertThat(verdict.get("failed").asLong())
                .isEqualTo(result.get("aborts").asLong());
        assertThat(Files.readAllLines(file)).last().asString().startsWith("{\"type\":\"ok\",\"process\":-1,");
    }

    @Test
    void withoutConcurrencyControlBothTheRunAndItsFileFail() throws IOException {
        Path file = directory.resolve("history");
        JsonNode result = ycsb("none", "--simulate", "--history=" + file, "--verify=history")
                .exits(Exit.CHECK_FAILED)
                .json();
        assertThat(history(result)).contains("violates serializable", "P4");
        Call.of("check", file.toString()).exits(Exit.CHECK_FAILED);
    }

    @Test
    void tpccFailsItsHistoryWithoutConcurrencyControl() throws IOException {
        assertThat(history(tpcc("--protocol=none", "--verify=history")
                        .exits(Exit.CHECK_FAILED)
                        .json()))
                .contains("violates serializable", "P4");
    }

    @ParameterizedTest
    @CsvSource({"rcc-c, serializable", "mv2pl, repeatable-read"})
    void stampsPassTpccAndDoNotChangeSimulatedTime(String protocol, String isolation) throws IOException {
        JsonNode stamped = tpcc("--protocol=" + protocol, "--isolation=" + isolation, "--verify=history")
                .exits(Exit.DONE)
                .json();
        JsonNode plain = tpcc("--protocol=" + protocol, "--isolation=" + isolation, "--verify=off")
                .json();
        assertThat(history(stamped)).startsWith("valid at " + isolation);
        assertThat(measured(stamped)).isEqualTo(measured(plain));
    }

    @Test
    void registersDoNotChangeSimulatedTime() throws IOException {
        assertThat(measured(ycsb("bamboo", "--simulate", "--verify=history")
                        .exits(Exit.DONE)
                        .json()))
                .isEqualTo(measured(ycsb("bamboo", "--simulate").json()));
    }

    @Test
    void aWorkloadWithoutRegistersHasNoHistoryFile() {
        assertThat(Call.of("--history=" + directory.resolve("history"))
                        .exits(Exit.BAD_INPUT)
                        .err())
                .contains("use --verify=history");
        assertThat(directory).isEmptyDirectory();
    }

    private static Call ycsb(String protocol, String... more) {
        Stream<String> fixed = Stream.of(
                "--protocol=" + protocol,
                "--workload=ycsb",
                "--rows=20",
                "--accesses=4",
                "--threads=4",
                "--pin=off",
                "--transactions=300",
                "--format=json");
        return Call.of(Stream.concat(fixed, Stream.of(more)).toArray(String[]::new));
    }

    private static Call tpcc(String... more) {
        Stream<String> fixed =
                Stream.of("--simulate", "--mix=standard", "--threads=4", "--transactions=120", "--format=json");
        return Call.of(Stream.concat(fixed, Stream.of(more)).toArray(String[]::new));
    }

    private static String history(JsonNode result) {
        return result.at("/verified/checks")
                .valueStream()
                .filter(check -> check.get("name").asText().equals("history"))
                .map(check -> check.get("detail").asText())
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode measured(JsonNode result) {
        return ((ObjectNode) result).deepCopy().retain("seconds", "commits", "abort_causes", "time", "latency_ns");
    }
}
