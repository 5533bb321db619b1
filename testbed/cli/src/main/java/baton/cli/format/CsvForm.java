package baton.cli.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Results as one table: a row each, and a column for each field, named by its path such as {@code latency_ns.all.p99}. */
public final class CsvForm {
    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Set<String> TABLES_OF_THEIR_OWN = Set.of("hottest", "timeline", "verified.checks");
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

    private CsvForm() {}

    /** A header and the rows. A field that a result lacks, or that is null, is an empty cell. */
    public static String of(List<? extends JsonNode> results) {
        Set<String> columns = new LinkedHashSet<>();
        List<Map<String, String>> rows = new ArrayList<>();
        for (JsonNode result : results) {
            Map<String, String> row = new LinkedHashMap<>();
            result.properties().forEach(field -> flatten(field.getKey(), field.getValue(), row));
            columns.addAll(row.keySet());
            rows.add(row);
        }
        StringBuilder table = new StringBuilder(line(columns.stream().map(CsvForm::text)));
        rows.forEach(row -> table.append(line(columns.stream().map(column -> row.getOrDefault(column, "")))));
        return table.toString();
    }

    private static void flatten(String name, JsonNode value, Map<String, String> row) {
        if (TABLES_OF_THEIR_OWN.contains(name)) {
            return;
        }
        if (value.isObject()) {
            value.properties().forEach(field -> flatten(name + "." + field.getKey(), field.getValue(), row));
        } else if (name.equals(Warnings.FIELD)) {
            row.put(name, joined(value.findValues("code")));
            row.put(name + ".message", joined(value.findValues("message")));
        } else if (name.equals("plugins")) {
            List.of("path", "sha256").forEach(field -> row.put(name + "." + field, joined(value.findValues(field))));
        } else if (value.isArray()) {
            row.put(name, joined(value.valueStream().toList()));
        } else if (value.isNumber()) {
            row.put(name, value.decimalValue().toPlainString());
        } else {
            row.put(name, value.isNull() ? "" : text(value.asText()));
        }
    }

    private static String joined(List<JsonNode> values) {
        return text(values.stream().map(JsonNode::asText).collect(Collectors.joining(" ")));
    }

    /** The apostrophe keeps a spreadsheet from running text as a formula. */
    private static String text(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    private static String line(Stream<String> cells) {
        return CSV.format(cells.toArray()) + "\n";
    }
}
