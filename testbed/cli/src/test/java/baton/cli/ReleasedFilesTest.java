package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release stored opens whole, and what it printed for scripts is still printed. */
class ReleasedFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path directory;

    static List<Path> logs() throws IOException {
        return stored("logs/*/redo.log");
    }

    static List<Path> histories() throws IOException {
        return stored("histories/*.jsonl");
    }

    static List<Path> results() throws IOException {
        return stored("{results,baseline}.jsonl");
    }

    static List<Path> baselines() throws IOException {
        return stored("baseline.jsonl");
    }

    static List<Path> configs() throws IOException {
        return stored("*.toml");
    }

    /** Recovery loads the tables again, so this also holds each workload to the rows that it loaded then. */
    @ParameterizedTest
    @MethodSource("logs")
    void aLogRecoversTheStateThatItsRunDumped(Path log) throws IOException, NoSuchAlgorithmException {
        Printed recovered =
                Printed.by("recover --memory=512m --format=json", "--log=" + log.getParent(), "--dump=" + directory);

        assertThat(recovered.exit()).as("%s", recovered).isEqualTo(Exit.DONE);
        assertAgrees(
                recovered.json(),
                log.resolveSibling("recovered.json"),
                "/commits",
                "/bytes",
                "/torn_bytes",
                "/closed",
                "/verified/ok");
        List<String> sums = new ArrayList<>();
        try (Stream<Path> tables = Files.list(directory)) {
            for (Path table : tables.toList()) {
                byte[] sum = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(table));
                sums.add(HexFormat.of().formatHex(sum) + "  " + table.getFileName());
            }
        }
        assertThat(sums).containsExactlyInAnyOrderElementsOf(Files.readAllLines(log.resolveSibling("dump.sha256")));
    }

    @ParameterizedTest
    @MethodSource("histories")
    void aHistoryGetsTheVerdictThatItGotThen(Path history) throws IOException {
        Path verdict = history.resolveSibling(history.getFileName().toString().replace(".jsonl", ".verdict.json"));

        assertAgrees(
                Printed.by("check --format=json", history.toString()).json(),
                verdict,
                "/ok",
                "/committed",
                "/failed",
                "/operations");
    }

    @ParameterizedTest
    @MethodSource("results")
    void resultsAreReadWithEveryFieldAndReported(Path file) throws IOException {
        List<JsonNode> lines = JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(file.toFile())
                .readAll();
        Path page = directory.resolve("report.html");

        Printed report = Printed.by("report", file.toString(), "--out=" + page);

        assertThat(ResultFiles.read(file))
                .allMatch(result -> result.status() == StoredResult.Status.VERIFIED)
                .map(StoredResult::json)
                .isEqualTo(lines);
        assertThat(report.exit()).as("%s", report).isEqualTo(Exit.DONE);
        assertThat(Files.readString(page))
                .contains(">" + lines.size() + " runs from ", "<svg")
                .doesNotContain("Not counted");
    }

    @ParameterizedTest
    @MethodSource("results")
    void theOptionsOfAResultRunAgainAndGiveAllItsFields(Path file) throws IOException {
        for (StoredResult result : ResultFiles.read(file)) {
            Set<String> released = fields(result.json());
            // A sweep adds its own field, and the causes are those of the aborts that happened.
            released.removeIf(field -> field.startsWith("/sweep") || field.startsWith("/abort_causes/"));
            released.remove("/options/dump");

            assertThat(fields(repeat(result).json())).as(result.where()).containsAll(released);
        }
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void theGateMatchesABaselineWithNewRunsOfItsPoints(Path baseline) throws IOException {
        Path candidate = directory.resolve("candidate.jsonl");
        List<StoredResult> points = ResultFiles.read(baseline);
        points.forEach(point -> repeat(point, "--out=" + candidate));

        Printed gate =
                Printed.by("gate --threshold=90 --format=json", "--baseline=" + baseline, "--candidate=" + candidate);

        assertThat(gate.json().path("verdict").asText()).as(gate.out()).isEqualTo("pass");
        assertThat(gate.json().path("points")).hasSameSizeAs(points);
    }

    @ParameterizedTest
    @MethodSource("configs")
    void aConfigPlansAsManyRunsAsItDid(Path config) throws IOException {
        long released = Long.parseLong(
                Files.readString(config.resolveSibling("sweep.runs")).strip());

        Printed plan = Printed.by("sweep --dry-run", config.toString());

        assertThat(plan.out().lines().count()).as(plan.err()).isEqualTo(released);
    }

    /** Its log goes to a new directory, and its dump is left out. */
    private Printed repeat(StoredResult result, String... more) {
        Map<String, String> options = result.options();
        options.remove("dump");
        options.computeIfPresent("log", (name, path) -> directory.resolve(path).toString());
        List<String> flags = new ArrayList<>(List.of(more));
        options.forEach((name, value) -> flags.add("--" + name + "=" + value));
        return Printed.by("--format=json", flags.toArray(String[]::new));
    }

    /** The answer has every field of the stored one, and the same values at these. */
    private static void assertAgrees(JsonNode answer, Path stored, String... pointers) throws IOException {
        JsonNode released = JSON.readTree(stored.toFile());
        assertThat(fields(answer)).containsAll(fields(released)).contains(pointers);
        assertThat(pointers)
                .allSatisfy(field -> assertThat(answer.at(field)).as(field).isEqualTo(released.at(field)));
    }

    /** The paths of all fields. The elements of an array share its path. */
    private static Set<String> fields(JsonNode node) {
        Set<String> paths = new TreeSet<>();
        if (node.isArray()) {
            node.forEach(element -> paths.addAll(fields(element)));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            paths.add("/" + field.getKey());
            fields(field.getValue()).forEach(inner -> paths.add("/" + field.getKey() + inner));
        }
        return paths;
    }

    /** The files that match a pattern, in the directory of each release. */
    private static List<Path> stored(String pattern) throws IOException {
        PathMatcher matcher = Released.DIRECTORY.getFileSystem().getPathMatcher("glob:*/" + pattern);
        try (Stream<Path> files = Files.walk(Released.DIRECTORY)) {
            return files.filter(file -> matcher.matches(Released.DIRECTORY.relativize(file)))
                    .sorted()
                    .toList();
        }
    }
}
