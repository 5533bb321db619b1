package baton.cli.sweep;

import static baton.cli.sweep.Sweeps.TINY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.cli.format.ResultLines;
import baton.cli.results.ResultFiles;
import baton.cli.results.Sample;
import baton.cli.results.StoredResult;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sweep takes from its file, and how it shares that with other sweeps. */
final class SharedFileTest {
    private static final ResultLines.Locking NO_LOCKS = (channel, position, wait) -> {
        throw new IOException("No locks available");
    };

    @TempDir
    Path directory;

    private Path out() {
        return directory.resolve("out.jsonl");
    }

    private static PlannedRun trial() {
        return Sweeps.plan(Config.NONE, TINY.toArray(String[]::new))
                .trials(Shard.WHOLE)
                .get(0);
    }

    @Test
    void twoSweepsAtOnceMeasureEachRunOnceAndBothShowAll() {
        Supplier<Sweeps.Ended> sweep = () -> Sweeps.run(TINY, "--repeat=2", "--out=" + out());
        CompletableFuture<Sweeps.Ended> other = CompletableFuture.supplyAsync(sweep);
        for (Sweeps.Ended ended : List.of(sweep.get(), other.join())) {
            assertThat(ended.exit()).as(ended.err()).isZero();
            assertThat(ended.out()).hasLineCount(2);
        }
        assertThat(ResultFiles.read(out())).extracting(StoredResult::seed).containsExactly(1L, 2L);
    }

    @Test
    void aSweepDoesNotWaitForEverForARunThatAnotherHolds() throws Exception {
        try (SweepFile first = new SweepFile(out());
                SweepFile second = new SweepFile(out())) {
            Closeable claim = first.claim(trial(), Duration.ZERO);
            assertThatThrownBy(() -> second.claim(trial(), Duration.ZERO))
                    .hasMessageContaining("another sweep has held");
            claim.close();
            second.claim(trial(), Duration.ZERO).close();
        }
    }

    @Test
    void aLockThatFailsIsNotSilentAndLosesNoResult() throws Exception {
        List<String> notes = new ArrayList<>();
        try (SweepFile file = new SweepFile(out(), NO_LOCKS)) {
            file.read(true, notes::add);
            file.claim(trial(), Duration.ZERO).close();
            file.append(Sample.of("silo", 1).result());
            assertThat(file.warnings()).map(Warning::code).containsExactly("unlocked");
        }
        assertThat(notes).singleElement().asString().contains("cannot be locked (No locks available)");
        assertThat(ResultFiles.read(out())).hasSize(1);
    }

    @Test
    void withoutLocksEachSlurmTaskGetsAFileOfItsOwn() throws IOException {
        Map<String, String> flags = Map.of("out", out().toString());
        assertThat(SlurmJob.of("a", 2, Optional.empty(), flags, new SweepFile(out(), NO_LOCKS))
                        .script())
                .contains("/out-\"$SLURM_ARRAY_TASK_ID\".jsonl --shard=")
                .containsOnlyOnce("--out=");
        assertThat(SlurmJob.of("a", 2, Optional.empty(), flags, new SweepFile(out()))
                        .script())
                .contains("/out.jsonl --shard=");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aPluginsRunsResumeByItsContentAndThoseOfTheFirstReleaseByItsName() throws IOException {
        Path source = Path.of(System.getProperty("baton.root"), "testbed/cli/src/test/resources/plugins/Counter.java");
        Path copy = Files.copy(source, directory.resolve("Counter.java"));
        List<String> point = List.of(
                "--workload=counter",
                "--simulate",
                "--threads=1",
                "--transactions=1",
                "--memory=128m",
                "--out=" + out());
        Sweeps.Ended first = Sweeps.run(point, "--plugin=" + source);
        assertThat(first.out()).contains("warnings: short-window");
        assertThat(first.err()).contains("fewer than 10 transactions", "1 of 1 runs have warnings");
        assertThat(Sweeps.run(point, "--plugin=" + copy, "--dry-run").out()).isEmpty();

        Files.writeString(copy, "// edited", StandardOpenOption.APPEND);
        assertThat(Sweeps.run(point, "--plugin=" + copy, "--dry-run").out()).hasLineCount(1);

        ObjectNode old = (ObjectNode) Sample.parse(Files.readString(out()));
        old.remove(List.of("plugins", "warnings", "simulation"));
        Files.writeString(out(), old + "\n");
        assertThat(Sweeps.run(point, "--plugin=" + copy).err())
                .contains("already has 1 of the 1", "by its name alone", "another simulation model");
    }
}
