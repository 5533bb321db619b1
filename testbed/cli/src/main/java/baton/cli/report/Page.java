package baton.cli.report;

import baton.api.BadInput;
import baton.cli.io.Destination;
import baton.cli.results.DeclaredOptions;
import baton.cli.results.Repeats;
import baton.cli.results.StoredResult;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringSubstitutor;

/** Assembles the page: its data, D3, and the scripts that draw the one with the other. */
public final class Page {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS = List.of(
            "data.js", "figure.js", "lines.js", "bars.js", "winners.js", "timeline.js", "details.js", "page.js");

    private Page() {}

    /** The file for a page, checked before any work is done. It may not be one of the {@code results}. */
    public static Destination destination(String flag, Path file, List<Path> results) {
        if (file.toString().matches("(?i).*\\.(jsonl?|ndjson)")) {
            throw new BadInput(flag + "=" + file + " looks like a result file; name a page, such as report.html");
        }
        return new Destination(flag, file, results);
    }

    /** What the page shows of one point's repeats, as a {@code Cell} of data.js. */
    public static ObjectNode summarize(List<StoredResult> repeats) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        new Cell(repeats).write(json);
        return json;
    }

    public static String of(List<StoredResult> results, List<String> files) {
        Map<String, String> parts = Map.of(
                "style", resource("page.css"),
                "licence", resource(D3 + "LICENSE"),
                "library", resource(D3 + "dist/d3.min.js"),
                // Without <, no text of the user's can close the element or open a comment.
                "data", data(results, files).toString().replace("<", "\\u003c"),
                "scripts", SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n")));
        return new StringSubstitutor(parts).setDisableSubstitutionInValues(true).replace(resource("page.html"));
    }

    /** What the scripts draw. Its shape is declared in data.js. */
    static ObjectNode data(List<StoredResult> results, List<String> files) {
        List<StoredResult> distinct = Repeats.withoutCopies(results, Experiment::origin);
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        files.forEach(json.putArray("files")::add);
        json.put("runs", distinct.size()).put("copies", results.size() - distinct.size());
        DeclaredOptions.protocols().forEach(json.putArray("protocols")::add);
        ArrayNode experiments = json.putArray("experiments");
        Experiment.of(distinct).forEach(experiment -> experiment.write(experiments.addObject()));
        return json;
    }

    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("this build lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
