package baton.cli.results;

import baton.api.BadInput;
import baton.api.Names;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** The fields of a result. Jackson reads a missing or mistyped number as 0, so each is checked before any is used. */
final class ResultFormat {
    private static final int VERSION = 1;

    private static final Kind TEXT =
            new Kind("text", node -> node.isTextual() && !node.asText().isBlank());
    private static final Kind ANY_TEXT = new Kind("text", JsonNode::isTextual);
    private static final Kind FLAG = new Kind("true or false", JsonNode::isBoolean);
    private static final Kind OBJECT = new Kind("an object", JsonNode::isObject);
    private static final Kind LIST = new Kind("a list", JsonNode::isArray);
    private static final Kind SCALAR = new Kind("text, a number, true or false", JsonNode::isValueNode);
    private static final Kind WHOLE =
            new Kind("a whole number", node -> node.canConvertToExactIntegral() && node.canConvertToLong());
    private static final Kind COUNT =
            new Kind("a whole number, 0 or more", node -> WHOLE.test.test(node) && node.asLong() >= 0);
    private static final Kind POSITIVE = new Kind(
            "a whole number, 1 or more", node -> WHOLE.test.test(node) && node.canConvertToInt() && node.asInt() > 0);
    private static final Kind AMOUNT = new Kind(
            "a number, 0 or more", node -> node.isNumber() && Double.isFinite(node.asDouble()) && node.asDouble() >= 0);
    private static final Kind SHARE =
            new Kind("a number from 0 to 1", node -> AMOUNT.test.test(node) && node.asDouble() <= 1.000001);
    private static final Kind WARNING = new Kind("an object with a code", node -> TEXT.test.test(node.path("code")));
    private static final Kind PLUGIN = new Kind("an object with a sha256", node -> TEXT.test.test(node.path("sha256")));
    private static final Kind MODE = new Kind(
            "native or simulated", node -> List.of("native", "simulated").contains(Names.canonical(node.asText())));

    private static final List<Field> IDENTITY = List.of(
            new Field("mode", MODE),
            new Field("protocol", TEXT),
            new Field("workload", TEXT),
            new Field("isolation", TEXT),
            new Field("threads", POSITIVE),
            new Field("options", OBJECT));

    /** Checked where present and not null. A {@code *} stands for every member or element. */
    private static final List<Field> OPTIONAL = List.of(
            new Field("version", ANY_TEXT),
            new Field("seed", WHOLE),
            new Field("options.*", SCALAR),
            new Field("host", OBJECT),
            new Field("host.oversubscribed", FLAG),
            new Field("seconds", AMOUNT),
            new Field("commits", COUNT),
            new Field("rollbacks", COUNT),
            new Field("aborts", COUNT),
            new Field("abort_rate", SHARE),
            new Field("abort_causes", OBJECT),
            new Field("abort_causes.*", COUNT),
            new Field("counters", OBJECT),
            new Field("counters.*", COUNT),
            new Field("time", OBJECT),
            new Field("time.*", SHARE),
            new Field("latency_ns", OBJECT),
            new Field("latency_ns.*", OBJECT),
            new Field("latency_ns.*.count", COUNT),
            new Field("latency_ns.*.mean", AMOUNT),
            new Field("latency_ns.*.p50", AMOUNT),
            new Field("latency_ns.*.p99", AMOUNT),
            new Field("latency_ns.*.p999", AMOUNT),
            new Field("latency_ns.*.max", AMOUNT),
            new Field("histograms", OBJECT),
            new Field("histograms.*", TEXT),
            new Field("oldest_unfinished_ns", AMOUNT),
            new Field("by_type.*.*", AMOUNT),
            new Field("allocated_bytes_per_commit", AMOUNT),
            new Field("ended_early", TEXT),
            new Field("warmup_only", FLAG),
            new Field("verified", OBJECT),
            new Field("verified.ok", FLAG),
            new Field("verified.checks", LIST),
            new Field("verified.checks.*.ok", FLAG),
            new Field("warmup_seconds", AMOUNT),
            new Field("running", AMOUNT),
            new Field("waits", OBJECT),
            new Field("waits.*", SHARE),
            new Field("warnings", LIST),
            new Field("warnings.*", WARNING),
            new Field("plugins", LIST),
            new Field("plugins.*", PLUGIN),
            new Field("plugins.*.provides", LIST),
            new Field("simulation", OBJECT),
            new Field("simulation.model", POSITIVE),
            new Field("error", OBJECT),
            new Field("sweep", OBJECT),
            new Field("sweep.axes", LIST),
            new Field("sweep.axes.*", TEXT),
            new Field("hottest.sampled_attempts", COUNT),
            new Field("hottest.rows", LIST),
            new Field("hottest.columns", LIST),
            new Field("hottest.*.*.reads", COUNT),
            new Field("hottest.*.*.writes", COUNT),
            new Field("survey.*", SHARE),
            new Field("arrivals.*", AMOUNT),
            new Field("conflicts.rows", LIST),
            new Field("conflicts.columns", LIST),
            new Field("conflicts.types", LIST),
            new Field("conflicts.*.*.aborts", COUNT),
            new Field("conflicts.*.*.wait_ns", AMOUNT),
            new Field("timeline.spans", LIST),
            new Field("timeline.spans.*.worker", COUNT),
            new Field("timeline.spans.*.start_ns", AMOUNT),
            new Field("timeline.spans.*.end_ns", AMOUNT));

    private record Kind(String expected, Predicate<JsonNode> test) {}

    private record Field(List<String> path, Kind kind) {
        Field(String path, Kind kind) {
            this(List.of(StringUtils.split(path, '.')), kind);
        }
    }

    private final JsonNode result;
    private final String where;

    private ResultFormat(JsonNode result, String where) {
        this.result = result;
        this.where = where;
    }

    static void check(JsonNode result, String where) {
        new ResultFormat(result, where).check();
    }

    private void check() {
        if (!result.has("format")) {
            throw new BadInput(where + ": this is not a Baton result: it has no \"format\" field");
        }
        require(new Field("format", WHOLE));
        long format = result.path("format").asLong();
        if (format != VERSION) {
            throw new BadInput(where + ": this result has format " + format + ", and this Baton reads format " + VERSION
                    + (format > VERSION ? "; use a newer Baton" : ""));
        }
        IDENTITY.forEach(this::require);
        if (!result.hasNonNull("error")) {
            require(new Field("throughput", AMOUNT));
        }
        OPTIONAL.forEach(field -> visit(result, "", field, 0));
    }

    private void require(Field field) {
        String name = field.path.get(0);
        if (!result.hasNonNull(name)) {
            throw new BadInput(where + ": this result has no \"" + name + "\"; repair or remove the line");
        }
        visit(result, "", field, 0);
    }

    private void visit(JsonNode node, String name, Field field, int depth) {
        if (node.isMissingNode() || node.isNull()) {
            return;
        }
        if (depth == field.path.size()) {
            if (!field.kind.test.test(node)) {
                throw new BadInput(where + ": " + name.substring(1) + " is "
                        + StringUtils.abbreviate(node.toString(), 60) + "; it must be " + field.kind.expected);
            }
            return;
        }
        String step = field.path.get(depth);
        if (!step.equals("*")) {
            visit(node.path(step), name + "." + step, field, depth + 1);
        } else if (node.isArray()) {
            node.forEach(element -> visit(element, name + "[]", field, depth + 1));
        } else {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                visit(member.getValue(), name + "." + member.getKey(), field, depth + 1);
            }
        }
    }
}
