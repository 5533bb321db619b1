package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.results.Sample;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReportCommandTest {
    @TempDir
    Path directory;

    private static int report(Path results, Path page) throws Exception {
        ReportCommand command = new ReportCommand();
        new CommandLine(command).setErr(new PrintWriter(new StringWriter())).parseArgs("" + results, "--out=" + page);
        return command.call();
    }

    @Test
    void thePageHoldsItsLibraryWithItsLicenceAndLoadsNothing() throws Exception {
        Path page = directory.resolve("r.html");
        Sample labelled = Sample.of("silo", 1).sweep("label", "</script>${library}");

        assertThat(report(Sample.write(directory.resolve("r"), labelled), page)).isEqualTo(Exit.DONE);

        assertThat(Files.readString(page))
                .contains("Permission to use, copy, modify", "d3js.org v7", "\\u003c/script>${library}")
                .doesNotContainPattern("<(script|link|img)[^>]* (src|href)=");
    }

    @Test
    void neverOverwritesItsInput() throws Exception {
        Path results = Sample.write(directory.resolve("r"), Sample.of("silo", 1));
        String before = Files.readString(results);
        assertThatThrownBy(() -> report(results, directory.resolve("./r"))).isInstanceOf(BadInput.class);
        assertThat(Files.readString(results)).isEqualTo(before);
    }

    @Test
    void writesNothingFromAnEmptyOrDamagedFile() throws Exception {
        Path page = directory.resolve("r.html");
        Path empty = Files.writeString(directory.resolve("empty"), "\n");
        Path cut = Files.writeString(directory.resolve("cut"), "{\"format\":");
        assertThatThrownBy(() -> report(empty, page)).hasMessageContaining("no results");
        assertThatThrownBy(() -> report(cut, page)).hasMessageStartingWith(cut + ":1:");
        assertThat(page).doesNotExist();
    }
}
