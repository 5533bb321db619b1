package baton.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.engine.point.Cost;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private static final long MILLISECOND = 1_000_000;
    private static final Map<Cost, Long> TRUE_COSTS = trueCosts();

    /** Each workload is named after the cost that it mostly pays. */
    private static final List<CalibrationCase> BASIS = Fit.FITTED.stream()
            .map(cost -> new CalibrationCase("p", cost.name(), 1, 0))
            .toList();

    private final List<CalibrationCase> ranNatively = new ArrayList<>();
    private final Calibration calibration = new Calibration(new LinearHost(), 3, step -> {});

    /** A host on which time is the sum of {@link #TRUE_COSTS}, but for protocol "slow", and for every first run. */
    private final class LinearHost implements Bench {
        @Override
        public Map<Cost, Long> probe() {
            return Map.of(Cost.ATOMIC, TRUE_COSTS.getOrDefault(Cost.ATOMIC, 0L));
        }

        @Override
        public Simulated simulate(CalibrationCase point, Map<Cost, Long> costs) {
            Map<Cost, Double> charged = new EnumMap<>(Map.of(Cost.ATOMIC, 5.0));
            Fit.FITTED.forEach(cost -> charged.put(cost, cost.name().equals(point.workload()) ? 1000.0 : 1.0));
            double nanos = charged.entrySet().stream()
                    .mapToDouble(each -> each.getValue() * (double) costs.getOrDefault(each.getKey(), 0L))
                    .sum();
            return new Simulated(1e9 / nanos, point.protocol().equals("rare") ? 9 : 1000, charged, 1);
        }

        @Override
        public List<Double> runNatively(List<CalibrationCase> points, int seed) {
            ranNatively.addAll(points);
            return points.stream()
                    .map(point -> simulate(point, TRUE_COSTS).throughput()
                            / (point.protocol().equals("slow") ? 1.3 : 1)
                            / (seed == 1 ? 5 : 1))
                    .toList();
        }

        @Override
        public int sleepersAtOnce(long storeBytes) {
            return 2;
        }
    }

    @Test
    void theFitRecoversTheHostsCostsDespiteAnOutlier() throws Exception {
        calibration.measureCosts(BASIS);
        for (Cost cost : Fit.FITTED) {
            long truth = TRUE_COSTS.getOrDefault(cost, 0L);
            assertThat(calibration.costs().get(cost)).as(cost.name()).isCloseTo(truth, within(1 + truth / 20));
            assertThat(calibration.source(cost)).isEqualTo(Calibration.Source.FITTED);
        }
        assertThat(calibration.source(Cost.ATOMIC)).isEqualTo(Calibration.Source.TIMED);
        assertThat(calibration.source(Cost.TRANSFER)).isEqualTo(Calibration.Source.DEFAULT);
        assertThat(calibration.costsOfMachine())
                .containsKeys(Cost.ATOMIC, Cost.COPY)
                .doesNotContainKey(Cost.WAKE);
    }

    @Test
    void anErrorOfThirtyPercentIsAMissOnlyWithARoundTrip() throws Exception {
        calibration.measureCosts(BASIS);
        Findings findings = compare(
                new CalibrationCase("slow", "COPY", 2, 0), new CalibrationCase("slow", "COPY", 32, MILLISECOND));
        JsonNode json = findings.json();
        assertThat(json.findValues("miss")).map(JsonNode::asBoolean).containsExactly(false, true);
        assertThat(findings.markdown())
                .contains("| workload | protocol | 2 threads | 32 threads, rtt 1ms |", "1 of 2 cases agree.")
                .containsOnlyOnce("**miss**")
                .contains(json.path("flags").asText());
    }

    @Test
    void aCaseWithTooFewCommitsIsNeitherRunNorCountedAsAgreeing() throws Exception {
        Findings findings = compare(new CalibrationCase("rare", "COPY", 32, MILLISECOND));
        assertThat(ranNatively).isEmpty();
        assertThat(findings.markdown()).contains("0 of 0 cases agree. Another 1 hold under 100 commits");
    }

    private Findings compare(CalibrationCase... cases) throws Exception {
        return new Findings(calibration, calibration.compare(List.of(cases)));
    }

    private static Map<Cost, Long> trueCosts() {
        Map<Cost, Long> costs = new EnumMap<>(Cost.class);
        Stream.of(Cost.values()).forEach(cost -> costs.put(cost, cost.defaultNanos() * (2 + cost.ordinal() % 3)));
        return costs;
    }
}
