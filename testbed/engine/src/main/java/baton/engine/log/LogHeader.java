package baton.engine.log;

import baton.api.Option;
import baton.api.Settings;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.store.Store;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What recovery needs in order to load the initial state again, and to know that it has. The names of its components
 * are the keys of the JSON in the file.
 *
 * @param version the build that wrote the log
 * @param options the run's settled options, as a user would type them
 * @param history whether the workload was configured for a history
 * @param tables the loaded state
 */
public record LogHeader(String version, Map<String, String> options, boolean history, List<Fingerprint> tables) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /** These say where the run was, not what it loaded. */
    private static final List<Option<?>> LOCAL = List.of(
            RunOptions.MEMORY, RunOptions.PIN, RunOptions.HISTORY, RunOptions.DUMP, RunOptions.LOG, RunOptions.PLUGIN);

    public static LogHeader of(String version, Point point, boolean history, Store loaded) {
        Map<String, String> options = new LinkedHashMap<>();
        point.options().forEach((name, value) -> options.put(name, value.toString()));
        LOCAL.forEach(option -> options.remove(option.name()));
        options.keySet()
                .removeIf(name ->
                        point.shadowed().contains(name) && !point.catalog().isFromFile(point.workload()));
        return new LogHeader(version, options, history, Fingerprint.of(loaded));
    }

    public Settings settings() {
        return new Settings(options);
    }

    public int threads() {
        return settings().get(RunOptions.THREADS).intValue();
    }

    static LogHeader decode(byte[] json) throws IOException {
        return JSON.readValue(json, LogHeader.class);
    }

    byte[] encode() throws IOException {
        return JSON.writeValueAsBytes(this);
    }
}
