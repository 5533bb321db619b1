package baton.cli.compare;

import baton.cli.format.Figures;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A {@link Comparison} for a person to read. */
final class ComparisonText {
    private final JsonNode comparison;
    private final List<JsonNode> ranking;
    private final StringBuilder text = new StringBuilder();

    /** A column's heading, and its cell for a protocol. */
    private record Field(String heading, Function<JsonNode, String> cell) {}

    private ComparisonText(JsonNode comparison) {
        this.comparison = comparison;
        ranking = comparison.path("ranking").valueStream().toList();
    }

    static String of(JsonNode comparison) {
        ComparisonText form = new ComparisonText(comparison);
        form.heading();
        if (!form.ranking.isEmpty()) {
            form.standings();
            form.time();
            form.sensitivity();
            form.verdict();
        }
        form.doubts();
        return form.text.toString();
    }

    private void heading() {
        String rtt = comparison.path("rtt").asText();
        line(comparison.path("workload").asText() + ", "
                + Figures.count(comparison.path("threads").asInt(), "thread") + ", "
                + comparison.path("isolation").asText() + (rtt.matches("0[a-z]*") ? "" : ", rtt " + rtt) + ", back-off "
                + comparison.path("backoff").asText() + ", "
                + Figures.count(comparison.path("seeds").size(), "seed"));
        line(
                comparison.hasNonNull("machine")
                        ? "Simulated on " + comparison.path("machine").asText() + "; all times are virtual"
                        : "Real threads");
        line("");
    }

    private void standings() {
        table(List.of(
                new Field("rank", entry -> rank(entry, ranking)),
                new Field("commits/s", entry -> rate(entry, "throughput")),
                new Field("95% interval", entry -> rate(entry, "low") + " to " + rate(entry, "high")),
                new Field(
                        "aborts",
                        entry -> Figures.percent(entry.path("abort_rate").asDouble())),
                new Field(
                        "p99",
                        entry -> entry.hasNonNull("p99_ns")
                                ? Figures.duration(entry.path("p99_ns").asDouble())
                                : "-"),
                new Field(
                        "running",
                        entry -> String.format(
                                Locale.ROOT, "%.1f", entry.path("running").asDouble()))));
    }

    private void time() {
        List<Field> fields = new ArrayList<>();
        ranking.get(0)
                .path("time")
                .fieldNames()
                .forEachRemaining(share -> fields.add(new Field(
                        share.replace('_', ' '),
                        entry -> Figures.percent(entry.path("time").path(share).asDouble()))));
        fields.add(new Field(
                "most aborts",
                entry -> entry.path("abort_causes")
                        .propertyStream()
                        .max(Comparator.comparingDouble(
                                cause -> cause.getValue().asDouble()))
                        .map(Map.Entry::getKey)
                        .orElse("-")));
        line("Where the workers' time went:");
        table(fields);
    }

    private void sensitivity() {
        JsonNode varied = comparison.path("sensitivity");
        if (varied.isMissingNode()) {
            return;
        }
        line("Commits a second, and rank, with the machine's transfer times:");
        table(List.of(
                standing("halved", varied.path("halved")),
                standing("as they are", comparison),
                standing("doubled", varied.path("doubled"))));
        varied.path("flips")
                .forEach(pair -> line("The order of " + pair.path(0).asText() + " and "
                        + pair.path(1).asText() + " flips, so it depends on the machine."));
        if (varied.path("flips").isEmpty()) {
            line("No pair's order flips by more than the noise.");
        }
    }

    private static Field standing(String heading, JsonNode outcome) {
        List<JsonNode> entries = outcome.path("ranking").valueStream().toList();
        return new Field(
                heading,
                entry -> entries.stream()
                        .filter(other -> name(other).equals(name(entry)))
                        .findFirst()
                        .map(other -> rate(other, "throughput") + " (" + rank(other, entries) + ")")
                        .orElse("not ranked"));
    }

    private void verdict() {
        Map<Integer, List<String>> byRank = ranking.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.path("rank").asInt(),
                        Collectors.mapping(ComparisonText::name, Collectors.toList())));
        if (ranking.size() > 1 && ranking.get(1).path("rank").asInt() > 1) {
            double second = ranking.get(1).path("throughput").asDouble();
            line(name(ranking.get(0)) + " is fastest"
                    + (second == 0
                            ? "."
                            : String.format(
                                    Locale.ROOT,
                                    ", at %.2f times %s.",
                                    ranking.get(0).path("throughput").asDouble() / second,
                                    name(ranking.get(1)))));
        }
        byRank.values().stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> line("A tie, within the noise: " + String.join(", ", names)
                        + ". A higher --repeat may separate them."));
        line(
                ranking.stream().allMatch(entry -> entry.path("verified").asBoolean())
                        ? "Every ranked run was verified."
                        : "The runs were not verified.");
    }

    private void doubts() {
        comparison
                .path("unranked")
                .forEach(entry -> line(name(entry) + " is not ranked: "
                        + entry.path("why").asText().lines().findFirst().orElse("")));
        for (JsonNode entry : ranking) {
            List<String> codes = entry.path("warnings").findValuesAsText("code");
            if (!codes.isEmpty()) {
                line(name(entry) + " has warnings: " + String.join(", ", codes));
            }
        }
    }

    /** A row for each protocol, with its name first. */
    private void table(List<Field> fields) {
        StringBuilder[] rows = Stream.concat(Stream.of(""), ranking.stream().map(ComparisonText::name))
                .map(name -> new StringBuilder("  " + name))
                .toArray(StringBuilder[]::new);
        for (Field field : fields) {
            List<String> cells = Stream.concat(
                            Stream.of(field.heading), ranking.stream().map(field.cell))
                    .toList();
            int end = Arrays.stream(rows).mapToInt(StringBuilder::length).max().orElse(0)
                    + 3
                    + cells.stream().mapToInt(String::length).max().orElse(0);
            for (int row = 0; row < rows.length; row++) {
                rows[row].append(StringUtils.leftPad(cells.get(row), end - rows[row].length()));
            }
        }
        Arrays.stream(rows).forEach(row -> line(row.toString()));
        line("");
    }

    private static String rank(JsonNode entry, List<JsonNode> entries) {
        long alike = entries.stream()
                .filter(other -> other.path("rank").equals(entry.path("rank")))
                .count();
        return (alike > 1 ? "=" : "") + entry.path("rank").asInt();
    }

    private static String name(JsonNode entry) {
        return entry.path("protocol").asText();
    }

    private static String rate(JsonNode entry, String field) {
        return Figures.rate(entry.path(field).asDouble());
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
