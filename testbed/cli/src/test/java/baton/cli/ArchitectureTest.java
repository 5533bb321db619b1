package baton.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Plugin;
import baton.engine.point.Catalog;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The lines between the modules. */
class ArchitectureTest {
    private static final JavaClasses BATON = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("baton");

    /** The engine's packages from the top down. docs/architecture.md describes the main ones. */
    private static final List<String> LAYERS = List.of(
            "measure recovery dump",
            "threads sim conform",
            "stepping fiber plugin",
            "observe",
            "log recording",
            "history",
            "worker",
            "attempt",
            "range",
            "snapshot",
            "core",
            "store",
            "point",
            "host");

    @Test
    void theApiStandsAlone() {
        mayUseOnly("baton.api..");
    }

    @Test
    void builtInProtocolsAndWorkloadsUseNothingThatAPluginCannot() {
        mayUseOnly("baton.protocols..");
        mayUseOnly("baton.workloads..");
    }

    @Test
    void theEngineKnowsNothingOfTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("baton.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("baton.cli..", "picocli..")
                .check(BATON);
    }

    @Test
    void engineAndCommandLineUseNoProtocolOrWorkload() {
        noClasses()
                .that()
                .resideInAnyPackage("baton.engine..", "baton.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("baton.protocols..", "baton.workloads..")
                .check(BATON);
    }

    /** {@code RunOptions} names the two defaults. "none" is also a back-off policy and a plain word. */
    @Test
    void engineAndCommandLineNeverAskWhichProtocolOrWorkloadRuns() throws IOException {
        Catalog catalog = Catalog.builtIn();
        String[] literals = Stream.of(catalog.protocols(), catalog.workloads())
                .flatMap(List::stream)
                .map(Plugin::name)
                .filter(name -> !name.equals("none"))
                .map(name -> '"' + name + '"')
                .toArray(String[]::new);
        for (String module : List.of("engine", "cli")) {
            try (Stream<Path> files = Files.walk(Printed.ROOT.resolve("testbed/" + module + "/src/main/java"))) {
                assertThat(files.filter(file -> Files.isRegularFile(file) && !file.endsWith("RunOptions.java")))
                        .isNotEmpty()
                        .allSatisfy(file ->
                                assertThat(file).content(StandardCharsets.UTF_8).doesNotContain(literals));
            }
        }
    }

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("baton.(**)").should().beFreeOfCycles().check(BATON);
    }

    @Test
    void anEnginePackageUsesOnlyThoseBelowIt() {
        assertThat(BATON.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith("baton.engine")))
                .as("each package has a layer")
                .isSubsetOf(enginePackages(LAYERS));
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(enginePackages(LAYERS.subList(layer, layer + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(enginePackages(LAYERS.subList(0, layer)))
                    .check(BATON);
        }
    }

    @Test
    void oneNameMeansOneClass() {
        assertThat(BATON.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(BATON.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    private static String[] enginePackages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "baton.engine." + name)
                .toArray(String[]::new);
    }

    /** A plug-in compiles against these libraries too. */
    private static void mayUseOnly(String module) {
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        module,
                        "baton.api..",
                        "java..",
                        "org.agrona..",
                        "org.apache.commons.io..",
                        "org.apache.commons.text..",
                        "org.jspecify..")
                .check(BATON);
    }
}
