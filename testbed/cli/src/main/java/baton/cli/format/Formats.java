package baton.cli.format;

import baton.engine.point.OutputOptions;
import baton.engine.point.SimulationOptions;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a result in the form that {@code --format} names. */
public final class Formats {
    private Formats() {}

    /** Whole lines, the last one ended too. */
    public static String print(OutputOptions.Format format, JsonNode result) {
        return switch (format) {
            case TEXT -> TextForm.of(result);
            case JSON -> result + "\n";
            case CSV -> CsvForm.of(List.of(result));
            case DBX1000 -> SummaryLine.of(result) + "\n";
        };
    }

    /** The names of the checks that failed. */
    public static String failedChecks(JsonNode result) {
        return failed(result).stream().map(check -> check.path("name").asText()).collect(Collectors.joining(", "));
    }

    static List<JsonNode> failed(JsonNode result) {
        return result.at("/verified/checks")
                .valueStream()
                .filter(check -> !check.path("ok").asBoolean())
                .toList();
    }

    static boolean isSimulated(JsonNode result) {
        return result.path("mode").asText().equals("simulated");
    }

    /** The machine of a simulated result. 1.0.0 had only the flat one. */
    static String machine(JsonNode result) {
        return result.at("/simulation/machine").asText(SimulationOptions.FLAT);
    }
}
