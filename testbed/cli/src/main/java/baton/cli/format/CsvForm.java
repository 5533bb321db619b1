package baton.cli.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Results as one table: a row each, and a column for each field, named by its path such as {@code latency_ns.all.p99}. */
public final class CsvForm {
    private static final CSVFormat CSV = CSVFormat.DEFAULT;
    private static final Set<String> TABLES_OF_THEIR_OWN =
            Set.of("histograms", "hottest", "conflicts", "timeline", "verified.checks");
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

    private CsvForm() {}

    /** A header and the rows. A field that a result lacks, or that is null, is an empty cell. */
    public static String of(List<? extends JsonNode> results) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (JsonNode result : results) {
            Map<String, String> row = new LinkedHashMap<>();
            result.properties().forEach(field -> flatten(field.getKey(), field.getValue(), row));
            rows.add(row);
        }
        return table(rows, cell -> cell);
    }

    /** The same for rows of plain values. A number that is not finite is an empty cell. */
    public static String ofRows(List<Map<String, Object>> rows) {
        return table(rows, CsvForm::cell);
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value instanceof Number ? value.toString() : text(value.toString());
    }

    /** Most values recur from row to row, so each is formatted and quoted only once. */
    private static <T> String table(List<Map<String, T>> rows, Function<T, String> format) {
        Set<String> columns = new LinkedHashSet<>();
        rows.forEach(row -> columns.addAll(row.keySet()));
        Map<T, String> quoted = new HashMap<>();
        StringBuilder table =
                new StringBuilder(CSV.format(columns.stream().map(CsvForm::text).toArray()));
        for (Map<String, T> row : rows) {
            char separator = '\n';
            for (String column : columns) {
                T value = row.get(column);
                table.append(separator)
                        .append(value == null ? "" : quoted.computeIfAbsent(value, key -> quote(format.apply(key))));
                separator = ',';
            }
        }
        return table.append('\n').toString();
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

    private static String quote(String cell) {
        return cell.isEmpty() ? "" : CSV.format(cell);
    }
}
