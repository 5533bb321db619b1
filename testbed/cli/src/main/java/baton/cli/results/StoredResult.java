package baton.cli.results;

import baton.cli.format.Warnings;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One stored run. It keeps every field that it was read with, known or not. */
public final class StoredResult {
    /** Whether a run's figures can be relied on. */
    public enum Status {
        /** It ran to its end, and passed its checks. */
        VERIFIED,
        /** It ran to its end with verification off. */
        UNCHECKED,
        /** It was cut short, so its window is not the one asked for. */
        ENDED_EARLY,
        /** A check failed: the protocol did not do the work that its figures claim. */
        WRONG,
        /** It has no measurements. */
        FAILED
    }

    private final JsonNode json;
    private final String where;
    private final StoredPoint point;

    private StoredResult(JsonNode json, String where) {
        this.json = json;
        this.where = where;
        this.point = StoredPoint.of(json);
    }

    /** Checks the fields of {@code json}, or throws {@link baton.api.BadInput} that begins with {@code where}. */
    public static StoredResult of(JsonNode json, String where) {
        ResultFormat.check(json, where);
        return new StoredResult(json, where);
    }

    /** All fields. Callers must not change them. */
    public JsonNode json() {
        return json;
    }

    /** The file and line, such as {@code results.jsonl:7}. */
    public String where() {
        return where;
    }

    public StoredPoint point() {
        return point;
    }

    /** The options as recorded, without defaults filled in and without those that are null. */
    public Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> option : json.path("options").properties()) {
            if (!option.getValue().isNull()) {
                options.put(option.getKey(), option.getValue().asText());
            }
        }
        return options;
    }

    public long seed() {
        return json.path("seed").asLong(1);
    }

    /** Commits a second; NaN for a run that {@link Status#FAILED}. */
    public double throughput() {
        return json.path("throughput").asDouble(Double.NaN);
    }

    /** The simulator's model. It is 1 for a result that names none, and so for every native one. */
    public int model() {
        return json.at("/simulation/model").asInt(1);
    }

    public PluginVersions plugins() {
        return PluginVersions.of(json);
    }

    public List<Warning> warnings() {
        return Warnings.of(json);
    }

    /** What a native figure depends on beside its point. Nothing for a simulated run, or one that records no host. */
    public Optional<String> machine() {
        JsonNode host = json.path("host");
        if (point.simulated() || !host.isObject()) {
            return Optional.empty();
        }
        return Optional.of(host.path("cpu").asText("unknown CPU") + ", "
                + (host.path("cores").isNumber() ? host.path("cores").asInt() : "?") + " cores, Java "
                + host.path("java").asText("?"));
    }

    public Status status() {
        if (json.hasNonNull("error")) {
            return Status.FAILED;
        }
        JsonNode verdict = json.path("verified").path("ok");
        if (!verdict.asBoolean(true) || failedCheck().isPresent()) {
            return Status.WRONG;
        }
        if (json.hasNonNull("ended_early") || json.path("warmup_only").asBoolean()) {
            return Status.ENDED_EARLY;
        }
        return verdict.isBoolean() ? Status.VERIFIED : Status.UNCHECKED;
    }

    /** The status as a phrase with its cause, such as "ended early: memory". */
    public String describeStatus() {
        return switch (status()) {
            case VERIFIED -> "verified";
            case UNCHECKED -> "not verified";
            case ENDED_EARLY -> "ended early: " + json.path("ended_early").asText("in its warm-up");
            case WRONG ->
                "failed verification" + failedCheck().map(name -> ": " + name).orElse("");
            case FAILED ->
                "failed with exit " + json.path("error").path("exit").asText("?") + ": "
                        + json.path("error").path("message").asText();
        };
    }

    private Optional<String> failedCheck() {
        for (JsonNode check : json.path("verified").path("checks")) {
            if (!check.path("ok").asBoolean(true)) {
                return Optional.of(check.path("name").asText());
            }
        }
        return Optional.empty();
    }
}
