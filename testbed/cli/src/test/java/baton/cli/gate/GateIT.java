package baton.cli.gate;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.io.Scratch;
import baton.cli.results.Sample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The packaged gate on git refs and jars. A script stands in for Maven: it copies the jar that this build made. */
class GateIT {
    private static final Path JAR = Path.of(System.getProperty("baton.root"), "testbed/cli/target/baton.jar");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String MAVEN = """
            #!/bin/sh
            grep -q sound testbed/cli/pom.xml || { echo '[ERROR] it does not compile'; exit 1; }
            mkdir testbed/cli/target && cp "$JAR" testbed/cli/target/baton.jar
            """;

    private Scratch scratch;
    private Path checkout;

    @BeforeEach
    void commitASoundAndABrokenVersion() throws Exception {
        scratch = new Scratch();
        checkout = Files.createDirectories(scratch.resolve("a checkout"));
        Path maven = Files.createDirectories(scratch.resolve("bin")).resolve("mvn");
        assertThat(Files.writeString(maven, MAVEN).toFile().setExecutable(true)).isTrue();
        Path pom = Files.createDirectories(checkout.resolve("testbed/cli")).resolve("pom.xml");
        run("git", "init", "-q");
        for (String version : List.of("sound", "broken")) {
            Files.writeString(pom, version);
            run("git", "add", ".");
            run("git", "-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "--no-gpg-sign", "-m", version);
        }
    }

    @AfterEach
    void discard() {
        scratch.close();
    }

    private Scratch.Ended run(String... command) throws Exception {
        return scratch.run(List.of(command), checkout, Duration.ofMinutes(3));
    }

    private Scratch.Ended gate(String... flags) throws Exception {
        String path = "PATH=" + scratch.resolve("bin") + ":" + System.getenv("PATH");
        Stream<String> command = Stream.of("env", path, "JAR=" + JAR, JAVA, "-jar", JAR.toString(), "gate");
        return run(Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
    }

    @Test
    void buildsARefOutsideTheWorkTreeAndRunsItAgainstAJar() throws Exception {
        Scratch.Ended ended = gate(
                "--baseline=HEAD~1",
                "--candidate=" + JAR,
                "--format=json",
                "--threshold=off",
                "--max-allocation=1e9",
                "--protocol=silo",
                "--workload=ycsb",
                "--rows",
                "100",
                "--transactions=100",
                "--memory=256m");

        assertThat(ended.exit()).as(ended.err()).isEqualTo(Exit.DONE);
        assertThat(Sample.parse(ended.out())
                        .at("/points/0/baseline_throughput/0")
                        .asDouble())
                .isPositive();
        assertThat(run("git", "status", "--porcelain").out()).isEmpty();
    }

    @Test
    void showsWhyARefDoesNotBuild() throws Exception {
        Scratch.Ended ended = gate("--baseline=HEAD~1", "--candidate=HEAD");
        assertThat(ended.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(ended.err()).contains("HEAD does not build", "it does not compile");
    }

    @Test
    void refusesAnUnknownRefBeforeBuildingAnything() throws Exception {
        Scratch.Ended ended = gate("--baseline=HEAD~1", "--candidate=mian");
        assertThat(ended.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(ended.err()).contains("mian is neither a file nor a git ref").doesNotContain("building");
    }

    @Test
    void inAPluginsRepositoryRefsNameVersionsOfThePlugin() throws Exception {
        Path root = Path.of(System.getProperty("baton.root"));
        String source = Files.readString(root.resolve("testbed/cli/src/test/resources/plugins/Counter.java"));
        String read = "Row row = txn.readForUpdate(COUNTER, 0, VALUE.bit());";
        // It lies inside a checkout of Baton, whose refs are not the ones meant.
        checkout = Files.createDirectories(checkout.resolve("my plug-in"));
        run("git", "init", "-q");
        for (String version :
                List.of(source, source.replace(read, "txn.readForUpdate(COUNTER, 0, VALUE.bit());".repeat(9) + read))) {
            Files.writeString(checkout.resolve("Counter.java"), version);
            run("git", "add", ".");
            run("git", "-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "--no-gpg-sign", "-m", "next");
        }
        Files.writeString(checkout.resolve("Counter.java"), "uncommitted, and no Java");
        Files.writeString(checkout.resolve("New.java"), source);
        String refs = "--baseline=HEAD~1 --candidate=HEAD --simulate --threads=1 --transactions=20 --memory=128m ";

        Scratch.Ended slowed = gate((refs + "--plugin=Counter.java").split(" "));
        assertThat(slowed.exit()).as("%s", slowed).isEqualTo(Exit.CHECK_FAILED);
        assertThat(slowed.out()).contains("more than 10% slower");
        assertThat(slowed.err()).contains("uncommitted changes are not measured");
        assertThat(gate((refs + "--plugin=New.java").split(" ")).err()).contains("is not committed at HEAD~1");
        assertThat(gate((refs + "--plugin=Counter.java --workload=ycsb").split(" "))
                        .err())
                .contains("no point runs the plug-in");
    }
}
