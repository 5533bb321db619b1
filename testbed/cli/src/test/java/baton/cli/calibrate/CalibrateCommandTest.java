package baton.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.Main;
import baton.cli.command.Exit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void aCaseIsRunBothInAFreshJvmAndSimulated() throws Exception {
        int exit = calibrate("--costs=default --protocol=SILO --workload=hotspot --threads=1 --rtt=0 --warmup=0"
                + " --duration=200ms --memory=1g --format=json");
        assertThat(exit).as(err.toString()).isEqualTo(Exit.DONE);
        JsonNode cases = new ObjectMapper().readTree(out.toString()).path("cases");
        assertThat(cases).hasSize(1);
        assertThat(cases.path(0).path("protocol").asText()).isEqualTo("silo");
        assertThat(cases.path(0).path("native").isNumber()).isTrue();
        assertThat(cases.path(0).path("simulated").asDouble()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "--protocol=sylo, silo",
        "--threads=4096, each have a CPU",
        "--threads=0, threads is 0",
        "--rtt-duration=0, rtt-duration is 0",
        "--rtt=1m, 10s or less",
        "--repeat=0, repeat is 0",
        "--memory=1m, --memory"
    })
    void badInputIsRefusedBeforeAnythingRuns(String flag, String message) {
        assertThat(calibrate(flag)).isEqualTo(Exit.BAD_INPUT);
        assertThat(err.toString()).contains(message).hasLineCount(1);
        assertThat(out.toString()).isEmpty();
    }

    private int calibrate(String flags) {
        return Main.run(List.of(("calibrate " + flags).split(" ")), new PrintWriter(out), new PrintWriter(err));
    }
}
