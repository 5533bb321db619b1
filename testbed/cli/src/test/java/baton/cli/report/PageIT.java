package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import baton.cli.results.Sample;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import picocli.CommandLine;

/** Draws pages in Chromium. Most tests share one page, since starting the browser is what takes the time. */
class PageIT {
    private static final String TITLE = "</script><img src=x onerror=alert(1)>\u0001";

    /** Notes each figure's texts and downloads, then works every control to see that none breaks a figure. */
    private static final String SURVEY = """
            const errors = [];
            addEventListener("error", (event) => errors.push(event.message));
            const all = (root, selector) => [...root.querySelectorAll(selector)];
            let saved;
            save = (name, type, text) => (saved = text);
            const survey = (figure) => ({
              texts: all(figure, "text").map((text) => text.textContent),
              lines: all(figure, ".line").map((line) => line.getAttribute("stroke")),
              intervals: all(figure, ".interval").length,
              tops: all(figure, ".interval").map((interval) => interval.getBBox().y),
              marks: all(figure, ".mark").length,
              hollow: all(figure, ".mark [fill=white]").length,
              handOvers: all(figure, ".hand-over").length,
              csv: (all(figure, "button")[1].click(), saved),
            });
            all(document, "details").forEach((section) => section.dispatchEvent(new Event("toggle")));
            const sections = all(document, "details").map((section) => Object.fromEntries(
              all(section, "figure").map((figure) => [figure.querySelector("svg").ariaLabel, survey(figure)])));
            const check = () => /NaN|undefined|Infinity/.test(document.querySelector("main").innerHTML) && errors.push("NaN");
            check();
            for (let i = 0; i < all(document, "select, input").length; i++) {
              const control = all(document, "select, input")[i];
              if (control.options) control.selectedIndex = (control.selectedIndex + 1) % control.length;
              else control.value = control.max;
              ["change", "input"].forEach((type) => control.dispatchEvent(new Event(type)));
              check();
            }
            return JSON.stringify({ sections, errors, images: document.images.length });
            """;

    private static Browser browser;
    private static JsonNode page;

    @BeforeAll
    static void drawPage() throws Exception {
        assumeTrue(Browser.find().isPresent() || "true".equals(System.getenv("CI")), "there is no chromium on PATH");
        browser = Browser.find().orElseThrow(() -> new AssertionError("CI needs chromium on PATH"));
        List<Sample> samples = new ArrayList<>(grid());
        samples.addAll(troubled());
        samples.add(Sample.of("tictoc", 5).simulated().sweep("name", "traced").with("""
                hottest: {sampled_attempts: 10, rows: [{table: 'district', key: 9007199254740993, reads: 5, writes: 5}],
                          columns: [{table: 'district', column: 'd_ytd', reads: 5, writes: 5}]},
                timeline: {spans: [{worker: 0, start_ns: 0, end_ns: 900, kind: 'useful', type: 'pay', for: null},
                                   {worker: 1, start_ns: 0, end_ns: 900, kind: 'wait', type: 'pay', for: 0}]}"""));
        samples.add(Sample.of("silo", 0).sweep("name", "hopeless").failed("no memory"));
        samples.addAll(crowded());
        samples.addAll(tuned());
        page = open(samples);
    }

    private static JsonNode open(List<Sample> samples) throws Exception {
        String html = Page.of(samples.stream().map(Sample::result).toList(), List.of("r.jsonl"));
        return Sample.parse(browser.evaluate(html, SURVEY));
    }

    /** Silo wants a short back-off and wins on uniform keys; TicToc wants a long one and wins under skew. */
    private static List<Sample> grid() {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 32; i++) {
            boolean silo = (i & 1) == 0;
            boolean patient = (i & 2) == 0;
            boolean uniform = (i & 4) == 0;
            int seed = i / 16;
            samples.add(
                    Sample.of(silo ? "silo" : "tictoc", (silo == patient ? 100 : silo == uniform ? 2000 : 1000) + seed)
                            .simulated()
                            .seed(seed)
                            .threads((i & 8) == 0 ? 8 : 64)
                            .option("theta", uniform ? 0 : 0.9)
                            .option("backoff-max", patient ? "1ms" : "10us")
                            .sweep("title", TITLE)
                            .sweep("label", "=1+1"));
        }
        return samples;
    }

    private static List<Sample> troubled() {
        return List.of(
                Sample.of("tictoc", 10).threads(1),
                Sample.of("tictoc", 0).threads(2).with("latency_ns: {all: {count: 0}}"),
                Sample.of("tictoc", 30).threads(4).with("ended_early: 'memory'"),
                Sample.of("tictoc", 40).threads(8).with("verified: {ok: false}"),
                Sample.of("tictoc", 50).threads(16).with("verified: {ok: null}"),
                Sample.of("tictoc", 60).threads(32).failed("stalled"),
                Sample.of("tictoc", 70)
                        .threads(64)
                        .with("host: {cpu: 'Test CPU', cores: 2, java: '17', oversubscribed: true}"));
    }

    /** One line of 200 points, of which one failed its checks, and 50 lines of one point. */
    private static List<Sample> crowded() {
        List<Sample> samples = new ArrayList<>();
        for (int threads = 1; threads <= 200; threads++) {
            samples.add(Sample.of("silo", threads).threads(threads).with("verified: {ok: " + (threads != 7) + "}"));
        }
        for (int label = 0; label < 50; label++) {
            samples.add(Sample.of("tictoc", 1).sweep("label", "run " + label));
        }
        samples.forEach(sample -> sample.sweep("name", "crowded"));
        return samples;
    }

    /** Both the kind of back-off and its bound vary. The best point's two runs lie far apart, and have warnings. */
    private static List<Sample> tuned() {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            boolean best = (i & 3) == 3;
            samples.add(Sample.of("silo", best ? 1000 + 500 * (i / 8) : 100 + i)
                    .seed(i / 8)
                    .threads((i & 4) == 0 ? 1 : 2)
                    .option("backoff", (i & 1) == 0 ? "exponential" : "fixed")
                    .option("backoff-max", (i & 2) == 0 ? "1ms" : "2ms")
                    .option("rtt", "1ms")
                    .with(
                            best
                                    ? "warnings: [{code: 'cold', message: '<img src=x>'}, {code: 'censored', message: ''}]"
                                    : "")
                    .sweep("name", "tuned"));
        }
        return samples;
    }

    private static JsonNode figure(int section, String titlePart) {
        return page.path("sections")
                .path(section)
                .propertyStream()
                .filter(figure -> figure.getKey().contains(titlePart))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no figure called " + titlePart))
                .getValue();
    }

    private static List<String> texts(JsonNode figure) {
        return figure.path("texts").valueStream().map(JsonNode::asText).toList();
    }

    private static List<CSVRecord> rows(JsonNode figure) throws Exception {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(figure.path("csv").asText()))
                .getRecords();
    }

    @Test
    void noControlBreaksAFigure() {
        assertThat(page.path("errors")).isEmpty();
    }

    @Test
    void throughputHasALineForEachProtocolInEachFacetWithIntervalsAndUnits() {
        JsonNode figure = figure(0, "throughput (simulated)");
        assertThat(figure.path("lines")).hasSize(2 * 4);
        assertThat(figure.path("intervals").asInt()).isEqualTo(16);
        assertThat(texts(figure)).contains("simulated commits/s", "theta=0.9, backoff-max=1ms");
    }

    @Test
    void aProtocolKeepsItsColourWhoeverElseIsThere() {
        JsonNode both = figure(0, "throughput").path("lines");
        assertThat(figure(1, "Throughput").path("lines").get(0))
                .isEqualTo(both.get(1))
                .isNotEqualTo(both.get(0));
    }

    @Test
    void userTextStaysText() throws Exception {
        assertThat(page.path("images").asInt()).isZero();
        assertThat(texts(figure(0, "throughput")).get(0)).startsWith("</script><img");
        assertThat(rows(figure(0, "throughput")).get(0).get("label")).isEqualTo("'=1+1");
    }

    @Test
    void eachProtocolGetsItsOwnBestBackoff() throws Exception {
        assertThat(rows(figure(0, "Each protocol at")))
                .hasSize(8)
                .extracting(row -> row.get("protocol") + " " + row.get("backoff-max"))
                .containsOnly("silo 10us", "tictoc 1ms");
    }

    @Test
    void theMapNamesEachCellsWinner() throws Exception {
        assertThat(rows(figure(0, "Which protocol wins")))
                .hasSize(4)
                .extracting(row -> row.get("theta") + " " + row.get("protocol"))
                .containsOnly("0 silo", "0.9 tictoc");
        assertThat(texts(figure(0, "Which protocol wins"))).contains("2×");
    }

    @Test
    void doubtfulPointsAreMarked() {
        JsonNode figure = figure(1, "Throughput");
        assertThat(texts(figure)).contains("!", "invalid", "?", "✕");
        assertThat(figure.path("hollow").asInt()).isEqualTo(1);
    }

    @Test
    void aCrowdedFigureThinsItsMarkersAndNamesButKeepsItsWarningsAndItsData() throws Exception {
        JsonNode figure = figure(4, "throughput");
        assertThat(figure.path("marks").asInt()).isEqualTo(200 / 4 + 1 + 50);
        assertThat(texts(figure)).contains("invalid", "180", "tictoc (run 0)").doesNotContain("tictoc (run 49)");
        assertThat(rows(figure)).hasSize(250);
    }

    @Test
    void detailsExplainAPoint() {
        assertThat(texts(figure(2, "Abort rate by cause"))).contains("wound", "cycle", "10%");
        assertThat(texts(figure(2, "Where the time went"))).contains("waiting to commit");
        assertThat(texts(figure(2, "Latency percentiles"))).contains("p99.9", "10 µs");
        assertThat(texts(figure(2, "Hottest rows"))).contains("district 9007199254740993");
        assertThat(texts(figure(2, "Hottest columns"))).contains("district d_ytd");
        assertThat(figure(2, "Who waited for whom").path("handOvers").asInt()).isEqualTo(1);
    }

    @Test
    void svgWritesTheFirstFigureAsADocumentOfItsOwn(@TempDir Path directory) throws Exception {
        Path results = Sample.write(directory.resolve("r.jsonl"), grid().toArray(Sample[]::new));
        Path svg = directory.resolve("r.svg");

        new CommandLine(new ReportCommand())
                .execute("" + results, "--out=" + directory.resolve("r.html"), "--svg=" + svg);

        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement();
        assertThat(root.getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(root.getTextContent()).contains("throughput (simulated)", "tictoc");
    }

    @Test
    void theBestBackoffIsOfAnyKind() throws Exception {
        assertThat(rows(figure(5, "Each protocol at")))
                .extracting(row -> row.get("threads") + " " + row.get("backoff") + " " + row.get("backoff-max"))
                .containsExactly("1 fixed 2ms", "2 fixed 2ms");
    }

    @Test
    void everySubtitleNamesARoundTrip() {
        assertThat(page.at("/sections/5"))
                .isNotEmpty()
                .allMatch(figure -> figure.path("texts").toString().contains("rtt=1ms"));
        assertThat(figure(0, "throughput").path("texts").toString()).doesNotContain("rtt=");
    }

    @Test
    void theAxisHoldsAWideInterval() {
        JsonNode figure = figure(5, "Each protocol at");
        // The mean is 1,250 and the interval reaches 4,427.
        assertThat(texts(figure)).contains("4k");
        assertThat(figure.path("tops")).hasSize(2).allMatch(top -> top.asDouble() > 10);
        assertThat(String.join(" ", texts(figure))).contains("reaches below zero");
    }

    @Test
    void aFigureCarriesTheWarningsOfItsPoints() throws Exception {
        JsonNode figure = figure(5, "Each protocol at");
        assertThat(texts(figure)).contains("‡");
        assertThat(String.join(" ", texts(figure))).contains("has a warning: cold.");
        assertThat(rows(figure).get(0).get("warnings")).isEqualTo("cold censored");
    }
}
