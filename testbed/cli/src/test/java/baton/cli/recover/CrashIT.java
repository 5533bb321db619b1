package baton.cli.recover;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Rng;
import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.LongHashSet;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills real runs. {@code -Dbaton.crashes=100} takes every protocol through both workloads several times. */
class CrashIT {
    private static final List<String> PROTOCOLS = List.of(
            "rcc-c",
            "silo",
            "bamboo",
            "rcc",
            "tictoc",
            "wound-wait",
            "rcc-o",
            "mv2pl",
            "rcc-w",
            "rcc-d",
            "rebirth-retire");
    private static final Path JAR =
            Path.of(Objects.requireNonNull(System.getProperty("baton.root")), "testbed/cli/target/baton.jar");
    private static final long LARGEST_LOG = 3 << 20;

    @TempDir
    @SuppressWarnings("NullAway.Init")
    Path directory;

    static IntStream crashes() {
        return IntStream.range(0, Integer.getInteger("baton.crashes", 3));
    }

    @ParameterizedTest
    @MethodSource("crashes")
    @Timeout(180)
    void recoveryVerifiesAndHoldsEveryReportedCommit(int crash) throws IOException, InterruptedException {
        Rng rng = new Rng(crash, 0);
        boolean tpcc = crash % 3 == 2;
        List<String> flags = new ArrayList<>(List.of(
                "--protocol=" + PROTOCOLS.get(crash % PROTOCOLS.size()),
                "--seed=" + crash,
                "--threads=" + rng.between(2, 8),
                "--turns=" + (rng.nextInt(2) == 0),
                "--duration=10m",
                "--log=" + directory));
        flags.addAll(
                tpcc
                        ? List.of("--mix=standard")
                        : List.of("--workload=ycsb", "--rows=2000", "--fields=4", "--history=" + history()));
        Process run = start("-Xmx256m", flags);
        try {
            // The moment is chosen by the log's length, so that a slow machine gets as far as a fast one.
            long length = rng.nextLong(LARGEST_LOG);
            while (run.isAlive() && (size(log()) < 50_000 + length || (!tpcc && size(history()) < 50_000))) {
                run.waitFor(1, TimeUnit.MILLISECONDS);
            }
            assertThat(run.isAlive()).as(Files.readString(output())).isTrue();
        } finally {
            run.destroyForcibly().waitFor();
        }
        Call call = tpcc
                ? Call.of("recover", "--log=" + directory, "--format=json")
                : Call.of("recover", "--log=" + directory, "--format=json", "--dump=" + directory);
        JsonNode recovered = call.exits(Exit.DONE).json();
        assertThat(recovered.at("/verified/ok").asBoolean()).isTrue();
        assertThat(recovered.get("commits").asLong()).isPositive();
        if (!tpcc) {
            requireReportedCommits(recovered.get("bytes").asInt());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--workload=ycsb --rows=2000", "--workload=hotspot --reads=1"})
    @Timeout(180)
    void aHistoryThatOutgrowsTheHeapEndsTheRunAndIsStillJudged(String workload)
            throws IOException, InterruptedException {
        Process run = start("-Xmx64m", List.of((workload + " --threads=2 --duration=10m --verify=history").split(" ")));
        try {
            assertThat(run.waitFor()).as(Files.readString(output())).isZero();
        } finally {
            run.destroyForcibly();
        }
        assertThat(output())
                .content()
                .contains("The run ended early: the history reached what a heap of", "valid at serializable");
    }

    /** Each reported write is in the intact log, and the state holds nothing that one replaced, or that failed. */
    private void requireReportedCommits(int intactBytes) throws IOException {
        long[] state = Files.readAllLines(directory.resolve("usertable.csv")).stream()
                .skip(1)
                .flatMap(line -> Stream.of(line.split(",")).skip(1))
                .mapToLong(Long::parseLong)
                .toArray();
        LongHashSet reported = new LongHashSet();
        String text = Files.readString(history());
        ObjectMapper json = new ObjectMapper();
        for (String line : text.substring(0, text.lastIndexOf('\n')).lines().toList()) {
            JsonNode attempt = json.readTree(line);
            boolean ok = attempt.get("type").asText().equals("ok");
            JsonNode operations = attempt.get("value");
            for (int i = 0; i < operations.size(); i++) {
                if (operations.get(i).get(0).asText().equals("w")) {
                    long gone = operations.get(ok ? i - 1 : i).get(2).asLong();
                    assertThat(state[operations.get(i).get(1).asInt()]).as(line).isNotEqualTo(gone);
                    if (ok) {
                        reported.add(operations.get(i).get(2).asLong());
                    }
                }
            }
        }
        assertThat(reported.size()).isPositive();
        ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(log())).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + Long.BYTES <= intactBytes; at++) {
            reported.remove(log.getLong(at));
        }
        assertThat(reported.size()).as("reported writes that the log lacks").isZero();
    }

    private Process start(String heap, List<String> flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:+UseParallelGC",
                "-jar",
                JAR.toString(),
                "--memory=512m",
                "--pin=off",
                "--warmup=0",
                "--format=json"));
        command.addAll(flags);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output().toFile())
                .start();
    }

    private static long size(Path file) throws IOException {
        return Files.exists(file) ? Files.size(file) : 0;
    }

    private Path log() {
        return directory.resolve("redo.log");
    }

    private Path history() {
        return directory.resolve("history.jsonl");
    }

    private Path output() {
        return directory.resolve("output.txt");
    }
}
