package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Names;
import baton.api.Protocol;
import baton.cli.command.Exit;
import baton.engine.point.Catalog;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checker judges every protocol on real threads. Round trips make them overlap, however few CPUs there are. */
class NativeHistoryTest {
    private static final String YCSB = "--workload=ycsb --rows=16 --fields=3 --accesses=4 --transactions=400";
    private static final String TPCC = "--workload=tpcc --mix=standard --transactions=120";

    static Stream<Protocol> protocols() {
        return Catalog.builtIn().protocols().stream()
                .filter(protocol -> !protocol.name().equals("none"));
    }

    static Stream<String> names() {
        return protocols().map(Protocol::name);
    }

    static Stream<Arguments> levels() {
        return protocols()
                .flatMap(protocol -> protocol.isolationLevels().stream()
                        .sorted()
                        .map(level -> Arguments.of(protocol.name(), Names.of(level))));
    }

    @ParameterizedTest
    @MethodSource("levels")
    void aYcsbHistoryIsValidAtEveryLevelOffered(String protocol, String level) throws IOException {
        assertThat(verdict(protocol, YCSB + " --isolation=" + level, Exit.DONE)).startsWith("valid at " + level);
    }

    @ParameterizedTest
    @MethodSource("names")
    void aHistoryOfTheStandardTpccMixIsSerializable(String protocol) throws IOException {
        assertThat(verdict(protocol, TPCC, Exit.DONE)).startsWith("valid at serializable");
    }

    /** A log is in the order of installs, which under some protocols is not the serial order. */
    @ParameterizedTest
    @MethodSource("names")
    void aLogRecoversToTheStateThatTheRunLeft(String protocol, @TempDir Path home) {
        String log = "--log=" + home.resolve("log");
        Printed run = Printed.by(
                YCSB + " --threads=8 --rtt=20us --pin=off --memory=1g --protocol=" + protocol,
                log,
                "--dump=" + home.resolve("left"));
        Printed recovery = Printed.by("recover", log, "--dump=" + home.resolve("recovered"));

        assertThat(List.of(run.exit(), recovery.exit()))
                .as("%s%n%s", run, recovery)
                .containsOnly(Exit.DONE);
        assertThat(home.resolve("recovered/usertable.csv")).hasSameBinaryContentAs(home.resolve("left/usertable.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {YCSB, TPCC})
    void theSameRunsFailWithoutConcurrencyControl(String workload) throws IOException {
        assertThat(verdict("none", workload, Exit.CHECK_FAILED)).contains("violates serializable");
    }

    private static String verdict(String protocol, String workload, int exit) throws IOException {
        Printed run = Printed.by(
                workload + " --threads=8 --rtt=20us --pin=off --memory=1g --verify=history --format=json",
                "--protocol=" + protocol);
        assertThat(run.exit()).as("%s", run).isEqualTo(exit);
        JsonNode history = run.json()
                .at("/verified/checks")
                .valueStream()
                .filter(check -> check.path("name").asText().equals("history"))
                .findFirst()
                .orElseThrow();
        return history.path("detail").asText();
    }
}
