package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Names;
import baton.api.Protocol;
import baton.engine.point.Catalog;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** SmallBank, TATP and Wikipedia under the rest of Baton. They are small, and write more than usual, so that they conflict. */
class ScaledWorkloadsTest {
    private static final List<String> WORKLOADS = List.of(
            "--workload=smallbank --scale=0.00005",
            "--workload=tatp --scale=0.00005 --weights=delete-call-forwarding:2,get-access-data:1,get-new-destination:2,"
                    + "get-subscriber-data:1,insert-call-forwarding:2,update-location:1,update-subscriber-data:1",
            "--workload=wikipedia --scale=0.005 --weights=add-watch-list:2,remove-watch-list:2,update-page:2,"
                    + "get-page-anonymous:2,get-page-authenticated:1");
    private static final String SMALL = " --threads=4 --memory=128m --format=json --transactions=150";
    private static final int SEEDS = Integer.getInteger("baton.seeds", 0);

    @TempDir
    Path directory;

    static List<String> workloads() {
        return WORKLOADS;
    }

    /** A build takes one level for each pair, in rotation. {@code -Dbaton.seeds=N} takes them all, natively too. */
    static List<String> points() {
        List<String> points = new ArrayList<>();
        for (Protocol protocol : Catalog.builtIn().protocols()) {
            List<String> levels = protocol.isolationLevels().stream()
                    .sorted()
                    .map(level -> " --isolation=" + Names.of(level))
                    .toList();
            for (String workload : protocol.name().equals("none") ? List.<String>of() : WORKLOADS) {
                String point = "--protocol=" + protocol.name() + " " + workload;
                if (SEEDS == 0) {
                    points.add(point + levels.get(points.size() % levels.size()) + " --simulate");
                }
                for (int seed = 1; seed <= SEEDS; seed++) {
                    for (String level : levels) {
                        points.add(point + level + " --simulate --seed=" + seed);
                        points.add(point + level + " --rtt=10us --seed=" + seed);
                    }
                }
            }
        }
        return points;
    }

    @ParameterizedTest
    @MethodSource("points")
    void everyProtocolPassesTheChecksAndTheHistory(String point) throws IOException {
        JsonNode result = Printed.by(point + SMALL + " --verify=history").json();

        assertThat(result.at("/verified/ok").asBoolean())
                .as("%s", result.path("verified"))
                .isTrue();
        assertThat(result.path("commits").asLong() + result.path("rollbacks").asLong())
                .isEqualTo(150);
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void recoveryDumpsWhatTheRunDid(String workload) throws IOException {
        String log = "--log=" + directory.resolve("log");
        Printed run = Printed.by(workload + SMALL, log, "--dump=" + directory.resolve("run"));
        Printed recovery = Printed.by("recover --memory=128m", log, "--dump=" + directory.resolve("recovered"));

        assertThat(List.of(run, recovery)).allMatch(printed -> printed.exit() == 0);
        try (Stream<Path> files = Files.list(directory.resolve("run"))) {
            assertThat(files)
                    .hasSizeGreaterThan(2)
                    .noneMatch(file -> file.toString().endsWith("_by_name.csv"))
                    .allSatisfy(
                            file -> assertThat(directory.resolve("recovered").resolve(file.getFileName()))
                                    .hasSameBinaryContentAs(file));
        }
    }

    /** Its scale of 50,000 is one that the built-in workload would refuse. */
    @Test
    void aPluginCalledSmallbankWinsWithItsOwnScale() throws IOException {
        String source = Files.readString(Path.of(Printed.COUNTER.substring("--plugin=".length())))
                .replace("return \"counter\"", "return \"smallbank\"")
                .replace("\"step\", 1, 1, 100", "\"scale\", 7, 1, 99_999");
        String plugin = "--plugin=" + Files.writeString(directory.resolve("Counter.java"), source);
        JsonNode result = Printed.by("--workload=smallbank --scale=50000" + SMALL, plugin, "--dump=" + directory)
                .json();

        assertThat(directory.resolve("counter.csv")).content().endsWith("0," + 150 * 50_000 + "\n");
        assertThat(result.path("warnings").findValuesAsText("code")).contains("shadowed");
        assertThat(result.path("options").has("weights")).isFalse();
    }
}
