package baton.engine.measure;

import baton.api.Check;
import baton.api.Names;
import baton.engine.host.BuildVersion;
import baton.engine.host.Cpus;
import baton.engine.host.HostFacts;
import baton.engine.point.PluginFile;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.sim.SimulatedMachine;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * What a run measured.
 *
 * @param json the documented result fields
 * @param latencies nanoseconds by transaction type
 */
public record Result(ObjectNode json, Map<String, Histogram> latencies) {
    /** The version of the result format. */
    public static final int FORMAT = 1;

    /** Whether a check was made and failed. */
    public boolean failedVerification() {
        return !json.path("verified").path("ok").asBoolean(true);
    }

    /** The fields that say which point a result is of. */
    public static ObjectNode identity(Point point) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("format", FORMAT)
                .put("version", BuildVersion.text())
                .put("mode", point.get(RunOptions.SIMULATE) ? "simulated" : "native")
                .put("protocol", point.protocol().name())
                .put("workload", point.workload().name())
                .put("isolation", Names.of(point.get(RunOptions.ISOLATION)))
                .put("threads", point.threads())
                .put("seed", point.get(RunOptions.SEED));
        ObjectNode options = json.putObject("options");
        point.options().forEach((name, value) -> {
            if (value instanceof Boolean flag) {
                options.put(name, flag);
            } else if (value instanceof Double number) {
                options.put(name, number);
            } else if (value instanceof Long || value instanceof Integer) {
                options.put(name, ((Number) value).longValue());
            } else {
                options.put(name, value.toString());
            }
        });
        ArrayNode plugins = json.putArray("plugins");
        for (PluginFile file : point.catalog().files()) {
            ArrayNode provides = plugins.addObject()
                    .put("path", file.path().toString())
                    .put("sha256", file.sha256())
                    .putArray("provides");
            Stream.of(Map.entry("protocol", point.protocol()), Map.entry("workload", point.workload()))
                    .filter(part -> file.provided().contains(part.getValue()))
                    .forEach(part -> provides.add(part.getKey()));
        }
        json.putArray("warnings");
        point.warnings().forEach(warning -> warning.addTo(json));
        if (point.get(RunOptions.SIMULATE)) {
            SimulatedMachine.identify(point, json.putObject("simulation"));
        }
        return json;
    }

    /** Sets {@code verified} from the checks that were made; none means not checked. */
    public static void describe(List<Check> checks, ObjectNode json) {
        ObjectNode verified = json.putObject("verified");
        verified.put("ok", checks.isEmpty() ? null : checks.stream().allMatch(Check::ok));
        ArrayNode list = verified.putArray("checks");
        for (Check check : checks) {
            list.addObject().put("name", check.name()).put("ok", check.ok()).put("detail", check.detail());
        }
    }

    /** Fills {@code host}. A machine that pins or oversubscribes replaces those fields. */
    static void describeHost(ObjectNode host) {
        host.put("cpu", HostFacts.cpu()).put("cores", Cpus.count()).put("java", HostFacts.java());
        host.put("pinned", false).putArray("cpus");
        host.put("oversubscribed", false).put("numa_nodes", HostFacts.numaNodes());
        host.put("huge_pages", HostFacts.hugePages());
        HostFacts.jvmFlags().forEach(host.putArray("jvm_flags")::add);
        host.put("timer_ns", HostFacts.timerNanos());
    }
}
