package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import baton.cli.command.Exit;
import baton.engine.host.Cpus;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar, under plain {@code java -jar}. */
class JarIT {
    private static final String SMALL = "--protocol=silo --workload=ycsb --rows=5000 --transactions=100 --format=json";
    private static final String ENDLESS =
            "--protocol=silo --workload=counter --threads=1 --warmup=0 --duration=100m --format=json";

    @TempDir
    Path directory;

    @Test
    void itRunsWithNoFlagsAndNoWarningInAnyLocale() throws Exception {
        Printed printed = launch(
                        List.of(Launch.JAVA, "-Duser.language=de"), SMALL + " --threads=1 --histogram=h --summary=s")
                .finish();
        assertThat(printed.err()).isEmpty();
        assertThat(printed.json().at("/verified/ok").asBoolean()).isTrue();
        assertThat(printed.json().path("version").asText()).matches("[0-9.]+\\+([0-9a-f]{7,}(-dirty)?|unknown)");
        assertThat(directory.resolve("s")).content().contains("debug5=0.000000");
        assertThat(directory.resolve("h")).content().contains("Tag=ycsb,0.000,");
    }

    @Test
    void itKeepsTheLicencesOfWhatItBundles() throws IOException {
        try (JarFile jar = new JarFile(Launch.JAR)) {
            assertThat(new String(
                            jar.getInputStream(jar.getEntry("META-INF/NOTICE.txt"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("Commons CSV", "Commons Math", "Commons Text");
            String notices = new String(
                    jar.getInputStream(jar.getEntry("META-INF/LICENSE-THIRD-PARTY.txt"))
                            .readAllBytes(),
                    StandardCharsets.UTF_8);
            assertThat(notices).contains("INRIA", "The ANTLR Project", "name of JLine", "Tongfei Chen");
            assertThat(jar.stream()
                            .map(JarEntry::getName)
                            .filter(name -> name.endsWith(".class") && !name.matches("(baton|META-INF)/.*"))
                            .map(name -> name.replaceFirst("^([^/]+(/[^/]+(?=/))?).*", "$1")
                                    .replace('/', '.'))
                            .distinct())
                    .as("every bundled package has a notice")
                    .contains("org.objectweb", "picocli")
                    .allMatch(notices::contains);
            assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("SIL OPEN FONT LICENSE");
        }
    }

    @Test
    void oversubscriptionIsExplained() throws Exception {
        Printed printed = launch(List.of(Launch.JAVA, "-XX:ActiveProcessorCount=1"), SMALL + " --threads=16")
                .finish();
        assertThat(printed.err()).contains("16 threads on 1 CPU is oversubscribed", "--simulate");
        assertThat(printed.json().at("/host/oversubscribed").asBoolean()).isTrue();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void itStaysWithinATasksetMask() throws Exception {
        List<Integer> cpus = Cpus.current();
        assumeTrue(cpus.size() > 1);
        List<String> confined = List.of("taskset", "-c", cpus.get(1).toString(), Launch.JAVA);
        JsonNode result = launch(confined, SMALL).finish().json();
        assertThat(result.path("threads").asInt()).isEqualTo(1);
        assertThat(result.at("/host/pinned").asBoolean()).isTrue();
        assertThat(result.at("/host/cpus")).map(JsonNode::asInt).containsExactly(cpus.get(1));
        assertThat(launch(confined, SMALL + " --pin=" + cpus.get(0)).finish().exit())
                .isEqualTo(Exit.BAD_INPUT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Dos.name=Mac OS X", "-Djna.nounpack=true"})
    void withoutLinuxsCallsItRunsUnpinnedAndSaysSo(String property) throws Exception {
        Printed printed =
                launch(List.of(Launch.JAVA, property), SMALL + " --threads=1").finish();
        assertThat(printed.err()).contains("unpinned").hasLineCount(1);
        assertThat(printed.json().at("/host/pinned").asBoolean()).isFalse();
        assertThat(printed.json().at("/host/huge_pages").asBoolean()).isFalse();
        assertThat(printed.json().at("/verified/ok").asBoolean()).isTrue();
    }

    /** TERM, since a build that runs in the background ignores INT, and so would its children. */
    @Test
    void aSignalPrintsAndSavesWhatWasMeasured() throws Exception {
        try (Launch launch = launch(List.of(Launch.JAVA), ENDLESS + " --out=r.jsonl", Printed.COUNTER)) {
            launch.awaitErr("counting");
            ProcessHandle.of(launch.pid()).orElseThrow().destroy();
            Printed printed = launch.finish();
            assertThat(printed.exit()).isEqualTo(143);
            assertThat(printed.json().path("ended_early").asText()).isEqualTo("interrupt");
            assertThat(printed.json().path("commits").asLong()).isGreaterThanOrEqualTo(999);
            assertThat(printed.json().at("/verified/ok").asBoolean()).isTrue();
            assertThat(directory.resolve("r.jsonl")).hasContent(printed.out());
        }
    }

    @Test
    void aSignalEndsALoadThatHangs() throws Exception {
        try (Launch launch =
                launch(List.of(Launch.JAVA), ENDLESS + " --fault=hang-in-load --out=r.jsonl", Printed.COUNTER)) {
            launch.awaitErr("loading");
            ProcessHandle.of(launch.pid()).orElseThrow().destroy();
            assertThat(launch.finish().exit()).isEqualTo(143);
            assertThat(directory.resolve("r.jsonl")).doesNotExist();
        }
    }

    @Test
    void outWaitsForAnotherProcessToFinishItsLine() throws Exception {
        Path file = directory.resolve("r.jsonl");
        try (FileChannel other = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            FileLock lock = other.lock();
            other.write(StandardCharsets.UTF_8.encode("{\"other\":"));
            try (Launch launch = launch(List.of(Launch.JAVA), SMALL + " --threads=1 --out=r.jsonl")) {
                launch.awaitOut("commits");
                assertThat(launch.endsWithin(Duration.ofMillis(300))).isFalse();
                other.write(StandardCharsets.UTF_8.encode("1}\n"));
                lock.release();
                String result = launch.finish().out();
                assertThat(Files.readString(file)).isEqualTo("{\"other\":1}\n" + result);
            }
        }
    }

    private Launch launch(List<String> java, String words, String... more) throws IOException {
        List<String> command = new ArrayList<>(java);
        command.addAll(List.of("-jar", Launch.JAR));
        command.addAll(Printed.arguments(words, more));
        return new Launch(directory, Map.of(), command);
    }
}
