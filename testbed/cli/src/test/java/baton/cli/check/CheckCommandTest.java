package baton.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CheckCommandTest {
    @TempDir
    Path directory;

    private final StringWriter out = new StringWriter();
    private String writeSkew;

    @BeforeEach
    void writeHistory() throws IOException {
        writeSkew = Files.writeString(directory.resolve("skew.jsonl"), """
                {"type":"ok","process":0,"value":[["r",1,0],["r",2,0],["w",1,11]]}
                {"type":"ok","process":1,"value":[["r",1,0],["r",2,0],["w",2,21]]}
                {"type":"ok","process":-1,"value":[["r",1,11],["r",2,21]]}
                """).toString();
    }

    @Test
    void aViolationExitsThreeWithItsWitness() {
        assertThat(check(writeSkew)).isEqualTo(Exit.CHECK_FAILED);
        assertThat(out.toString())
                .startsWith("violates serializable: G2-item")
                .contains("T1 -rw-> T2: T1 read key 2 = 0, and T2 replaced it with 21");
    }

    @Test
    void aLevelThatAllowsTheAnomalyPassesInAnySpelling() {
        assertThat(check(writeSkew, "--isolation", "Repeatable_Read")).isEqualTo(Exit.DONE);
        assertThat(out.toString()).startsWith("valid at repeatable-read (2 committed");
    }

    @Test
    void jsonIsOneObjectOnOneLine() throws IOException {
        assertThat(check("--format=json", writeSkew)).isEqualTo(Exit.CHECK_FAILED);

        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(out.toString()).hasLineCount(1);
        assertThat(json.get("ok")).hasToString("false");
        assertThat(json.at("/anomalies/0/name").asText()).isEqualTo("G2-item");
        assertThat(json.at("/anomalies/0/lines")).hasToString("[1,2]");
    }

    @Test
    void badInputIsNamedAndNothingIsPrinted() {
        assertThatThrownBy(() -> check(writeSkew, "--isolation=strict"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("one of serializable, snapshot");
        assertThatThrownBy(() -> check(writeSkew, "--format=csv")).hasMessageContaining("one of text, json");
        assertThatThrownBy(() -> check(writeSkew + ".old")).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> check(directory.toString())).hasMessageContaining("is a directory");
        assertThat(out.toString()).isEmpty();
    }

    private int check(String... arguments) {
        CheckCommand command = new CheckCommand();
        new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(arguments);
        return command.call();
    }
}
