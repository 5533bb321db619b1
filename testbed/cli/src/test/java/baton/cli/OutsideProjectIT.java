package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.host.BuildVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds {@code examples/outside-protocol} against this build, installed in a repository of the test's own. */
class OutsideProjectIT {
    @TempDir
    Path directory;

    @Test
    void itPassesTheContractAndItsJarRunsAsAPlugin() throws Exception {
        copyProject();
        Path repository = Files.createDirectory(directory.resolve("repository"));
        install(repository);
        List<Path> links = borrowLibraries(repository);
        Map<String, String> environment =
                Map.of("JAVA_HOME", System.getProperty("java.home"), "MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        Printed build = new Launch(
                        directory,
                        environment,
                        List.of("mvn", "-B", "-o", "-Dmaven.repo.local=" + repository, "package"))
                .finish();
        for (Path link : links) {
            Files.delete(link);
        }
        assertThat(build.out()).contains("Tests run: 1, Failures: 0, Errors: 0", "BUILD SUCCESS");

        Printed run = Printed.by(
                "--protocol=one-lock --workload=ycsb --rows=16 --threads=4 --transactions=200 --simulate --format=json",
                "--plugin=" + directory.resolve("target/one-lock.jar"));
        assertThat(run.json().at("/verified/ok").asBoolean()).isTrue();
        assertThat(run.json().path("aborts").asLong()).isZero();
    }

    private void copyProject() throws IOException {
        Path project = Printed.ROOT.resolve("examples/outside-protocol");
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(each -> !each.equals(project) && !each.startsWith(project.resolve("target")))
                    .toList()) {
                Files.copy(file, directory.resolve(project.relativize(file)));
            }
        }
    }

    private static void install(Path repository) throws IOException {
        String version = BuildVersion.text().split("\\+", 2)[0];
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
