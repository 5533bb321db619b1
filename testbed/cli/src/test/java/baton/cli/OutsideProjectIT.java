package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.engine.host.BuildVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds {@code examples/outside-protocol} against this build, installed in a repository of the test's own. */
class OutsideProjectIT {
    @TempDir
    Path directory;

    @Test
    void itPassesTheContractAndItsCheckFailsASlowedCommit() throws Exception {
        copyProject();
        Path repository = Files.createDirectory(directory.resolve("repository"));
        Files.writeString(
                Files.createDirectory(directory.resolve(".mvn")).resolve("maven.config"),
                "-o\n-Dmaven.repo.local=" + repository + "\n");
        commitAll();
        Path source = directory.resolve("src/main/java/example/OneLock.java");
        Files.writeString(
                source,
                Files.readString(source).replace("Outcome commit() {", "Outcome commit() { core.visit(10_000);"));
        install(repository);
        List<Path> links = borrowLibraries(repository);

        Printed build = launch("./check.sh", Printed.ROOT.resolve("run.sh").toString(), "HEAD", "--schedules=50");
        for (Path link : links) {
            Files.delete(link);
        }
        assertThat(build.out()).contains("Tests run: 1, Failures: 0, Errors: 0", "BUILD SUCCESS");
        assertThat(build.out()).contains("one-lock passes at serializable", "regression");
        assertThat(build.exit()).isEqualTo(Exit.CHECK_FAILED);

        Printed run = Printed.by(
                "--protocol=one-lock --workload=ycsb --rows=16 --threads=4 --transactions=200 --simulate --format=json",
                "--plugin=" + directory.resolve("target/one-lock.jar"));
        assertThat(run.json().at("/verified/ok").asBoolean()).isTrue();
        assertThat(run.json().path("aborts").asLong()).isZero();
    }

    @Test
    void theApiComesWithItsJavadocAndSources() throws IOException {
        String jars = Printed.ROOT.resolve("testbed/api/target/baton-api-") + version();
        try (ZipFile javadoc = new ZipFile(jars + "-javadoc.jar");
                ZipFile sources = new ZipFile(jars + "-sources.jar")) {
            assertThat(javadoc.getEntry("baton/api/Executor.html")).isNotNull();
            assertThat(sources.getEntry("baton/api/Executor.java")).isNotNull();
        }
    }

    private static String version() {
        return BuildVersion.text().split("\\+", 2)[0];
    }

    private void commitAll() throws Exception {
        String commit = "git init -q && git add -A && git -c user.name=Test -c user.email= commit -qm Start";
        assertThat(launch("sh", "-c", commit).exit()).isZero();
    }

    private Printed launch(String... command) throws Exception {
        Map<String, String> environment = Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "MAVEN_OPTS", "-XX:TieredStopAtLevel=1",
                "GITHUB_STEP_SUMMARY", "");
        return new Launch(directory, environment, List.of(command)).finish();
    }

    private void copyProject() throws IOException {
        Path project = Printed.ROOT.resolve("examples/outside-protocol");
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(each -> !each.equals(project) && !each.startsWith(project.resolve("target")))
                    .toList()) {
                Files.copy(file, directory.resolve(project.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    private static void install(Path repository) throws IOException {
        String version = version();
        for (String module : List.of("parent", "api", "engine")) {
            Path sources = module.equals("parent") ? Printed.ROOT : Printed.ROOT.resolve("testbed/" + module);
            Path installed = Files.createDirectories(repository.resolve("baton/baton-" + module + "/" + version));
            String name = "baton-" + module + "-" + version;
            Files.copy(sources.resolve("pom.xml"), installed.resolve(name + ".pom"));
            if (!module.equals("parent")) {
                Files.copy(sources.resolve("target/" + name + ".jar"), installed.resolve(name + ".jar"));
            }
        }
    }

    /** The project uses the same libraries and Maven plug-ins as Baton, so this build has fetched them all. */
    private static List<Path> borrowLibraries(Path repository) throws IOException {
        List<Path> links = new ArrayList<>();
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
            for (Path group : groups.filter(each -> !each.endsWith("baton")).toList()) {
                links.add(Files.createSymbolicLink(repository.resolve(group.getFileName()), group));
            }
        }
        return links;
    }
}
