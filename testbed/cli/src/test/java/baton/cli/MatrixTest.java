package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every protocol verifies on every workload. A build takes one thread count for each pair, in rotation; {@code
 * -Dbaton.seeds=N} takes them all, with N seeds each.
 */
class MatrixTest {
    private static final int SEEDS = Integer.getInteger("baton.seeds", 0);
    private static final List<String> THREADS =
            List.of("threads=1", "threads=2", "threads=8 turns=off", "threads=128", "threads=128 turns=off");

    /** Their number shares no factor with that of the thread counts, so that each meets all of those. */
    private static final List<String> WORKLOADS = List.of(
            "workload=tpcc mix=standard",
            "workload=hotspot reads=16",
            "workload=ycsb rows=20000",
            "workload=ycsb rows=16",
            "workload=ycsb rows=20000 theta=1.5",
            "workload=ycsb rows=500 long-reads=0.02 long-read-size=100",
            "workload=smallbank scale=0.0001",
            "workload=tatp scale=0.0001",
            "workload=wikipedia scale=0.01");

    static List<String> points() {
        List<String> points = new ArrayList<>();
        int rotation = 0;
        for (Protocol protocol : Catalog.builtIn().protocols()) {
            for (String workload : protocol.name().equals("none") ? List.<String>of() : WORKLOADS) {
                String point = "protocol=" + protocol.name() + " " + workload + " ";
                if (SEEDS == 0) {
                    points.add(point + THREADS.get(rotation++ % THREADS.size()));
                }
                for (int seed = 1; seed <= SEEDS; seed++) {
                    for (String threads : THREADS) {
                        points.add(point + threads + " seed=" + (100 * seed + rotation++ % 100));
                    }
                }
            }
        }
        return points;
    }

    @ParameterizedTest
    @MethodSource("points")
    void finishesEveryTransactionAndVerifies(String point) {
        JsonNode result = run(point + " transactions=2000");

        assertThat(result.at("/verified/ok").asBoolean())
                .as(result.path("verified").toString())
                .isTrue();
        assertThat(result.path("commits").asLong() + result.path("rollbacks").asLong())
                .isEqualTo(2000);
    }

    /** Round trips make the threads overlap, however few CPUs there are. */
    @ParameterizedTest
    @ValueSource(strings = {"workload=tpcc", "workload=ycsb rows=16", "workload=hotspot reads=4"})
    void noConcurrencyControlFailsUnderContention(String workload) {
        JsonNode result = run("protocol=none threads=8 rtt=100us transactions=200 " + workload);

        assertThat(result.at("/verified/ok").asBoolean(true)).isFalse();
    }

    private static JsonNode run(String flags) {
        Map<String, String> options = new HashMap<>(Map.of("memory", "1g"));
        for (String flag : flags.split(" ")) {
            options.put(flag.substring(0, flag.indexOf('=')), flag.substring(flag.indexOf('=') + 1));
        }
        Point point = Point.resolve(Catalog.builtIn(), options, note -> {});
        return new Run(point, Progress.SILENT)
                .execute(store -> {})
                .orElseThrow()
                .json();
    }
}
