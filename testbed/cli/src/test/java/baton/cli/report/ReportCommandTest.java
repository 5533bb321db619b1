package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.results.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ReportCommandTest {
    @TempDir
    Path directory;

    private final StringWriter notes = new StringWriter();

    private int report(Path results, String... flags) throws Exception {
        ReportCommand command = new ReportCommand();
        new CommandLine(command).setErr(new PrintWriter(notes)).parseArgs(ArrayUtils.add(flags, "" + results));
        return command.call();
    }

    private int report(Path results, Path page) throws Exception {
        return report(results, "--out=" + page);
    }

    private Path results(double throughput) throws IOException {
        return Sample.write(
                directory.resolve("r"),
                Sample.of("silo", throughput),
                Sample.of("silo", 7).threads(4));
    }

    @Test
    void thePageLoadsNothing() throws Exception {
        Path page = directory.resolve("r.html");
        Sample labelled = Sample.of("silo", 1).sweep("label", "</script>${script}");

        assertThat(report(Sample.write(directory.resolve("r"), labelled), page)).isEqualTo(Exit.DONE);

        assertThat(Files.readString(page))
                .contains("&lt;/script&gt;${script}")
                .doesNotContainPattern("<(script|link|img)[^>]* (src|href)=");
    }

    @Test
    void aFigureIsAColumnWideInEmbeddedFontsAndKeepsItsText() throws Exception {
        String title = "../Ж θ <b>&\\ 性能";
        Path results = Sample.write(
                directory.resolve("r"), Sample.of("silo", 5).simulated().sweep("title", title));
        Path figures = directory.resolve("new/figures");

        report(results, "--figures=" + figures, "--out=" + figures.resolve("r.html"));

        try (PDDocument pdf = Loader.loadPDF(
                figures.resolve("b-ycsb-simulated-throughput.pdf").toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(3.3f * 72, within(0.01f));
            PDResources resources = pdf.getPage(0).getResources();
            assertThat(resources.getFontNames()).isNotEmpty();
            for (COSName font : resources.getFontNames()) {
                assertThat(resources.getFont(font).isEmbedded()).isTrue();
            }
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s", ""))
                    .contains(title.replace(" ", "") + "–throughput(simulated)");
        }
        assertThat(svgText(figures.resolve("b-ycsb-simulated-throughput.svg"))).contains(title);
        assertThat(figures.resolve("b-ycsb-simulated-throughput.csv")).content().contains("silo,silo,,ycsb,simulated");
    }

    @Test
    void figuresReplaceOnlyWhatAReportWroteAndNobodyEdited() throws Exception {
        String figures = "--figures=" + directory;
        Path table = directory.resolve("ycsb-throughput.csv");
        Path picture = directory.resolve("ycsb-throughput.svg");
        report(results(111), figures);
        report(results(222), figures);
        assertThat(table).content().contains(",222,");
        assertThat(notes.toString()).contains("are for threads=4; name others with --show");

        Files.writeString(picture, "mine");
        assertThatThrownBy(() -> report(results(333), figures)).hasMessageContaining("would replace " + picture);

        assertThat(picture).hasContent("mine");
        assertThat(table).content().contains(",222,");
    }

    @Test
    void experimentsWhoseNamesHaveNoLatinLettersKeepTheirOwnFiles() throws Exception {
        Sample[] two = {
            Sample.of("silo", 111).sweep("name", "а"), Sample.of("silo", 222).sweep("name", "б")
        };
        report(Sample.write(directory.resolve("r"), two), "--figures=" + directory);
        assertThat(directory.resolve("ycsb-throughput.csv")).content().contains(",111,");
        assertThat(directory.resolve("ycsb-throughput--2.csv")).content().contains(",222,");
    }

    @Test
    void svgWritesTheFirstFigureAsADocumentOfItsOwn() throws Exception {
        Path svg = directory.resolve("r.svg");
        report(results(1), "--out=" + directory.resolve("r.html"), "--svg=" + svg);
        assertThat(svgText(svg)).contains("Throughput", "silo");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --show=threads=2                           | needs --out=FILE.html for a page, or --figures=DIR
            --out=DIR/p.html --show=threads=2          | the page has controls of its own
            --figures=                                 | is empty
            --figures=DIR/r                            | it is a file
            --figures=DIR/f --show=thread=2            | did you mean threads
            --figures=DIR/f --show=threads=3           | must be one of 2, 4
            --figures=DIR/f --show=threads             | NAME=VALUE
            --figures=DIR/f --show=threads=2,threads=4 | each name once
            """)
    void badFlagsAreRefusedAndWriteNothing(String flags, String message) throws Exception {
        Path results = results(1);
        String[] arguments = Stream.of(flags.split(" "))
                .map(flag -> flag.replace("DIR", "" + directory))
                .toArray(String[]::new);
        assertThatThrownBy(() -> report(results, arguments))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
        assertThat(directory.toFile().list()).containsExactly("r");
    }

    private static String svgText(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement()
                .getTextContent();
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
