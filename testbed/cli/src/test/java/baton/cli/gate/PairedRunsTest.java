package baton.cli.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.cli.results.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class PairedRunsTest {
    private static final Limits LIMITS = new Limits(OptionalDouble.of(10), OptionalDouble.empty());
    private static final String MIX = "--mix=new-order:1,payment:1";

    private final List<String> calls = new ArrayList<>();
    private final Random random = new Random(1);

    private Build build(String name, ToDoubleFunction<List<String>> throughput) {
        return flags -> {
            calls.add(name + " " + String.join(" ", flags));
            Sample sample = Sample.of("silo", throughput.applyAsDouble(flags));
            return new Build.Measured((flags.contains("--simulate=true") ? sample.simulated() : sample).result());
        };
    }

    private Build steady(String name) {
        return build(name, flags -> 1000 + 10 * random.nextGaussian());
    }

    private List<Finding> gate(Build baseline, Build candidate, int runs, String... flags) throws Exception {
        return new PairedRuns(baseline, candidate, LIMITS, () -> calls.size() >= runs, note -> {})
                .compare(PointFlags.expand(List.of(flags)));
    }

    @Test
    void pairsShareASeedAndAlternateWhoGoesFirst() throws Exception {
        gate(steady("old"), steady("new"), 4, "--seed", "7", "--warmup=3s", "--duration=2s");
        String rest = " --warmup=3s --duration=2s";
        assertThat(calls)
                .containsExactly(
                        "old --seed=7" + rest, "new --seed=7" + rest, "new --seed=8" + rest, "old --seed=8" + rest);
    }

    @Test
    void driftThatBothBuildsSufferCancels() throws Exception {
        ToDoubleFunction<List<String>> halving =
                flags -> 1e6 / Math.pow(2, (calls.size() - 1) / 2) + random.nextDouble();
        assertThat(gate(build("old", halving), build("new", halving), 8))
                .extracting(Finding::verdict)
                .containsExactly(GateVerdict.PASS);
    }

    @Test
    void onlyOpenPointsUseTheTime() throws Exception {
        Build candidate = build("new", flags -> flags.contains("--threads=1") ? 500 : 900);

        List<Finding> findings = gate(steady("old"), candidate, 60, "--threads=1,2");

        assertThat(findings)
                .extracting(Finding::verdict)
                .containsExactly(GateVerdict.REGRESSION, GateVerdict.INCONCLUSIVE);
        assertThat(findings.get(0).evidence().baseline()).hasSizeLessThan(6);
        assertThat(findings.get(1).reason()).contains("raise --time");
        assertThat(calls).hasSize(60);
    }

    @Test
    void aPointThatTimeDidNotReachNeverPasses() throws Exception {
        assertThat(gate(steady("old"), steady("new"), 2, "--simulate", "--threads=1,2"))
                .extracting(Finding::verdict)
                .containsExactly(GateVerdict.PASS, GateVerdict.INCONCLUSIVE);
    }

    @Test
    void aCrashIsTheCandidatesRegressionButOnlyTheBaselinesDoubt() throws Exception {
        Build broken = flags -> new Build.Broke("exited 4: stalled");
        assertThat(gate(steady("old"), broken, 9).get(0).verdict()).isEqualTo(GateVerdict.REGRESSION);
        assertThat(gate(broken, steady("new"), 9).get(0).verdict()).isEqualTo(GateVerdict.INCONCLUSIVE);
    }

    @Test
    void aPointThatOneBuildRefusesIsMissingAndOneThatBothRefuseIsBadInput() throws Exception {
        Build refusing = flags -> new Build.Refused("unknown option --thetta");
        assertThat(gate(refusing, steady("new"), 9).get(0).verdict()).isEqualTo(GateVerdict.INCONCLUSIVE);
        assertThat(gate(steady("old"), refusing, 9).get(0).verdict()).isEqualTo(GateVerdict.INCONCLUSIVE);
        assertThatThrownBy(() -> gate(refusing, refusing, 9))
                .isInstanceOf(BadInput.class)
                .hasMessage("unknown option --thetta");
    }

    @Test
    void listsMultiplyButAMixStaysWhole() {
        assertThat(PointFlags.expand(List.of("--protocol=rcc,silo", "--threads", "1,2", MIX)))
                .extracting(PointFlags::name)
                .hasSize(4)
                .endsWith("--protocol=silo --threads=2 " + MIX);
    }

    @Test
    void aNumberWithACommaIsNotTakenForAList() {
        assertThatThrownBy(() -> PointFlags.expand(List.of("--workload=ycsb", "--rows=20,000")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("write numbers as 1000");
    }
}
