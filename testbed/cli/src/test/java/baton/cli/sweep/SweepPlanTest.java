package baton.cli.sweep;

import static baton.cli.sweep.Sweeps.runs;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SweepPlanTest {
    private static final String PAIRED = "[paired]\nwarehouses = [1, 2, 4]\nthreads = [16, 32, 64]\n";
    private static final String SERIES = """
            threads = 2
            [[series]]
            protocol = ["bamboo", "tictoc"]
            [[series]]
            protocol = "bamboo"
            read-retire = false
            label = "late"
            """;

    @TempDir
    Path directory;

    @Test
    void listsMultiplyAndRepeatsInterleaveWithSuccessiveSeeds() {
        assertThat(runs(
                        flags("--threads=1,2", "--protocol=rcc,silo", "--repeat=2", "--seed=5"),
                        "protocol threads seed"))
                .containsExactly(
                        "rcc 1 5", "silo 1 5", "rcc 2 5", "silo 2 5", "rcc 1 6", "silo 1 6", "rcc 2 6", "silo 2 6");
    }

    @Test
    void repeatsOfListedSeedsDoNotOverlap() {
        assertThat(runs(flags("--seed=1,2", "--repeat=2"), "seed")).containsExactly("1", "2", "3", "4");
    }

    @Test
    void twoSpellingsOfOnePointRunOnce() {
        assertThat(flags("--protocol=wound-wait,WOUND_WAIT", "--rtt=1ms,1000us").points())
                .isOne();
    }

    @Test
    void aValueThatHoldsCommasStaysWhole() {
        assertThat(runs(flags("--mix=new-order:1,payment:3", "--pin=0,1"), "mix pin"))
                .containsExactly("new-order:1,payment:3 0,1");
        assertThat(runs(flags("--mix=standard;new-order:1,payment:3"), "mix"))
                .containsExactly("standard", "new-order:1,payment:3");
        assertThat(runs(flags("--workload=ycsb", "--operations=read:9,insert:1"), "operations"))
                .containsExactly("read:9,insert:1");
        assertThat(labels(flags("--label=a, b"))).containsExactly("a, b");
    }

    @Test
    void anOptionOfOneProtocolOrWorkloadLeavesTheOthersSingle() {
        assertThat(runs(flags("--protocol=rcc,silo", "--victims=all,youngest"), "protocol victims"))
                .containsExactly("rcc all", "silo -", "rcc youngest");
        assertThat(runs(flags("--workload=tpcc,ycsb", "--theta=0,0.9"), "workload theta"))
                .containsExactly("tpcc -", "ycsb 0", "ycsb 0.9");
    }

    @Test
    void flagsOverrideTheSimulatedTableWhichOverridesTheRest() throws IOException {
        String toml =
                "threads = [1, 2]\nduration = \"1m\"\nrepeat = 2\n[simulated]\nthreads = 8\ntransactions = 9\nrepeat = 1\n";
        String names = "threads duration transactions";
        assertThat(runs(config(toml), names)).containsExactly("1 1m -", "2 1m -", "1 1m -", "2 1m -");
        assertThat(runs(config(toml, "--simulate"), names)).containsExactly("8 - 9");
        assertThat(runs(config("simulate = true\n" + toml, "--duration=1ms", "--threads=3"), names))
                .containsExactly("3 1ms -");
    }

    @Test
    void pairedOptionsMoveInStepAndAFlagPicksAmongThem() throws IOException {
        String names = "warehouses threads";
        assertThat(runs(config(PAIRED), names)).containsExactly("1 16", "2 32", "4 64");
        assertThat(runs(config(PAIRED, "--threads=32,64"), names)).containsExactly("2 32", "4 64");
        assertThat(runs(config(PAIRED, "--threads=3"), names)).containsExactly("1 3", "2 3", "4 3");
        assertThat(runs(config(PAIRED, "--threads=16,32", "--warehouses=1"), names))
                .containsExactly("1 16", "1 32");
    }

    @Test
    void seriesAddUpAndTheProtocolFlagPicksAmongThem() throws IOException {
        String names = "protocol read-retire threads";
        assertThat(runs(config(SERIES), names)).containsExactly("bamboo - 2", "tictoc - 2", "bamboo false 2");
        assertThat(runs(config(SERIES, "--protocol=bamboo,silo"), names))
                .containsExactly("bamboo - 2", "bamboo false 2", "silo - 2");
    }

    @Test
    void aSeriesLosesItsLabelWhenAFlagReplacesItsSetting() throws IOException {
        assertThat(labels(config(SERIES, "--threads=4"))).containsExactly("", "", "late");
        assertThat(labels(config(SERIES, "--read-retire=on"))).containsExactly("", "");
    }

    @Test
    void theFirstListOfNumbersIsTheXAxis() throws IOException {
        SweepPlan plan = config("protocol = [\"rcc\", \"silo\"]\nkey-order = [\"random\", \"ascending\"]\n" + PAIRED);
        assertThat(plan.describe(plan.trials(Shard.WHOLE).get(0)).toString())
                .isEqualTo("{\"name\":\"a\",\"title\":null,\"label\":null,"
                        + "\"axes\":[\"warehouses\",\"threads\",\"key-order\",\"protocol\"],\"repeat\":1}");
    }

    @Test
    void shardsShareTheRunsEvenlyAndSpreadAPointsRepeats() {
        SweepPlan plan = flags("--protocol=rcc,silo,tictoc", "--threads=1,2", "--repeat=3");
        List<PlannedRun> all = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            List<PlannedRun> trials = plan.trials(new Shard(shard, 3));
            assertThat(trials.stream().map(PlannedRun::entry)).hasSize(6).doesNotHaveDuplicates();
            all.addAll(trials);
        }
        assertThat(all).containsExactlyInAnyOrderElementsOf(plan.trials(Shard.WHOLE));
    }

    @Test
    void everyRunWritesToPathsOfItsOwn() throws IOException {
        SweepPlan plan = config("workload = \"ycsb\"\ntheta = [0, 0.9]\nrepeat = 2\nhistory = \"h.jsonl\"\n"
                + "histogram = \"h\"\ndump = \"d\"\nlog = \"d2\"\n");
        List<String> paths = Stream.of("history", "histogram", "dump", "log")
                .flatMap(name -> runs(plan, name).stream())
                .toList();
        assertThat(paths)
                .hasSize(16)
                .doesNotHaveDuplicates()
                .allMatch(path -> Path.of(path).isAbsolute());
        assertThat(Path.of(paths.get(0)).getParent()).isEqualTo(directory.toRealPath());

        Files.createDirectories(Path.of(runs(plan, "log").get(0)));
        assertThat(Path.of(runs(plan, "log").get(0))).doesNotExist();
    }

    @Test
    void aConfigsPathsAreRelativeToIt() throws IOException {
        Path file = Files.writeString(directory.resolve("w"), "workload=core\nrecordcount=77\noperationcount=5\n");
        assertThat(runs(config("workload = \"ycsb\"\nycsb-file = \"w\"\n"), "ycsb-file"))
                .containsExactly(file.toRealPath().toString());
    }

    @Test
    void jobsDivideTheMemory() {
        Request request =
                new Request(Config.NONE, Map.of("simulate", "on", "jobs", "4", "memory", "2g", "workload", "hotspot"));
        assertThat(runs(new SweepPlan(request, true), "memory")).containsExactly("512m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void readsAConfigAsWindowsSavesIt(String charset) throws IOException {
        Path file = directory.resolve("a.toml");
        Files.write(file, "\uFEFFThreads = [1, 2] # é\r\nkey_order = 'ascending'\r\n".getBytes(charset));
        assertThat(runs(Sweeps.plan(ConfigFile.read(file)), "threads key-order"))
                .containsExactly("1 ascending", "2 ascending");
    }

    @Test
    void everyShippedConfigIsValidInBothModesAndSimulatesWithin8GiB() throws IOException {
        List<Path> files;
        try (Stream<Path> listed = Files.list(Path.of(System.getProperty("baton.root"), "configs"))) {
            files = listed.toList();
        }
        assertThat(files).isNotEmpty().allSatisfy(file -> {
            assertThat(Sweeps.plan(ConfigFile.read(file)).points()).isGreaterThan(1);
            SweepPlan simulated = new SweepPlan(new Request(ConfigFile.read(file), Map.of("simulate", "on")), true);
            assertThat(runs(simulated, "memory")).allMatch(memory -> memory.matches("[1-8]g"));
        });
    }

    @Test
    void tuningTriesTheSettingsOfTheShippedConfigAndNoPause() {
        Path file = Path.of(System.getProperty("baton.root"), "configs", "backoff.toml");
        assertThat(Tuning.usualSettings(0))
                .map(setting -> setting.get("backoff") + " " + setting.getOrDefault("backoff-max", "-"))
                .contains("none -")
                .containsAll(runs(Sweeps.plan(ConfigFile.read(file)), "backoff backoff-max"));
    }

    private static SweepPlan flags(String... flags) {
        return Sweeps.plan(Config.NONE, flags);
    }

    private SweepPlan config(String toml, String... flags) throws IOException {
        return Sweeps.plan(ConfigFile.read(Files.writeString(directory.resolve("a.toml"), toml)), flags);
    }

    private static Stream<String> labels(SweepPlan plan) {
        return plan.trials(Shard.WHOLE).stream()
                .map(trial -> trial.entry().identity().label());
    }

    @Test
    void aMachineMakesASweepSimulatedUnlessItStandsInTheSimulatedTable() throws IOException {
        String names = "simulate machine";
        assertThat(runs(Sweeps.plan(Config.NONE, "--machine=flat,epyc-9754"), names))
                .containsExactly("true flat", "true epyc-9754");

        Path machine = Files.writeString(directory.resolve("m.toml"), "cores-per-cluster = 1");
        Path file = Files.writeString(directory.resolve("a.toml"), "machine = 'm.toml'");
        assertThat(runs(Sweeps.plan(ConfigFile.read(file)), names)).containsExactly("true " + machine.toRealPath());

        Files.writeString(file, "[simulated]\nmachine = 'epyc-9754'");
        assertThat(runs(Sweeps.plan(ConfigFile.read(file)), names)).containsExactly("false -");
    }
}
