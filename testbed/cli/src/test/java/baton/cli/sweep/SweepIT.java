package baton.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.io.FreshJvm;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, under signals. */
@Timeout(180)
final class SweepIT {
    private static final Path JAR = Path.of(System.getProperty("baton.root"), "testbed/cli/target/baton.jar");

    @TempDir
    Path directory;

    @Test
    void aPointThatDiesIsRecordedAndTheRestGoOn() throws IOException, InterruptedException {
        Process sweep = start("--duration=10m,10ms");
        endlessChild(sweep).destroyForcibly();

        assertThat(sweep.waitFor()).isEqualTo(Exit.FAULT);
        List<StoredResult> results = ResultFiles.read(directory.resolve("out.jsonl"));
        assertThat(results)
                .extracting(StoredResult::describeStatus)
                .containsExactly("failed with exit 137: signal 9 ended it", "verified");
        assertThat(results.get(1).json().at("/host/jvm_flags").toString()).contains("-Xss3m");
        assertThat(Files.readString(directory.resolve("err")))
                .contains("1 of 2 runs failed")
                .doesNotContain("\r");
    }

    @Test
    void aStoppedSweepKeepsWhatEndedAndLeavesNoChild() throws IOException, InterruptedException {
        Process sweep = start("--duration=10ms,10m");
        ProcessHandle child = endlessChild(sweep);
        sweep.destroy();

        assertThat(sweep.waitFor()).isEqualTo(143);
        child.onExit().join();
        assertThat(ResultFiles.read(directory.resolve("out.jsonl")))
                .extracting(StoredResult::status)
                .containsExactly(StoredResult.Status.VERIFIED);
    }

    private Process start(String durations) throws IOException {
        List<String> command = new ArrayList<>(FreshJvm.of(JAR));
        command.add(1, "-Xss3m");
        command.addAll(List.of(
                "sweep",
                "--workload=hotspot",
                "--threads=1",
                "--warmup=0",
                "--memory=128m",
                durations,
                "--out=out.jsonl"));
        return new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(directory.resolve("err").toFile())
                .start();
    }

    private static ProcessHandle endlessChild(Process sweep) throws InterruptedException {
        while (!sweep.waitFor(20, TimeUnit.MILLISECONDS)) {
            Optional<ProcessHandle> child = sweep.children()
                    .filter(process -> process.info().commandLine().orElse("").contains("--duration=10m "))
                    .findFirst();
            if (child.isPresent()) {
                return child.get();
            }
        }
        throw new AssertionError("the sweep ended with " + sweep.exitValue());
    }
}
