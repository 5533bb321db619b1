package baton.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import baton.cli.results.Sample;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Works a page's controls in Chromium. The tests share one page, since starting the browser is what takes the time. */
class PageIT {
    private static final String READER = """
            const errors = [];
            addEventListener("error", (event) => errors.push(event.message));
            const sections = [...document.querySelectorAll("details")];
            const shown = (root, selector) => [...root.querySelectorAll(selector)].filter((each) => !each.closest("[hidden]"));
            const figure = (section, title) => shown(section, "figure").find((each) => each.textContent.includes(title));
            const fire = (target, type) => (target.dispatchEvent(new Event(type, { bubbles: true })), settled);
            const select = (name, value) => fire(Object.assign(shown(sections[0], `[name=${name}]`)[0], { value }), "change");
            const saved = [];
            save = (name, text) => saved.push(text);

            await select("y-scale", "logarithmic");
            await select("x-axis", "theta");
            const throughput = figure(sections[0], "– throughput");
            await fire(throughput.querySelector("[data-choices]"), "click");
            const picked = figure(sections[0], "Where the time went").textContent;
            for (const button of throughput.querySelectorAll("button")) await fire(button, "click");
            sections.at(-1).open = true;
            await fire(sections.at(-1), "toggle");
            const last = sections.at(-1).textContent;
            for (let i = 0; i < shown(document, "select").length; i++) {
              const control = shown(document, "select")[i];
              control.selectedIndex = (control.selectedIndex + 1) % control.length;
              await fire(control, "change");
            }
            const views = shown(document, ".choice").map((choice) => shown(choice, ":scope > .view:not(:empty)").length);
            return JSON.stringify({ errors, picked, saved, last, views, images: document.images.length });
            """;

    private static JsonNode seen;

    @BeforeAll
    static void readPage() throws Exception {
        assumeTrue(Browser.find().isPresent() || "true".equals(System.getenv("CI")), "there is no chromium on PATH");
        Browser browser = Browser.find().orElseThrow(() -> new AssertionError("CI needs chromium on PATH"));
        Stream<Sample> samples = Stream.of(
                        Studies.grid(),
                        Studies.troubled(),
                        List.of(Sample.of("silo", 0).sweep("name", "hopeless").failed("no memory")),
                        Studies.tuned(),
                        Studies.explained())
                .flatMap(List::stream);
        seen = Sample.parse(browser.evaluate(Page.of(samples.map(Sample::result).toList(), List.of("r")), READER));
    }

    @Test
    void everyControlLeadsToOneView() {
        assertThat(seen.path("errors")).isEmpty();
        assertThat(seen.path("views")).hasSizeGreaterThan(5).allMatch(views -> views.asInt() == 1);
    }

    @Test
    void aFigureDownloadsAsTheControlsHaveSetIt() {
        assertThat(seen.at("/saved/0").asText())
                .startsWith("<svg xmlns=")
                .contains(">theta<", "commits/s, log scale", "threads=8, backoff-max=10us");
        assertThat(seen.at("/saved/1").asText())
                .startsWith("protocol,series,label,")
                .hasLineCount(17);
    }

    @Test
    void aClickOnAMarkExplainsItsPoint() {
        assertThat(seen.path("picked").asText()).contains("threads=8, theta=0, backoff-max=10us");
    }

    @Test
    void aLateSectionIsUnpackedWhenItIsOpened() {
        assertThat(seen.path("last").asText()).contains("Who waited for whom", "write-write conflicts", "12.5%");
    }

    @Test
    void userTextStaysText() {
        assertThat(seen.path("images").asInt()).isZero();
    }
}
