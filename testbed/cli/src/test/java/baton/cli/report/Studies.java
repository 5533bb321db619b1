package baton.cli.report;

import baton.cli.results.Sample;
import java.util.ArrayList;
import java.util.List;

/** Made-up results, each set with something that a report must get right. */
final class Studies {
    static final String TITLE = "</script><img src=x onerror=alert(1)>\u0001";

    private Studies() {}

    /** Silo wants a short back-off and wins on uniform keys; TicToc wants a long one and wins under skew. */
    static List<Sample> grid() {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 32; i++) {
            boolean silo = (i & 1) == 0;
            boolean patient = (i & 2) == 0;
            boolean uniform = (i & 4) == 0;
            int seed = i / 16;
            samples.add(
                    Sample.of(silo ? "silo" : "tictoc", (silo == patient ? 100 : silo == uniform ? 2000 : 1000) + seed)
                            .simulated()
                            .seed(seed)
                            .threads((i & 8) == 0 ? 8 : 64)
                            .option("theta", uniform ? 0 : 0.9)
                            .option("backoff-max", patient ? "1ms" : "10us")
                            .sweep("title", TITLE)
                            .sweep("label", "=1+1"));
        }
        return samples;
    }

    static List<Sample> troubled() {
        return List.of(
                Sample.of("tictoc", 10).threads(1),
                Sample.of("tictoc", 0).threads(2).with("latency_ns: {all: {count: 0}}"),
                Sample.of("tictoc", 30).threads(4).with("ended_early: 'memory'"),
                Sample.of("tictoc", 40).threads(8).with("verified: {ok: false}"),
                Sample.of("tictoc", 50).threads(16).with("verified: {ok: null}"),
                Sample.of("tictoc", 60).threads(32).failed("stalled"),
                Sample.of("tictoc", 70)
                        .threads(64)
                        .with("host: {cpu: 'Test CPU', cores: 2, java: '17', oversubscribed: true}"));
    }

    /** One line of 200 points, of which one failed its checks, and 50 lines of one point. */
    static List<Sample> crowded() {
        List<Sample> samples = new ArrayList<>();
        for (int threads = 1; threads <= 200; threads++) {
            samples.add(Sample.of("silo", threads).threads(threads).with("verified: {ok: " + (threads != 7) + "}"));
        }
        for (int label = 0; label < 50; label++) {
            samples.add(Sample.of("tictoc", 1).sweep("label", "run " + label));
        }
        samples.forEach(sample -> sample.sweep("name", "crowded"));
        return samples;
    }

    /** Both the kind of back-off and its bound vary. The best point's two runs lie far apart, and have warnings. */
    static List<Sample> tuned() {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            boolean best = (i & 3) == 3;
            samples.add(Sample.of("silo", best ? 1000 + 500 * (i / 8) : 100 + i)
                    .seed(i / 8)
                    .threads((i & 4) == 0 ? 1 : 2)
                    .option("backoff", (i & 1) == 0 ? "exponential" : "fixed")
                    .option("backoff-max", (i & 2) == 0 ? "1ms" : "2ms")
                    .option("rtt", "1ms")
                    .with(
                            best
                                    ? "warnings: [{code: 'cold', message: '<img src=x>'}, {code: 'censored', message: ''}]"
                                    : "")
                    .sweep("name", "tuned"));
        }
        return samples;
    }

    /** One point with all that a result can say of it. Its long readers starve. */
    static List<Sample> explained() {
        return List.of(Sample.of("tictoc", 5)
                .simulated()
                .sweep("name", "explained")
                .latencies("all", 1000, 890, 9000, 10)
                .latencies("pay", 1000, 890, 9000, 10)
                .latencies("long-read")
                .with("""
                by_type: {pay: {aborts: 60, rollbacks: 40}, 'long-read': {aborts: 40, oldest_unfinished_ns: 5000000}},
                survey: {write_wait: 0.125, aborted: 0.25, re_updating: 0},
                counters: {retires: 10, 'max-area': 8000},
                conflicts: {inferred: true, unattributed: {aborts: 30, wait_ns: 0, causes: 60},
                            rows: [{table: 'stock', key: 7, aborts: 70, wait_ns: 0},
                                   {table: 'stock', key: 8, label: 'stock of item 8', aborts: 0, wait_ns: 3000}],
                            columns: [{table: 'stock', column: 's_ytd', aborts: 70, wait_ns: 3000}],
                            types: [{victim: 'long-read', cause: 'pay', aborts: 40}]},
                hottest: {sampled_attempts: 10, rows: [{table: 'district', key: 9007199254740993, reads: 5, writes: 5}],
                          columns: [{table: 'district', column: 'd_ytd', reads: 5, writes: 5}]},
                timeline: {spans: [{worker: 0, start_ns: 0, end_ns: 900, kind: 'useful', type: 'pay', for: null},
                                   {worker: 1, start_ns: 0, end_ns: 900, kind: 'wait', type: 'pay', for: 0}]}"""));
    }

    /** Past 2,000 arrivals a second the throughput falls. */
    static List<Sample> loaded() {
        List<Sample> samples = new ArrayList<>();
        for (int rate : List.of(4000, 1000, 2000)) {
            samples.add(Sample.of("silo", rate == 4000 ? 1500 : rate)
                    .option("rate", rate)
                    .with("arrivals: {offered: " + rate + ", backlog: 0, idle: 0.5}")
                    .latencies("all", rate / 2, 100));
        }
        return samples;
    }
}
