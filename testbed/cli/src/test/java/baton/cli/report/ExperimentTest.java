package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.cli.chart.Scale.Tick;
import baton.cli.results.Pooled;
import baton.cli.results.Sample;
import baton.cli.results.StoredResult.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExperimentTest {
    private static List<Experiment> experiments(Sample... samples) {
        return new Report(Sample.results(samples)).experiments();
    }

    private static Experiment experiment(Sample... samples) {
        List<Experiment> all = experiments(samples);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private static Pooled point(Sample... samples) {
        List<Cell> cells = experiment(samples).cells();
        assertThat(cells).hasSize(1);
        return cells.get(0).runs();
    }

    private static List<String> axes(Experiment experiment) {
        return experiment.axes().stream()
                .map(axis -> axis.names().toString().replace(" ", ""))
                .toList();
    }

    private static List<String> lines(Experiment experiment) {
        return experiment.series().stream()
                .map(series -> series.name(experiment.series()))
                .toList();
    }

    private static Sample silo(double throughput) {
        return Sample.of("silo", throughput);
    }

    @Test
    void repeatsGiveAMeanAndAnInterval() {
        Pooled point = point(silo(90), silo(100), silo(110));
        assertThat(point.throughput()).isEqualTo(100);
        assertThat(point.margin()).isCloseTo(24.84, within(0.01));
        assertThat(point.causes().get("wound")).isCloseTo(0.075, within(1e-9));
    }

    @Test
    void unsoundRunsAreListedAndNotAveragedIn() {
        Sample[] runs = {
            silo(100), silo(7).with("ended_early: 'memory'"), silo(9).with("verified: null"), silo(0).failed("no")
        };
        assertThat(point(runs).throughput()).isEqualTo(100);
        assertThat(point(runs).leftOut()).isEqualTo(3);
        assertThat(Page.of(Sample.results(runs), List.of()))
                .contains("<td>ended early: memory", "<td>not verified", "<td>failed with exit 1: no");
    }

    @Test
    void oneFailedCheckMarksTheWholePoint() {
        Pooled point = point(silo(100), silo(500).with("verified: {ok: false}"));
        assertThat(point.status()).isEqualTo(Status.WRONG);
        assertThat(point.throughput()).isEqualTo(100);
    }

    @Test
    void aFailedRunTakesItsPlaceWithoutAddingAnAxis() {
        Experiment experiment = experiment(
                silo(1).option("backoff-max", "7us").option("pin", "off"),
                silo(0).threads(4).failed("no"));
        assertThat(axes(experiment)).containsExactly("[threads]");
        assertThat(experiment.cells().get(1).runs().status()).isEqualTo(Status.FAILED);
    }

    @Test
    @Timeout(60)
    void eachOfThousandsOfFailedRunsJoinsItsNearestPeer() {
        List<Sample> samples = new ArrayList<>();
        for (int rows = 1; rows <= 5000; rows++) {
            samples.add(silo(1).option("rows", rows).option("backoff-max", rows % 2 + 1 + "us"));
            samples.add(silo(0).option("rows", rows).failed("no"));
        }
        assertThat(experiment(samples.toArray(Sample[]::new)).cells())
                .hasSize(5000)
                .allMatch(cell -> cell.runs().leftOut() == 1);
    }

    @Test
    void titlesThatDifferOnlyInTheirBlanksAreOneExperiment() {
        assertThat(experiments(silo(1).sweep("title", "a b"), silo(2).sweep("title", "a\u00a0b ")))
                .hasSize(1);
    }

    @Test
    void aSimulatedPointShowsInEachSweepAndUnderEachLabelThatHasIt() {
        List<Experiment> all = experiments(
                silo(1).simulated().sweep("name", "a"),
                silo(1).simulated().sweep("name", "b").sweep("label", "x"),
                silo(1).simulated().sweep("name", "b").sweep("label", "y"),
                silo(1).simulated().sweep("name", "b").sweep("label", "y"));
        assertThat(all).extracting(experiment -> experiment.runs().size()).containsExactly(1, 2);
    }

    @Test
    void modesAndWorkloadsAreSeparateExperiments() {
        assertThat(experiments(silo(1), silo(1).simulated(), silo(1).with("workload: 'tpcc'")))
                .hasSize(3);
    }

    @Test
    void anOptionThatDiffersBetweenProtocolsIsAnAxis() {
        assertThat(axes(experiment(
                        silo(1).option("theta", 0.5), Sample.of("tictoc", 1).option("theta", 0.9))))
                .containsExactly("[theta]");
        assertThat(axes(experiment(silo(1).option("log", "d"), Sample.of("tictoc", 1))))
                .containsExactly("[log]");
    }

    @Test
    void machinesPinningAndHistoriesAreNotAveraged() {
        Experiment experiment = experiment(
                silo(1),
                silo(2).with("host: {cpu: 'Other'}"),
                silo(3).option("pin", "off"),
                silo(4).option("history", "h"));
        assertThat(axes(experiment)).containsExactlyInAnyOrder("[machine]", "[pin]", "[history]");
    }

    @Test
    void aProtocolsOwnOptionNamesItsLinesAndSplitsNoChart() {
        Experiment experiment = experiment(
                silo(1),
                Sample.of("mine", 1).option("depth", 1),
                Sample.of("mine", 1).option("depth", 2));
        assertThat(axes(experiment)).isEmpty();
        assertThat(lines(experiment)).containsExactly("silo", "mine (depth=1)", "mine (depth=2)");
    }

    @Test
    void versionsThatMeasuredTheSamePointGetALineEach() {
        assertThat(lines(experiment(silo(1), silo(2).with("version: '2'"))))
                .containsExactly("silo (version=1.0.0)", "silo (version=2)");
    }

    @Test
    void optionsThatMoveInStepShareAnAxis() {
        Experiment experiment = experiment(
                silo(1).threads(32).option("rows", 2), silo(1).threads(16).option("rows", 1));
        assertThat(axes(experiment)).containsExactly("[threads,rows]");
        assertThat(experiment.axes().get(0).scale().ticks())
                .containsExactly(new Tick(16, "16 (1)"), new Tick(32, "32 (2)"));
    }

    @Test
    void aDefaultThatFollowsAnotherOptionIsNoAxis() {
        assertThat(axes(experiment(silo(1), silo(1).option("rtt", "1ms")))).containsExactly("[rtt]");
        assertThat(axes(experiment(
                        silo(1).simulated().threads(1),
                        silo(1).simulated(),
                        silo(1).simulated().threads(128))))
                .containsExactly("[threads]");
    }

    @Test
    void separateStudiesAreNotJoinedIntoOneLine() {
        assertThat(axes(experiment(
                        silo(1).threads(1),
                        silo(1).threads(2),
                        silo(1).threads(4).option("theta", 0))))
                .containsExactly("[threads]", "[theta]");
    }

    @Test
    void theBackOffsThatSuitEachRoundTripDoNotHideIt() {
        List<String> order = List.of("backoff-max", "rtt");
        assertThat(axes(experiment(Stream.of("0 32us", "0 1ms", "1ms 8ms", "1ms 250ms")
                        .map(texts -> texts.split(" "))
                        .map(texts -> silo(1).sweep("axes", order)
                                .option("rtt", texts[0])
                                .option("backoff-max", texts[1]))
                        .toArray(Sample[]::new))))
                .containsExactly("[backoff-max]", "[rtt]");
    }

    @Test
    void seriesWhoseValuesAlternateAreNotJoinedIntoOneLine() {
        assertThat(axes(experiment(Stream.of(1, 2, 3, 4)
                        .map(threads -> silo(1).sweep("axes", List.of("threads", "rows"))
                                .threads(threads)
                                .option("rows", 10 + threads % 2))
                        .toArray(Sample[]::new))))
                .containsExactly("[threads]", "[rows]");
    }

    @Test
    void tunedBackOffsAreNoAxis() {
        Experiment experiment = experiment(
                silo(1).sweep("tuning_seed", 0).option("backoff", "none"),
                Sample.of("tictoc", 2).sweep("tuning_seed", 0).option("backoff-max", "4ms"));
        assertThat(axes(experiment)).isEmpty();
        assertThat(experiment.fixed().get("backoff")).isEqualTo("tuned");
    }

    @Test
    void theSweepChoosesTheXAxis() {
        List<String> order = List.of("theta", "threads");
        assertThat(axes(experiment(
                        silo(1).sweep("axes", order),
                        silo(1).sweep("axes", order).threads(4),
                        silo(1).sweep("axes", order).option("theta", 0))))
                .containsExactly("[theta]", "[threads]");
    }

    @Test
    void twoModelsAreNeverAveragedOrRanked() {
        List<Experiment> all = experiments(
                silo(100).simulated(),
                silo(200).model(2).seed(2),
                silo(300).model(1).seed(3));
        assertThat(all)
                .map(each -> each.model() + " " + each.cells().get(0).runs().throughput())
                .containsExactly("1 200.0", "2 200.0");
        assertThat(all).map(each -> each.runs().size()).containsExactly(2, 1);
    }

    @Test
    void aPluginHasALineForEachContentWhereverItLay() {
        Experiment experiment = experiment(
                Sample.of("mine", 100).plugin("a/Mine.java", "aa"),
                Sample.of("mine", 200).plugin("b/Mine.java", "aa"),
                Sample.of("mine", 900).plugin("a/Mine.java", "bb"),
                Sample.of("mine", 7));
        assertThat(lines(experiment)).containsExactly("mine (plugin=aa)", "mine (plugin=bb)", "mine");
        assertThat(experiment.cells()).map(cell -> cell.runs().throughput()).containsExactly(150.0, 900.0, 7.0);
    }

    @Test
    void aWorkloadsPluginHasAPanelForEachContent() {
        String plugin = "workload: 'bank', plugins: [{path: 'Bank.java', sha256: '%s', provides: ['workload']}]";
        assertThat(axes(experiment(silo(1).with(plugin.formatted("aa")), silo(2).with(plugin.formatted("bb")))))
                .containsExactly("[plugin]");
    }

    @Test
    void aRunWithoutCommitsHasNoLatencyWhetherItWroteNullOrZero() {
        for (String nothing : List.of("null", "0")) {
            Sample idle = silo(0).with("latency_ns: {all: {count: 0, p50: X, p99: X, max: X}}".replace("X", nothing));
            assertThat(point(idle).latency("all")).isEmpty();
        }
    }

    @Test
    void theWaitForATurnIsNotAWaitForARow() {
        Map<String, Double> time = point(silo(1).with("waits: {turn: 0.075}")).time();
        assertThat(time.get("turn")).isEqualTo(0.075);
        assertThat(time.get("wait")).isCloseTo(0.025, within(1e-9));
    }
}
