package baton.cli.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
    private static final String LINE = Sample.of("silo", 1234.5).line();

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsByteOrderMarksCarriageReturnsAndBlankLines(String charset) throws IOException {
        String text = "\uFEFF" + LINE + "\r\n\r\n  \r\n\uFEFF" + LINE;
        Path file = Files.writeString(directory.resolve("r.jsonl"), text, Charset.forName(charset));

        List<StoredResult> results = ResultFiles.read(file);

        assertThat(results).extracting(StoredResult::throughput).containsExactly(1234.5, 1234.5);
        assertThat(results).extracting(StoredResult::where).containsExactly(file + ":1", file + ":4");
    }

    @Test
    void readsIndentedResultsInAnArray() {
        String indented = Sample.parse("[" + LINE + "," + LINE + "]").toPrettyString();
        assertThat(ResultFiles.parse(indented, "r")).hasSize(2);
    }

    @Test
    void keepsUnknownFields() {
        StoredResult result = ResultFiles.parse(
                        Sample.of("silo", 1).with("watts: 90").line(), "r")
                .get(0);
        assertThat(result.json().path("watts").asInt()).isEqualTo(90);
    }

    @Test
    void namesTheLineWhereverItIsCut() {
        for (int length = 1; length < LINE.length(); length++) {
            for (String after : List.of("", "\n" + LINE, LINE)) {
                String text = LINE + "\n" + LINE.substring(0, length) + after;
                assertThatThrownBy(() -> ResultFiles.parse(text, "r"))
                        .isInstanceOf(BadInput.class)
                        .hasMessageStartingWith("r:2: ");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format: 2                     | has format 2, and this Baton reads format 1; use a newer Baton
            throughput: '1,234'           | throughput is "1,234"; it must be a number
            throughput: -1                | throughput is -1
            throughput: null              | has no "throughput"
            threads: 2.5                  | threads is 2.5
            mode: 'virtual'               | it must be native or simulated
            verified: {ok: 'false'}       | verified.ok is "false"
            abort_rate: 12                | it must be a number from 0 to 1
            latency_ns: {all: {p99: '3'}} | latency_ns.all.p99 is "3"
            options: {theta: [1]}         | options.theta is [1]
            """)
    void refusesAFieldThatItWouldMisread(String field, String message) {
        String line = Sample.of("silo", 1).with(field).line();
        assertThatThrownBy(() -> ResultFiles.parse(line, "r"))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("r:1: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<<<<<<< HEAD", "protocol,threads", "7", "{\"type\":\"ok\"}"})
    void refusesALineThatIsNoResult(String line) {
        assertThatThrownBy(() -> ResultFiles.parse(LINE + "\n" + line + "\n", "r"))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("r:2: this is not a");
    }

    @Test
    void refusesAFieldGivenTwice() {
        assertThatThrownBy(() -> ResultFiles.parse("{\"throughput\":9," + LINE.substring(1), "r"))
                .hasMessageContaining("Duplicate field 'throughput'");
    }

    @Test
    void namesTheLineThatIsNotUtf8() throws IOException {
        Path file = Files.writeString(directory.resolve("r"), LINE + "\n{\"é\":1}", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> ResultFiles.read(file)).hasMessageStartingWith(file + ":2: this is not UTF-8");
    }
}
