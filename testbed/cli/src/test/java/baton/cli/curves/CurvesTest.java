package baton.cli.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.cli.Main;
import baton.cli.curves.PublishedFigure.Curve;
import baton.cli.curves.PublishedFigure.Measurement;
import baton.engine.point.Catalog;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvesTest {
    private static final PublishedFigure MADE_UP =
            new PublishedFigure("made-up", "A & B", "nobody", false, List.of(1, 2, 4, 8), List.of());

    /** At each theta, two draws from 100,000 rows collide as often as in the source. */
    @ParameterizedTest
    @CsvSource({"epyc-ycsb, 0.925, 2, 5", "xeon-ycsb, 0.803, 3, 6"})
    void siloPeaksAndFallsAsItDoesOnTheRealMachine(String name, String theta, int peak, int last) throws IOException {
        PublishedFigure figure = PublishedFigure.all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        Curve silo = figure.curves().get(0);
        List<Measurement> points =
                IntStream.of(0, peak, last).mapToObj(silo.published()::get).toList();
        List<Integer> threads = points.stream().map(Measurement::threads).toList();

        ReplayedCurve replayed = new Replayer(
                        Catalog.builtIn(),
                        100_000_000,
                        Map.of("rows", "100000", "theta", theta, "memory", "1g"),
                        step -> {})
                .replay(
                        new PublishedFigure(name, "", "", false, threads, List.of()),
                        new Curve(silo.protocol(), silo.options(), true, Integer.MAX_VALUE, points));

        assertThat(replayed.ratio(0)).as("the fitted column").isCloseTo(1, within(0.02));
        assertThat(replayed.error(1)).as("the peak").isLessThan(1.25);
        assertThat(replayed.error(2)).as("the most threads").isLessThan(1.6);
        assertThat(replayed.peakError()).isZero();
        assertThat(replayed.abortError(1).orElseThrow()).isLessThan(10);
    }

    @Test
    void errorsLeaveOutTheFittedColumnAndThoseThatAreNotJudged() {
        List<ReplayedCurve> curves = List.of(
                curve("a", true, 8, measured(0.5, 1, 400, 300, 100), measured(0.5, 9, 200, 330, 400)),
                curve("b", false, 4, measured(0.2, 1, 100, 100, 1), measured(0.35, 1, 300, 100, 90)));
        CurveErrors errors = new CurveErrors(curves);

        assertThat(errors.markdown())
                .contains(
                        "| throughput of a: median and worst error | 2.00x, 4.00x |",
                        "| throughput of b: median and worst error | 2.00x, 3.00x |",
                        "| abort rates within 10 points, and the worst | 3 of 5, 15 points |",
                        "| peaks within one column | 1 of 2 |",
                        "| leads of over 1.5x that rank the same way | 1 of 2 |",
                        "| b | 1 / 1 | 300 / 100 (35 / 20) |")
                .doesNotContain("shapes only");
        assertThat(errors.json().at("/fitted/worst_error").asDouble()).isEqualTo(4);
        assertThat(CurvePlot.of(curves)).contains("A &amp; B", "a 2.00x").doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @CsvSource({
        "--figure=epyc, epyc-ycsb",
        "--plot=a.png, .svg",
        "--plot=missing/a.svg, cannot be written",
        "--seed=x, seed"
    })
    void badInputIsRefusedBeforeAnythingRuns(String flag, String message) {
        StringWriter err = new StringWriter();
        assertThat(Main.run(List.of("curves", flag), new PrintWriter(new StringWriter()), new PrintWriter(err)))
                .isEqualTo(2);
        assertThat(err.toString()).contains(message).hasLineCount(1);
    }

    private static ReplayedCurve curve(
            String protocol, boolean fitted, int judgedUpTo, List<Measurement> published, List<Measurement> simulated) {
        return new ReplayedCurve(
                MADE_UP, new Curve(protocol, Map.of(), fitted, judgedUpTo, published), Map.of(), simulated);
    }

    private static List<Measurement> measured(double abortRate, double... thousands) {
        return IntStream.range(0, thousands.length)
                .mapToObj(column -> new Measurement(1 << column, 1000 * thousands[column], abortRate))
                .toList();
    }
}
