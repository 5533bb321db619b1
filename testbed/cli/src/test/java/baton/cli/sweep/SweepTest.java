package baton.cli.sweep;

import static baton.cli.sweep.Sweeps.TINY;
import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.io.Scratch;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import baton.engine.point.OutputOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps whose points really run. */
final class SweepTest {
    @TempDir
    Path directory;

    @Test
    void resumesAfterACutLineAndPrintsOneTableOfAllRuns() throws IOException {
        String[] flags = {"--repeat=2", "--jobs=2", "--label==1+1", "--title=é", "--format=csv", "--out=" + out()};
        assertThat(Sweeps.run(TINY, flags).exit()).isZero();
        String kept = Files.readAllLines(out()).get(0);
        byte[] bytes = Files.readAllBytes(out());
        Files.write(out(), Arrays.copyOf(bytes, ArrayUtils.lastIndexOf(bytes, (byte) 0xA9)));

        Sweeps.Ended resumed = Sweeps.run(TINY, flags);

        assertThat(resumed.err()).contains("was cut short", "already has 1 of the 2 runs");
        assertThat(Files.readAllLines(out())).hasSize(2).startsWith(kept);
        assertThat(ResultFiles.read(out())).extracting(StoredResult::seed).containsExactlyInAnyOrder(1L, 2L);
        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(resumed.out()))
                .getRecords();
        assertThat(rows)
                .extracting(row -> row.get("sweep.repeat") + row.get("sweep.label"))
                .containsExactly("1'=1+1", "2'=1+1");
        assertThat(Sweeps.run(TINY, "--repeat=3", "--label==1+1", "--dry-run", "--out=" + out())
                        .out())
                .hasLineCount(1)
                .contains("--seed=3");
    }

    @Test
    void tuningKeepsOnlyRunsOfOtherSeedsAtTheBestSettingAndIsNotRepeated() {
        List<String> point = List.of(
                "--protocol=silo",
                "--workload=hotspot",
                "--reads=2",
                "--threads=2",
                "--memory=128m",
                "--simulate",
                "--transactions=50",
                "--backoff=fixed",
                "--backoff-max=1s,1us",
                "--tune",
                "--out=" + out());
        assertThat(Sweeps.run(point).err()).contains("backoff-max=1s seed=0", "backoff-max=1us seed=0");
        assertThat(Sweeps.run(point, "--repeat=2").err()).doesNotContain("tuning:");

        assertThat(ResultFiles.read(out()))
                .extracting(run -> run.seed() + " " + run.options().get("backoff-max"))
                .containsExactly("1 1us", "2 1us");
        assertThat(Sweeps.run(TINY, "--tune", "--backoff=adaptive", "--dry-run").err())
                .contains("--tune chooses the back-off");
    }

    @Test
    void aRunThatTimesOutIsRecordedAndTriedAgainButAWrongOneIsNot() {
        Sweeps.Ended killed = Sweeps.run(TINY, "--protocol=none,silo", "--point-timeout=1ms", "--out=" + out());
        assertThat(killed.exit()).isEqualTo(Exit.STALLED);
        assertThat(ResultFiles.read(out()))
                .hasSize(2)
                .allMatch(result -> result.describeStatus().contains("killed after 1ms"));

        for (int start = 0; start < 2; start++) {
            assertThat(Sweeps.run(TINY, "--protocol=none,silo", "--out=" + out())
                            .exit())
                    .isEqualTo(Exit.CHECK_FAILED);
            assertThat(ResultFiles.read(out()))
                    .extracting(StoredResult::status)
                    .containsExactly(
                            StoredResult.Status.FAILED,
                            StoredResult.Status.FAILED,
                            StoredResult.Status.WRONG,
                            StoredResult.Status.VERIFIED);
        }
    }

    @Test
    void aJobScriptHandsOnUserTextUnchanged() throws IOException, InterruptedException {
        String label = "--label=</script> =1+1 $(echo x) `echo y` '\"\\\n#SBATCH --hold";
        String script = Sweeps.run(TINY, label, "--protocol=rcc,silo", "--slurm", "--dry-run", "--out=" + out())
                .out();
        assertThat(script.substring(0, script.indexOf("set -eu")))
                .contains("--exclusive", "--array=1-2")
                .doesNotContain("--hold");

        String echoing = "SLURM_ARRAY_TASK_ID=2\n" + script.replace("\nexec ", "\nprintf '[%s]' ");
        try (Scratch scratch = new Scratch()) {
            Path file = Files.writeString(scratch.resolve("job.sh"), echoing);
            assertThat(scratch.run(List.of("sh", file.toString()), directory, Duration.ofMinutes(1))
                            .out())
                    .contains("[" + label + "]", "[--protocol=rcc,silo]")
                    .endsWith("[--shard=2/2]");
        }
    }

    @Test
    void theProgressBarCountsRunsAndLeavesTheLineClean() {
        StringWriter screen = new StringWriter();
        PrintWriter writer = new PrintWriter(screen);
        try (Display display = new Display(writer, writer, OutputOptions.Format.TEXT)) {
            display.startProgress(4);
            display.step();
            display.note("once");
            display.note("once");
        }
        assertThat(screen.toString())
                .contains("1/4")
                .containsOnlyOnce("note: once\n")
                .endsWith("\r\033[K");
    }

    private Path out() {
        return directory.resolve("out.jsonl");
    }
}
