package baton.cli.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The text form's table of transaction types. A type that ran has its line even if it never committed. */
final class TypeTable {
    private static final String ALL = "all";
    private static final String UNFINISHED = "oldest_unfinished_ns";
    private static final List<String> STATISTICS = List.of("mean", "p50", "p99", "p999", "max");

    private final JsonNode result;
    private final List<String> types;
    /** The counts that have a column: those above 0, where there are several types to divide them among. */
    private final List<String> counts;

    TypeTable(JsonNode result) {
        this.result = result;
        types = result.path("latency_ns")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(type -> !type.equals(ALL) && ran(type))
                .toList();
        counts = Stream.of("aborts", "rollbacks")
                .filter(name -> types.size() > 1
                        && result.has("by_type")
                        && result.path(name).asLong() > 0)
                .toList();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        if (!types.isEmpty()) {
            int width = types.stream().mapToInt(type -> type.length() + 2).reduce(TextForm.LABEL, Math::max);
            String layout =
                    "%-" + width + "s%13s" + "%11s".repeat(counts.size()) + "%10s".repeat(STATISTICS.size()) + "\n";
            List<String> heading = new ArrayList<>(List.of("Latency", "commits", "mean", "p50", "p99", "p99.9", "max"));
            heading.addAll(2, counts);
            text.append(String.format(layout, heading.toArray()));
            Stream.concat(types.stream(), types.size() > 1 ? Stream.of(ALL) : Stream.empty())
                    .forEach(type -> text.append(String.format(layout, cells(type))));
        }
        // Percentiles know only of commits, and so would hide a transaction that starves.
        List<String> censored = types.stream()
                .filter(type -> types.size() > 1 && isCensored(type))
                .toList();
        for (String type : censored.isEmpty() && isCensored(ALL) ? List.of(ALL) : censored) {
            text.append(
                    "  A transaction" + (type.equals(ALL) ? "" : " of type " + type) + " was still unfinished after "
                            + Figures.duration(totals(type).path(UNFINISHED).asDouble()) + ".\n");
        }
        return text.toString();
    }

    private Object[] cells(String type) {
        long commits = latency(type).path("count").asLong();
        List<String> cells = new ArrayList<>(List.of("  " + type, Figures.count(commits)));
        counts.forEach(name -> cells.add(Figures.count(totals(type).path(name).asLong())));
        STATISTICS.forEach(name -> cells.add(
                commits == 0 ? "-" : Figures.duration(latency(type).path(name).asDouble())));
        return cells.toArray();
    }

    private boolean ran(String type) {
        return latency(type).path("count").asLong() > 0
                || totals(type).valueStream().anyMatch(figure -> figure.asLong() > 0);
    }

    private boolean isCensored(String type) {
        return totals(type).path(UNFINISHED).asDouble()
                > latency(type).path("max").asDouble();
    }

    private JsonNode latency(String type) {
        return result.path("latency_ns").path(type);
    }

    private JsonNode totals(String type) {
        return type.equals(ALL) ? result : result.path("by_type").path(type);
    }
}
