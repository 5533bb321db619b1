package baton.cli.results;

import baton.api.Names;
import baton.engine.point.FirstRelease;
import baton.engine.point.RunOptions;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Which versions of plug-ins a result's protocol and workload came from. A file that was loaded but not used has no part
 * in it.
 *
 * @param byPart for {@link #PROTOCOL} and {@link #WORKLOAD}, unless built in: the file's SHA-256, or else its path
 * @param hashed false for a result from 1.0.0, which recorded only paths
 */
public record PluginVersions(Map<String, String> byPart, boolean hashed) {
    public static final String PROTOCOL = RunOptions.PROTOCOL.name();
    public static final String WORKLOAD = RunOptions.WORKLOAD.name();

    private static final int SHORT_HASH = 12;

    public static PluginVersions of(JsonNode result) {
        boolean hashed = !result.path("plugins").isEmpty();
        Map<String, String> byPart = new TreeMap<>();
        for (String part : List.of(PROTOCOL, WORKLOAD)) {
            // Where a result does not say what a file provided, any name that 1.0.0 lacked came from it.
            boolean foreign =
                    !FirstRelease.had(part, Names.canonical(result.path(part).asText()));
            String version = result.path("plugins")
                    .valueStream()
                    .filter(file -> file.has("provides")
                            ? file.path("provides")
                                    .valueStream()
                                    .anyMatch(what -> what.asText().equals(part))
                            : foreign)
                    .map(file -> file.path("sha256").asText())
                    .collect(Collectors.joining(","));
            byPart.put(
                    part,
                    hashed || !foreign ? version : result.at("/options/plugin").asText(""));
        }
        byPart.values().removeIf(String::isEmpty);
        return new PluginVersions(byPart, hashed || byPart.isEmpty());
    }

    /** The version for a person to read, unless that part is built in. */
    public Optional<String> label(String part) {
        return Optional.ofNullable(byPart.get(part)).map(text -> hashed ? StringUtils.left(text, SHORT_HASH) : text);
    }

    /** The text of {@code --plugin} without its directories. */
    public static String fileNames(String paths) {
        return Stream.of(paths.split("(?<=\\.java|\\.jar),", -1))
                .map(path -> path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1))
                .collect(Collectors.joining(","));
    }
}
