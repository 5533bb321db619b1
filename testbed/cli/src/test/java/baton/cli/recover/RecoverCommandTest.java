package baton.cli.recover;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class RecoverCommandTest {
    private static final Path FORMAT_1 = Path.of(
            Objects.requireNonNull(System.getProperty("baton.root")),
            "testbed/cli/src/test/resources/baton/cli/recover/format-1");

    @TempDir
    @SuppressWarnings("NullAway.Init")
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rcc",
                "rcc-w",
                "rcc-d",
                "rcc-c",
                "rcc-o",
                "wound-wait",
                "silo",
                "tictoc",
                "bamboo",
                "mv2pl",
                "rebirth-retire"
            })
    void recoveryDumpsWhatTheRunDumped(String protocol) {
        Call.of(
                        "--protocol=" + protocol,
                        "--workload=ycsb",
                        "--rows=50",
                        "--accesses=4",
                        "--max-scan-length=5",
                        "--operations=read:3,update:3,write:3,insert:1,scan:1",
                        "--threads=4",
                        "--turns=off",
                        "--pin=off",
                        "--transactions=600",
                        flag("log"),
                        "--dump=" + directory.resolve("ran"))
                .exits(Exit.DONE);
        Call.of("recover", flag("log"), flag("dump")).exits(Exit.DONE);
        assertThat(directory.resolve("dump/usertable.csv"))
                .hasSameBinaryContentAs(directory.resolve("ran/usertable.csv"));
    }

    @Test
    void aLogOfFormat1StillOpensAndIsLeftAsItWas() throws IOException {
        byte[] before = Files.readAllBytes(FORMAT_1.resolve("redo.log"));
        for (int again = 0; again < 2; again++) {
            Call call = Call.of("recover", "--log=" + FORMAT_1, flag("dump")).exits(Exit.DONE);
            assertThat(call.out()).contains("commits of ycsb under rcc-c", "Verified   ok");
            assertThat(call.err()).isEmpty();
            assertThat(directory.resolve("dump/usertable.csv"))
                    .hasSameTextualContentAs(FORMAT_1.resolve("usertable.csv"));
        }
        assertThat(FORMAT_1.resolve("redo.log")).hasBinaryContent(before);
    }

    @Test
    void recoveryNeedsNoWorkloadFile() throws IOException {
        Path file = Files.writeString(
                directory.resolve("workload"),
                "recordcount=30\noperationcount=50\nreadproportion=0\nupdateproportion=1\n");
        Call.of("--workload=ycsb", "--ycsb-file=" + file, "--pin=off", flag("log"))
                .exits(Exit.DONE);
        Files.delete(file);
        JsonNode recovered = Call.of("recover", flag("log"), "--format=json")
                .exits(Exit.DONE)
                .json();
        assertThat(recovered.get("commits").asLong()).isEqualTo(50);
        assertThat(recovered.get("closed").asBoolean()).isTrue();
    }

    @Test
    void aTornTailIsDroppedWithANote() throws IOException {
        byte[] log = Files.readAllBytes(FORMAT_1.resolve("redo.log"));
        store(Arrays.copyOf(log, log.length - 40));
        assertThat(Call.of("recover", flag("log")).exits(Exit.DONE).err()).contains("note: Dropped a torn tail of");
    }

    @Test
    void damageNamesItsOffsetAndNothingIsDumped() throws IOException {
        byte[] log = Files.readAllBytes(FORMAT_1.resolve("redo.log"));
        log[log.length - 40] ^= 1;
        store(log);
        Call call = Call.of("recover", flag("log"), flag("dump")).exits(Exit.BAD_INPUT);
        assertThat(call.err())
                .containsPattern("damaged in the frame at offset [0-9]+")
                .hasLineCount(1);
        assertThat(directory.resolve("dump")).doesNotExist();
    }

    @Test
    void aDirectoryWithoutALogIsBadInput() {
        assertThat(Call.of("recover", flag("log")).exits(Exit.BAD_INPUT).err()).contains("there is no log");
    }

    private void store(byte[] log) throws IOException {
        Files.write(Files.createDirectory(directory.resolve("log")).resolve("redo.log"), log);
    }

    private String flag(String name) {
        return "--" + name + "=" + directory.resolve(name);
    }
}
