package baton.cli.sweep;

import baton.cli.results.PluginVersions;
import baton.cli.results.StoredPoint;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What makes two runs of a sweep the same but for their seed. It is read from a result's fields, so that a planned run
 * and a stored one can be compared.
 *
 * @param conditions what moves the figures although {@link StoredPoint} leaves it out
 */
record Identity(String sweep, String label, StoredPoint point, Map<String, String> conditions) {
    static Identity of(JsonNode result) {
        Map<String, String> options = new HashMap<>();
        result.path("options")
                .properties()
                .forEach(
                        option -> options.put(option.getKey(), option.getValue().asText()));
        JsonNode sweep = result.path("sweep");
        Map<String, String> conditions = new TreeMap<>();
        Stream.concat(
                        Stream.of("pin", "timeline"),
                        sweep.path("axes").valueStream().map(JsonNode::asText))
                .filter(options::containsKey)
                .filter(Set.of("pin", "timeline", "memory", "stall-timeout")::contains)
                .forEach(name -> conditions.put(name, options.get(name)));
        Stream.of("history", "dump").filter(options::containsKey).forEach(name -> conditions.put(name, "on"));
        PluginVersions plugins = PluginVersions.of(result);
        Identity identity = new Identity(
                sweep.path("name").asText(""), sweep.path("label").asText(""), StoredPoint.ofSweep(result), conditions);
        return identity.withPlugins(
                plugins.hashed()
                        ? plugins.byPart().toString()
                        : PluginVersions.fileNames(options.getOrDefault(StoredPoint.PLUGIN, "")));
    }

    /** The same point with another version of its plug-ins, if it uses any. */
    Identity withPlugins(String version) {
        Map<String, String> changed = new TreeMap<>(conditions);
        if (point.options().containsKey(StoredPoint.PLUGIN)) {
            changed.put(StoredPoint.PLUGIN, version);
        }
        return new Identity(sweep, label, point, changed);
    }

    /** Short, and the same in every process. */
    String digest() {
        return UUID.nameUUIDFromBytes(toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(24);
    }
}
