package baton.cli.curves;

import baton.cli.io.Resources;
import baton.cli.point.Flags;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;

/**
 * Curves that others measured on one machine and workload.
 *
 * @param shapesOnly whether that machine is another than the simulated one, so that only peaks and rankings compare
 * @param simulatedThreads the threads that stand for each published column, as far as the machine has cores
 */
record PublishedFigure(
        String name,
        String title,
        String source,
        boolean shapesOnly,
        List<Integer> simulatedThreads,
        List<Curve> curves) {
    /** Commits a second, and the share of attempts that aborted if that is known. */
    record Measurement(
            int threads, double throughput, @Nullable Double abortRate) {}

    /**
     * One protocol's measurements, from one thread up.
     *
     * @param options of the points that replay it
     * @param fitted whether the simulated machine was fitted to it
     * @param judgedUpTo the most threads at which it shows its protocol, and not a fault of its code
     */
    record Curve(
            String protocol,
            Map<String, String> options,
            boolean fitted,
            int judgedUpTo,
            List<Measurement> published) {}

    /** Those that ship with Baton. */
    static List<PublishedFigure> all() throws IOException {
        String json = Toml.parse(Resources.text(PublishedFigure.class, "published.toml"))
                .toJson();
        return new ObjectMapper()
                .readTree(json)
                .path("figure")
                .valueStream()
                .map(PublishedFigure::of)
                .toList();
    }

    private static PublishedFigure of(JsonNode figure) {
        return new PublishedFigure(
                figure.path("name").asText(),
                figure.path("title").asText(),
                figure.path("source").asText(),
                figure.path("shapes-only").asBoolean(),
                figure.path(figure.has("simulated-threads") ? "simulated-threads" : "threads")
                        .valueStream()
                        .map(JsonNode::asInt)
                        .toList(),
                figure.path("curve")
                        .valueStream()
                        .map(curve -> curve(figure, curve))
                        .toList());
    }

    private static Curve curve(JsonNode figure, JsonNode curve) {
        List<Measurement> published = new ArrayList<>();
        for (int column = 0; column < figure.path("threads").size(); column++) {
            published.add(new Measurement(
                    figure.path("threads").path(column).asInt(),
                    1000 * curve.path("commits").path(column).asDouble(),
                    curve.has("aborts") ? curve.path("aborts").path(column).asDouble() / 100 : null));
        }
        String protocol = curve.path("protocol").asText();
        String flags = String.join(
                " ",
                "--protocol=" + protocol,
                figure.path("options").asText(),
                curve.path("options").asText());
        return new Curve(
                protocol,
                Flags.parse(List.of(flags.strip().split(" +", -1))).options(),
                curve.path("fitted").asBoolean(),
                curve.path("judged-up-to").asInt(Integer.MAX_VALUE),
                published);
    }
}
