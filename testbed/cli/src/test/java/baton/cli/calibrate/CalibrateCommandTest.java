package baton.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import baton.cli.Main;
import baton.cli.command.Exit;
import baton.cli.machine.MachineFile;
import baton.engine.host.Cpus;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    @Test
    void theSavedMachineHasThisHostsCoresAndTheTimeBetweenThem(@TempDir Path directory) {
        Path file = directory.resolve("host.toml");
        assumeThat(Cpus.allowed()).as("a large host takes long").hasSizeBetween(2, 16);
        int exit = calibrate("--costs=default --save-machine=" + file);
        assumeThat(err.toString()).as("the CPUs are of one core").doesNotContain("there is one");

        assertThat(exit).as(err.toString()).isEqualTo(Exit.DONE);
        MachineSpec machine = new MachineFile().read(file.toString());
        assertThat(machine.cores()).isBetween(2, 2 * Cpus.allowed().size());
        assertThat(machine.nanos(Cost.TRANSFER, MachineSpec.OTHER_SOCKET)).isPositive();
        assertThat(machine.costs()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--protocol=sylo, silo",
        "--threads=4096, each have a CPU",
        "--threads=0, threads is 0",
        "--rtt-duration=0, rtt-duration is 0",
        "--rtt=1m, 10s or less",
        "--save-machine=missing/host.toml, cannot be written",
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
