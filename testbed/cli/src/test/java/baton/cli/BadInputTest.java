package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    private static final String SMALL = "--workload=ycsb --rows=100 --transactions=10 ";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --protocol=slio                                | did you mean silo?
            --workload=tpc-c                               | did you mean tpcc?
            --treads=2                                     | did you mean --threads?
            --fromat json                                  | did you mean --format?
            --thetta=1                                     | did you mean --theta?
            --threads=0                                    | threads is 0; it must be from 1 to 4096
            --threads=4097                                 | from 1 to 4096
            --threads --seed=2                             | threads is empty
            --threads=1 --threads=2                        | given twice
            --threads=1 lisst                              | a command comes first
            --duration=0                                   | duration is 0
            --duration=1s --transactions=5                 | give one
            --format=xml                                   | one of text, json, csv, dbx1000
            --workload=ycsb --rows=4 --accesses=5          | accesses
            --workload=ycsb --theta -1                     | theta is -1; it must be 0 or more
            --workload=ycsb --warehouses=2                 | option of workload tpcc
            --protocol=silo --victims=all                  | option of protocol rcc
            --protocol=silo --isolation=snapshot           | it offers serializable
            --timeline                                     | only with --simulate
            --workload=ycsb --rows=5000000000              | the tables need
            --workload=ycsb --rows=5000000000 --memory=99t | the tables need
            --workload=ycsb --memory=100m                  | the tables need
            --workload=ycsb --threads=64 --rows=8 --accesses=8 --fields=1 --field-size=8000000 --memory=256m | images
            --pin=3-1                                      | a list of CPUs
            --plugin=Missing.java                          | does not exist
            -Gn1                                           | there is no option -Gn1
            """)
    void aMistakeGetsOneMessageAndWritesNothing(String arguments, String message) {
        assertRefused(Printed.by(arguments, outputs()), message);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCpuOutsideTheMaskIsRefused() {
        assertRefused(Printed.by("--pin=9999", outputs()), "pin names CPU 9999");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--out", "--histogram", "--summary", "--history"})
    void aFileThatCannotBeWrittenIsRefusedBeforeTheRun(String flag) {
        String endless = "--workload=ycsb --rows=100 --duration=100m " + flag;
        assertRefused(Printed.by(endless, directory + "/missing/file"), "does not exist");
        assertRefused(Printed.by(endless, directory.toString()), "it is a directory");
        assertRefused(Printed.by(endless, directory + "/" + "x".repeat(300)), "cannot be written");
        assertRefused(Printed.by(endless, "a\0b"), "is not a path");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--dump", "--log"})
    void aDirectoryThatCannotBeWrittenIsRefusedBeforeTheRun(String flag, @TempDir Path other) throws IOException {
        Path file = Files.writeString(other.resolve("file"), "mine");
        String endless = "--workload=ycsb --rows=100 --duration=100m " + flag;
        assertRefused(Printed.by(endless, file.toString(), "--out=" + directory + "/r"), "it is a file");
        assertRefused(Printed.by(endless, file + "/below"), "cannot be written");
        assertThat(file).hasContent("mine");
    }

    @Test
    void twoOutputsCannotShareAPathHoweverItIsSpelt(@TempDir Path other) throws IOException {
        Path link = Files.createSymbolicLink(other.resolve("link"), directory);
        assertRefused(
                Printed.by(SMALL + "--out", directory + "/r", "--history", link + "/./r"),
                "--out and --history both use");
        assertRefused(
                Printed.by(SMALL + "--out", directory + "/usertable.csv", "--dump", link.toString()),
                "--out and --dump both use");
    }

    @Test
    void anOutputCannotReplaceAnInput(@TempDir Path other) throws IOException {
        Path file = Files.writeString(other.resolve("a"), "recordcount=100\noperationcount=10\ndb.user=me\n");
        assertRefused(Printed.by("--workload=ycsb --ycsb-file", file.toString(), "--histogram=" + file), "both use");
        assertThat(file).content().startsWith("recordcount");
    }

    @Test
    void aDumpRefusesToReplaceSomebodyElsesFile(@TempDir Path other) throws IOException {
        Path file = Files.writeString(other.resolve("orders.csv"), "customer,total\n");
        assertRefused(Printed.by("--duration=100m", "--dump=" + other), "not an earlier dump");
        assertThat(file).hasContent("customer,total\n");
    }

    @Test
    void commandsAndTheirOptionsAreCorrectedToo() {
        assertRefused(Printed.by("lst"), "did you mean list?");
        assertRefused(Printed.by("list --plugn=A.java"), "did you mean --plugin?");
        assertRefused(Printed.by("check"), "HISTORY");
    }

    @Test
    void controlCharactersInInputDoNotReachTheTerminal() {
        assertRefused(Printed.by("--protocol=\033[2J"), "'?[2j'");
    }

    private String[] outputs() {
        return Stream.of("out", "histogram", "summary", "dump")
                .map(name -> "--" + name + "=" + directory.resolve(name))
                .toArray(String[]::new);
    }

    private void assertRefused(Printed printed, String message) {
        assertThat(printed.err()).startsWith("error: ").contains(message).hasLineCount(1);
        assertThat(printed.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(printed.out()).isEmpty();
        assertThat(directory).isEmptyDirectory();
    }
}
