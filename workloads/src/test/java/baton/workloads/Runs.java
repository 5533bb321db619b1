package baton.workloads;

import baton.api.Check;
import baton.api.Database;
import baton.api.Option;
import baton.api.Protocol;
import baton.api.Scenario;
import baton.api.Settings;
import baton.api.Trace;
import baton.api.Workload;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs workloads on the real engine. Options are written as {@code "rows=10 theta=0"}. */
public final class Runs {
    public static final Trace NO_TRACE = new Trace() {
        @Override
        public boolean isOn() {
            return false;
        }

        @Override
        public void read(long register, long value) {}

        @Override
        public void write(long register, long value) {}
    };

    private static final Catalog CATALOG = Catalog.builtIn();

    private Runs() {}

    public static Map<String, String> options(String text) {
        Map<String, String> options = new HashMap<>(Map.of("protocol", "silo", "memory", "1g", "pin", "off"));
        for (String option : text.split(" +")) {
            options.put(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        return options;
    }

    public static Point point(String options) {
        return Point.resolve(CATALOG, options(options), note -> {});
    }

    public static Scenario scenario(String options) {
        return Run.configure(point(options));
    }

    public static JsonNode run(String options) {
        return run(options, (scenario, database) -> {});
    }

    /** Runs a point, and shows its scenario and its final state to the inspector. */
    public static JsonNode run(String options, BiConsumer<Scenario, Database> inspector) {
        return run(CATALOG.protocols(), options, inspector);
    }

    /** Runs a point under a protocol of the test's own. */
    public static JsonNode run(Protocol protocol, String options) {
        return run(List.of(protocol), options + " protocol=" + protocol.name(), (scenario, database) -> {});
    }

    private static JsonNode run(List<Protocol> protocols, String options, BiConsumer<Scenario, Database> inspector) {
        Watched workload =
                new Watched(CATALOG.workload(options(options).getOrDefault("workload", "tpcc")), new ArrayList<>());
        return new Run(
                        Point.resolve(new Catalog(protocols, List.of(workload)), options(options), note -> {}),
                        Progress.SILENT)
                .execute(store -> inspector.accept(workload.scenarios.get(0), store))
                .orElseThrow()
                .json();
    }

    /** The checks that failed in a result, with their details. */
    public static List<String> failures(JsonNode result) {
        List<String> failures = new ArrayList<>();
        for (JsonNode check : result.get("verified").get("checks")) {
            if (!check.get("ok").asBoolean()) {
                failures.add(check.toString());
            }
        }
        return result.get("verified").get("ok").isNull() ? List.of("nothing was checked") : failures;
    }

    /** The names of the checks that failed in a result. */
    public static List<String> failedNames(JsonNode result) {
        return result.at("/verified/checks")
                .valueStream()
                .filter(check -> !check.get("ok").asBoolean())
                .map(check -> check.get("name").asText())
                .toList();
    }

    /** The names of the checks that fail on this state. */
    public static List<String> failures(Scenario scenario, Database database) {
        return Stream.concat(scenario.verify(database).stream(), scenario.verifyLedger(database).stream())
                .filter(check -> !check.ok())
                .map(Check::name)
                .toList();
    }

    private record Watched(Workload workload, List<Scenario> scenarios) implements Workload {
        @Override
        public String name() {
            return workload.name();
        }

        @Override
        public List<Option<?>> options() {
            return workload.options();
        }

        @Override
        public Map<String, String> implied(Settings given, Consumer<String> notes) {
            return workload.implied(given, notes);
        }

        @Override
        public Scenario configure(Setup setup) {
            scenarios.add(workload.configure(setup));
            return scenarios.get(scenarios.size() - 1);
        }
    }
}
