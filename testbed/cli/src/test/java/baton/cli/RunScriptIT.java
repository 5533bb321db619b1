package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run.sh} in a checkout of its own, where a stand-in for Maven copies the packaged jar and logs each build. */
class RunScriptIT {
    private static final String MAVEN = """
            #!/bin/sh
            echo "$*" >> builds
            echo 'the build talks'
            while [ -e hold ]; do sleep 0.05; done
            cp "$PACKAGED" testbed/cli/target/baton.jar
            [ ! -e broken ]
            """;
    private static final String JAVA = """
            #!/bin/sh
            echo "$$"
            printf '%s\\n' "$@"
            """;

    @TempDir
    Path home;

    private final Map<String, String> environment = new HashMap<>();
    private Path checkout;
    private Path source;

    @BeforeEach
    void checkOut() throws IOException {
        checkout = Files.createDirectories(home.resolve("my baton")).toRealPath();
        Files.createDirectories(checkout.resolve("testbed/cli/target"));
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("protocols/src/main")).resolve("A.java"));
        Files.copy(Printed.ROOT.resolve("run.sh"), checkout.resolve("run.sh"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(Printed.ROOT.resolve("pom.xml"), checkout.resolve("pom.xml"));
        program("bin/mvn", MAVEN);
        program("a jdk/bin/java", JAVA);
        environment.put("PACKAGED", Launch.JAR);
        environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", home.resolve("a jdk").toString());
    }

    @Test
    void itRunsFromAnywhereThroughLinksWithNoWarning() throws Exception {
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        Files.createSymbolicLink(home.resolve("bin/baton"), Path.of("../my baton/run.sh"));
        Path link = Files.createSymbolicLink(home.resolve("link"), home.resolve("bin/baton"));
        List<String> command = new ArrayList<>(List.of(link.toString()));
        command.addAll(Printed.arguments(
                "--workload=ycsb --rows=5000 --threads=1 --transactions=10 --format=json", "--out=my results"));
        Printed printed = new Launch(home, environment, command).finish();
        assertThat(printed.err()).isEqualTo("Building Baton ...\nthe build talks\n");
        assertThat(printed.json().path("commits").asInt()).isEqualTo(10);
        assertThat(home.resolve("my results")).hasContent(printed.out());
    }

    @Test
    void itBecomesJavaWithItsArgumentsUntouched() throws Exception {
        Launch launch = start("a b", "*", "");
        assertThat(launch.finish().out())
                .startsWith(launch.pid() + "\n--add-opens\n")
                .contains("\n-XX:+UseParallelGC\n")
                .endsWith("-jar\n" + checkout.resolve("testbed/cli/target/baton.jar") + "\na b\n*\n\n");
    }

    @Test
    void javaOptsMayPickTheCollector() throws Exception {
        environment.put("JAVA_OPTS", "-XX:+UseG1GC -Xmx1g");
        assertThat(start().finish().out())
                .contains("\n-XX:+UseG1GC\n-Xmx1g\n-jar\n")
                .doesNotContain("Parallel");
    }

    /** The JVM ignores a directive for a method that was renamed, and Baton would be slower with no other sign. */
    @Test
    void theMethodsThatItKeepsFromBeingInlinedExist() throws Exception {
        List<MatchResult> directives = Pattern.compile("dontinline,(.+)::(.+)")
                .matcher(start().finish().out())
                .results()
                .toList();

        assertThat(directives).isNotEmpty();
        for (MatchResult directive : directives) {
            assertThat(Class.forName(directive.group(1))).hasDeclaredMethods(directive.group(2));
        }
    }

    @Test
    void itBuildsOnlyWhenASourceChangesOrGoes() throws Exception {
        start().finish();
        assertThat(start().finish().err()).isEmpty();
        ageEverything();
        Files.writeString(source, "changed");
        start().finish();
        ageEverything();
        Files.delete(source);
        start().finish();
        assertThat(builds()).hasSize(3);
    }

    @Test
    void aSecondRunWaitsForTheFirstOnesBuild() throws Exception {
        Path hold = Files.createFile(checkout.resolve("hold"));
        try (Launch first = start()) {
            first.awaitErr("the build talks");
            try (Launch second = start()) {
                second.awaitErr("Waiting for another build");
                Files.delete(hold);
                assertThat(List.of(first.finish().exit(), second.finish().exit()))
                        .containsOnly(0);
            }
        }
        assertThat(builds()).hasSize(1);
    }

    @Test
    void aKilledBuildLeavesNoLockInTheWay() throws Exception {
        Path hold = Files.createFile(checkout.resolve("hold"));
        try (Launch killed = start()) {
            killed.awaitErr("the build talks");
            killed.close();
            killed.finish();
        }
        Files.delete(hold);
        assertThat(start().finish().exit()).isZero();
        assertThat(builds()).hasSize(2);
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        for (int i = 0; i < 2; i++) {
            Printed printed = start().finish();
            assertThat(printed.exit()).isEqualTo(Exit.FAULT);
            assertThat(printed.out()).isEmpty();
            assertThat(printed.err()).endsWith("error: the build failed\n");
        }
    }

    @Test
    void aMissingToolIsNamed() throws Exception {
        Path few = Files.createDirectory(home.resolve("few"));
        for (String tool : List.of("bash", "dirname", "readlink", "mkdir", "ln", "rm")) {
            Files.createSymbolicLink(
                    few.resolve(tool), Path.of(Files.exists(Path.of("/bin", tool)) ? "/bin" : "/usr/bin", tool));
        }
        environment.put("PATH", few.toString());
        assertThat(start().finish().err()).contains("mvn is not on PATH").hasLineCount(1);
        environment.put("JAVA_HOME", few.toString());
        assertThat(start().finish().err()).contains("has no bin/java").hasLineCount(1);
        environment.put("JAVA_HOME", "");
        assertThat(start().finish().err()).contains("java is not on PATH").hasLineCount(1);
    }

    @Test
    void aJavaThatIsTooOldIsNamedBeforeTheBuild() throws Exception {
        program("a jdk/bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
        assertThat(start().finish().err()).contains("older than Java 17").hasLineCount(1);
    }

    private Launch start(String... arguments) throws IOException {
        return new Launch(
                home,
                environment,
                Stream.concat(Stream.of(checkout + "/run.sh"), Stream.of(arguments))
                        .toList());
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds"));
    }

    private void ageEverything() throws IOException {
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
            }
        }
    }

    private void program(String name, String script) throws IOException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, script).toFile().setExecutable(true)).isTrue();
    }
}
