package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import baton.cli.chart.Figure.Legend;
import baton.cli.chart.LineChart;
import baton.cli.chart.LineChart.Node;
import baton.cli.chart.Svg;
import baton.cli.format.CsvForm;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.results.DeclaredOptions;
import baton.cli.results.Sample;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;

/** What the figures show. The page and the files have the same ones. */
class ExhibitsTest {
    private static List<Exhibit> exhibits(List<Sample> samples, boolean paper, String... show) {
        return new Selector(new Report(samples.stream().map(Sample::result).toList()), paper, List.of(show)).exhibits();
    }

    private static Exhibit figure(List<Sample> samples, String titlePart, String... show) {
        return exhibits(samples, false, show).stream()
                .filter(exhibit -> exhibit.figure().title().contains(titlePart))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no figure called " + titlePart));
    }

    private static List<String> texts(Exhibit exhibit) {
        return Pattern.compile("<text[^>]*>([^<]*)")
                .matcher(Svg.document(exhibit.figure(), exhibit.medium()))
                .results()
                .map(text -> StringEscapeUtils.unescapeXml(text.group(1)))
                .toList();
    }

    private static List<String> rows(Exhibit exhibit, String... columns) {
        return exhibit.rows().get().stream()
                .map(row -> Stream.of(columns).map(name -> "" + row.get(name)).collect(Collectors.joining(" ")))
                .toList();
    }

    private static LineChart chart(Exhibit exhibit) {
        return (LineChart) exhibit.figure().panels().get(0).chart();
    }

    @Test
    void throughputHasALineForEachProtocolInEachFacetWithIntervalsAndUnits() {
        Exhibit figure = figure(Studies.grid(), "throughput (simulated)");
        assertThat(figure.figure().panels()).hasSize(4);
        assertThat(chart(figure).lines())
                .hasSize(2)
                .flatMap(LineChart.Line::nodes)
                .hasSize(4)
                .allMatch(node -> Math.abs(node.margin() - 6.35) < 0.01);
        assertThat(texts(figure)).contains("simulated commits/s", "theta=0.9, backoff-max=1ms");
    }

    @Test
    void aProtocolKeepsItsColourWhoeverElseIsThere() {
        List<Legend> both = figure(Studies.grid(), "throughput").figure().legend();
        assertThat(figure(Studies.troubled(), "Throughput")
                        .figure()
                        .legend()
                        .get(0)
                        .style()
                        .colour())
                .isEqualTo(both.get(1).style().colour())
                .isNotEqualTo(both.get(0).style().colour());
    }

    @Test
    void onPaperNoTwoProtocolsDifferOnlyInColour() {
        List<Sample> all = DeclaredOptions.protocols().stream()
                .flatMap(
                        name -> Stream.of(Sample.of(name, 1), Sample.of(name, 1).threads(4)))
                .toList();
        assertThat(exhibits(all, true).get(0).figure().legend())
                .hasSizeGreaterThan(15)
                .map(item -> item.style().marker())
                .doesNotHaveDuplicates();
        List<Sample> plugins = Stream.of("rcc", "mine", "yours", "theirs")
                .flatMap(
                        name -> Stream.of(Sample.of(name, 1), Sample.of(name, 1).threads(4)))
                .toList();
        assertThat(exhibits(plugins, true).get(0).figure().legend())
                .map(item -> item.style().marker())
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void userTextStaysText() {
        Exhibit figure = figure(Studies.grid(), "throughput");
        assertThat(texts(figure).get(0)).startsWith("</script><img");
        assertThat(CsvForm.ofRows(figure.rows().get())).contains(",'=1+1,");
    }

    @Test
    void eachProtocolGetsItsOwnBestBackoffOfAnyKind() {
        assertThat(rows(figure(Studies.grid(), "Each protocol at"), "protocol", "backoff-max"))
                .hasSize(8)
                .containsOnly("silo 10us", "tictoc 1ms");
        assertThat(rows(figure(Studies.tuned(), "Each protocol at"), "threads", "backoff", "backoff-max"))
                .containsExactly("1 fixed 2ms", "2 fixed 2ms");
    }

    @Test
    void theMapNamesEachCellsWinner() {
        Exhibit map = figure(Studies.grid(), "Which protocol wins");
        assertThat(rows(map, "theta", "protocol")).hasSize(4).containsOnly("0 silo", "0.9 tictoc");
        assertThat(texts(map)).contains("2×");
    }

    @Test
    void doubtfulPointsAreMarkedAndNotJoined() {
        Exhibit figure = figure(Studies.troubled(), "Throughput");
        assertThat(texts(figure)).contains("!", "invalid", "?", "✕");
        List<Node> nodes = chart(figure).lines().get(0).nodes();
        assertThat(nodes).filteredOn(Node::hollow).map(Node::x).containsExactly(64.0);
        assertThat(nodes).filteredOn(node -> !node.sound()).map(Node::x).containsExactly(4.0, 8.0, 32.0);
    }

    @Test
    void everyFigureOfFailedAndIdleRunsCanBeDrawn() {
        List<Sample> hopeless = List.of(
                Sample.of("silo", 0).failed("no"),
                Sample.of("tictoc", 0).threads(4).latencies("all").with("oldest_unfinished_ns: 5"));
        for (List<Sample> samples : List.of(Studies.troubled(), hopeless, hopeless.subList(0, 1))) {
            assertThat(exhibits(samples, true))
                    .isNotEmpty()
                    .allMatch(each -> texts(each).size() > 3);
        }
    }

    @Test
    void aCrowdedFigureThinsItsMarkersAndNamesButKeepsItsWarningsAndItsData() {
        Exhibit figure = figure(Studies.crowded(), "throughput");
        assertThat(StringUtils.countMatches(Svg.element(figure.figure(), figure.medium()), "data-tip"))
                .isBetween(100, 150);
        assertThat(texts(figure)).contains("invalid", "150", "tictoc (run 0)").doesNotContain("tictoc (run 49)");
        assertThat(figure.rows().get()).hasSize(250);
    }

    @Test
    void theCloseUpExplainsAPoint() {
        List<Sample> point = Studies.explained();
        assertThat(texts(figure(point, "Abort rate by cause"))).contains("wound", "cycle", "10%");
        assertThat(texts(figure(point, "Where the time went"))).contains("waiting to commit");
        assertThat(texts(figure(point, "Latency percentiles"))).contains("p99.9", "10 µs");
        assertThat(texts(figure(point, "Hottest rows"))).contains("district 9007199254740993");
        assertThat(texts(figure(point, "Hottest columns"))).contains("district d_ytd");
        assertThat(rows(figure(point, "Who waited for whom"), "worker", "for")).containsExactly("0 ", "1 0");
        assertThat(rows(figure(point, "throughput"), "survey.write_wait")).containsExactly("0.125");
    }

    @Test
    void conflictsAreDrawnByRowColumnAndType() {
        List<Sample> point = Studies.explained();
        assertThat(rows(figure(point, "Aborts by row"), "row", "aborts")).containsExactly("stock 7 70.0");
        assertThat(texts(figure(point, "Waiting by row")))
                .contains("stock of item 8", "3 µs")
                .doesNotContain("stock 7");
        assertThat(texts(figure(point, "Aborts by column"))).contains("stock s_ytd", "70");
        assertThat(rows(figure(point, "Which type aborted"), "victim", "aborted_by.pay"))
                .containsExactly("long-read 40.0");
    }

    @Test
    void conflictsSayWhatWasInferredAndWhatIsMissing() {
        assertThat(figure(Studies.explained(), "Aborts by row").figure().notes())
                .anyMatch(note -> note.contains("inferred"))
                .anyMatch(note -> note.endsWith("unknown: 30."));
    }

    @Test
    void aCountIsForEachCommitButALargestValueIsNot() {
        assertThat(rows(figure(Studies.explained(), "Counter retires"), "counters.retires"))
                .containsExactly("2.0");
        assertThat(texts(figure(Studies.explained(), "Counter max-area"))).contains("8k", "the largest in a run");
    }

    @Test
    void aPageThatIsShortOfRoomKeepsEveryPanelAndSaysWhichPointsItLeavesOut() {
        List<Outlet.View> views = IntStream.range(0, 40)
                .mapToObj(i -> new Outlet.View(Map.of("n", "" + i), outlet -> outlet.remark("view " + i)))
                .toList();
        Markup points = new Markup(0.5);
        points.choice(Outlet.Choice.POINT, views, 39);
        Markup panels = new Markup(0.5);
        panels.choice(Outlet.Choice.PANELS, views, 0);
        assertThat(points.toString()).contains("room for 20 of these 40", "view 39");
        assertThat(StringUtils.countMatches(panels.toString(), "data-when")).isEqualTo(40);
    }

    @Test
    void aTypeThatStarvesIsSeen() {
        assertThat(texts(figure(Studies.explained(), "Abort rate by type"))).contains("6%", "100%, no commits");
        Exhibit latency = figure(Studies.explained(), "Latency of long-read");
        assertThat(texts(latency)).contains("no commits");
        assertThat(latency.figure().notes()).anyMatch(note -> note.contains("tictoc 5 ms"));
    }

    @Test
    void theDistributionIsDrawnOnlyFromHistograms() {
        List<Node> cdf = chart(figure(Studies.explained(), "Latency CDF of pay"))
                .lines()
                .get(0)
                .nodes();
        assertThat(cdf).allMatch(node -> (node.x() == 1000) == (node.y() < 890 / 900.0));
        List<Node> tail = chart(figure(Studies.explained(), "Tail latency"))
                .lines()
                .get(0)
                .nodes();
        assertThat(tail).allMatch(node -> (node.y() == 1000) == (node.x() < 90));
        assertThat(tail.get(tail.size() - 1).x()).isEqualTo(900);
        assertThat(exhibits(Studies.grid(), true)).noneMatch(each -> each.name().contains("CDF"));
    }

    @Test
    void latencyAgainstThroughputFollowsTheOfferedRate() {
        assertThat(chart(figure(Studies.loaded(), "p99 latency against"))
                        .lines()
                        .get(0)
                        .nodes())
                .extracting(Node::x, Node::y)
                .containsExactly(tuple(1000.0, 500.0), tuple(2000.0, 1000.0), tuple(1500.0, 2000.0));
    }

    @Test
    void everyFigureSaysThatItIsSimulatedAndNamesARoundTrip() {
        assertThat(exhibits(Studies.explained(), true))
                .hasSizeGreaterThan(15)
                .allMatch(each -> String.join(" ", texts(each)).contains("(simulated)"))
                .noneMatch(each -> each.figure().subtitle().contains("rtt="));
        assertThat(exhibits(Studies.tuned(), true))
                .isNotEmpty()
                .allMatch(each -> each.figure().subtitle().contains("rtt=1ms"))
                .noneMatch(each -> texts(each).toString().contains("simulated"));
    }

    @Test
    void twoModelsHaveFiguresOfTheirOwn() {
        assertThat(exhibits(
                        List.of(
                                Sample.of("silo", 1).model(2),
                                Sample.of("silo", 1).model(3)),
                        true))
                .filteredOn(each -> each.name().contains("Throughput"))
                .map(each -> FigureFiles.slug(each.name()) + ": "
                        + each.figure().subtitle().contains("simulation model"))
                .containsExactly("ycsb-simulated-model-2-throughput: true", "ycsb-simulated-model-3-throughput: true");
    }

    @Test
    void theAxisHoldsAWideInterval() {
        Exhibit figure = figure(Studies.tuned(), "Each protocol at");
        // The mean is 1,250 and the interval reaches 4,427.
        assertThat(chart(figure).up().high()).isEqualTo(5000);
        assertThat(String.join(" ", texts(figure))).contains("reaches below zero");
    }

    @Test
    void aFigureCarriesTheWarningsOfItsPoints() {
        Exhibit figure = figure(Studies.tuned(), "Each protocol at");
        assertThat(texts(figure)).contains("‡");
        assertThat(String.join(" ", texts(figure))).contains("has a warning: cold.");
        assertThat(rows(figure, "warnings")).containsOnly("cold censored");
    }

    @Test
    void showChoosesTheLookAndThePoints() {
        LineChart chart = chart(figure(Studies.grid(), "throughput", "x-axis=theta", "Y-scale=Logarithmic"));
        assertThat(Map.entry(chart.across().title(), chart.up().logarithmic())).isEqualTo(Map.entry("theta", true));
        assertThat(exhibits(Studies.grid(), true, "theta=0.90", "threads=8"))
                .filteredOn(each -> each.name().contains("Where the time"))
                .flatMap(each -> rows(each, "threads", "theta", "backoff-max"))
                .containsOnly("8 0.9 10us", "8 0.9 1ms");
    }
}
