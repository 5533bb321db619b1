package baton.cli.simulated;

import static baton.cli.simulated.SimulatedRunTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Core;
import baton.api.Option;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.engine.point.Catalog;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result's {@code conflicts} and {@code survey}, where the answer is known. */
class ConflictsTest {
    private static final Catalog BUILT_IN = Catalog.builtIn();
    private static final Catalog BANK = new Catalog(BUILT_IN.protocols(), List.of(new Bank()));
    private static final String BUSY = "--threads=8 --transactions=400 --backoff-max=2us ";

    static Stream<String> protocols() {
        return Stream.concat(
                SimulatedRunTest.protocols().filter(name -> !name.equals("none")),
                Stream.of("silo --granularity=column", "rcc --isolation=repeatable-read"));
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void everyConflictIsOnTheOneRowAndColumnThatIsSharedAndWritten(String protocol) {
        JsonNode result = run(BANK, BUSY + "--workload=bank --rtt=1us --protocol=" + protocol, Progress.SILENT);
        JsonNode conflicts = result.path("conflicts");
        assertThat(conflicts.path("rows").findValuesAsText("table")).containsExactly("branch");
        assertThat(conflicts.at("/rows/0/key").asLong()).isEqualTo(Bank.BRANCH_KEY);
        assertThat(conflicts.at("/rows/0/aborts").asLong())
                .isEqualTo(result.path("aborts").asLong());
        double workerNanos = 1e9
                * result.path("seconds").asDouble()
                * result.path("running").asDouble()
                / (1 - result.at("/time/backoff").asDouble());
        double waiting = result.at("/time/wait").asDouble()
                + result.at("/time/commit_wait").asDouble();
        assertThat(conflicts.at("/rows/0/wait_ns").asDouble() / workerNanos)
                .as("the rest is for latches")
                .isBetween(waiting - 0.02, waiting + 1e-6);
        assertThat(conflicts.path("columns").findValuesAsText("column")).containsExactly("balance");
        // Under wait-die a reader also dies behind an older reader that waits.
        String readers = protocol.equals("wait-die") ? "audit>audit" : "";
        assertThat(pairs(conflicts)).isSubsetOf("deposit>deposit", "deposit>audit", "audit>deposit", readers);
        assertThat(conflicts.at("/unattributed/causes").asLong()).isZero();
        assertThat(conflicts.path("inferred").asBoolean()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"silo,false", "tictoc,false", "no-wait,true", "wound-wait,true", "cicada,true"})
    void aReaderAbortsAWriterOnlyWhereReadsAreVisible(String protocol, boolean visible) {
        JsonNode result = run(BANK, BUSY + "--workload=bank --rtt=1us --protocol=" + protocol, Progress.SILENT);
        assertThat(pairs(result.path("conflicts")).contains("audit>deposit")).isEqualTo(visible);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    @ValueSource(strings = {"mv2pl --isolation=snapshot", "rcc --isolation=snapshot"})
    void hotspotsHotRowIsItsOnlyConflict(String protocol) {
        JsonNode result = run(BUSY + "--workload=hotspot --reads=4 --protocol=" + protocol);
        assertThat(result.at("/conflicts/rows").findValuesAsText("key")).containsExactly("0");
        assertThat(result.at("/conflicts/unattributed/aborts").asLong()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wound-wait", "silo", "rcc"})
    void tpccConflictsOnItsWarehouseAndDistrictsAndNeverOnItems(String protocol) {
        JsonNode conflicts = run(BUSY + "--tpcc-style=dbx1000 --verify=off --protocol=" + protocol)
                .path("conflicts");
        assertThat(conflicts.at("/rows/0/label").asText()).isEqualTo("warehouse 1");
        assertThat(conflicts.at("/columns/0/column").asText()).isEqualTo("w_ytd");
        assertThat(conflicts.path("rows").findValuesAsText("table"))
                .contains("district")
                .doesNotContain("item");
    }

    @Test
    void theWorstRowsSurviveAmongMoreThanAreKept() {
        JsonNode result = run("--workload=ycsb --rows=20000 --fields=1 --theta=0.7 --accesses=64 --protocol=no-wait"
                + " --threads=4 --backoff=none --warmup=0 --duration=8ms");
        assertThat(result.at("/conflicts/rows/0/key").asLong()).isZero();
        assertThat(result.at("/conflicts/rows").findValues("lost_ns"))
                .hasSize(20)
                .isSortedAccordingTo((one, other) -> Long.compare(other.asLong(), one.asLong()));
    }

    @ParameterizedTest
    @CsvSource({"silo,0.9", "no-wait,0.9", "wound-wait,0", "rcc-w,0"})
    void aProtocolThatNamesNothingGetsNoInnocentRowBlamed(String name, double leastAttributed) {
        Catalog catalog = new Catalog(List.of(new Silent(BUILT_IN.protocol(name))), BANK.workloads());
        JsonNode result = run(catalog, BUSY + "--workload=bank --rtt=1us --protocol=" + name, Progress.SILENT);
        JsonNode conflicts = result.path("conflicts");
        long aborts = result.path("aborts").asLong();
        assertThat(conflicts.path("inferred").asBoolean()).isTrue();
        assertThat(conflicts.path("columns").findValuesAsText("column")).containsExactly("balance");
        assertThat(conflicts.path("rows").findValuesAsText("table")).containsExactly("branch");
        assertThat(conflicts.at("/rows/0/aborts").asDouble()).isGreaterThanOrEqualTo(leastAttributed * (double) aborts);
        assertThat(conflicts.at("/rows/0/aborts").asLong()
                        + conflicts.at("/unattributed/aborts").asLong())
                .isPositive()
                .isEqualTo(aborts);
    }

    @Test
    void anAbortThatNoRowExplainsIsUnattributed() {
        Outcome whim = Outcome.abort("whim");
        Protocol moody = new SimulatedRunTest.Broken(core -> core.random(2) == 0 ? whim : Outcome.OK);
        JsonNode result = run(
                new Catalog(List.of(moody), BANK.workloads()),
                BUSY + "--workload=bank --protocol=broken",
                Progress.SILENT);
        assertThat(result.at("/conflicts/rows")).isEmpty();
        assertThat(result.at("/conflicts/unattributed/aborts").asLong())
                .isPositive()
                .isEqualTo(result.path("aborts").asLong());
        // A fifth roll back, and half of the others abort at least once.
        assertThat(result.at("/survey/aborted").asDouble()).isCloseTo(0.6, within(0.06));
    }

    @Test
    void theSurveyCountsTransactions() {
        JsonNode survey = run(BANK, "--workload=bank --threads=1 --transactions=100", Progress.SILENT)
                .path("survey");
        assertThat(survey.path("write_wait").asDouble()).isZero();
        assertThat(survey.path("aborted").asDouble()).isEqualTo(0.2);
        assertThat(survey.path("re_updating").asDouble()).isEqualTo(0.4);
        assertThat(survey.path("rewriting").asDouble()).isEqualTo(0.2);
    }

    /** One of eight holds the hot row, and one more is on its way to it for one of its seven round trips. */
    @Test
    void writeWaitIsTheTimeThatWritersSpendBehindWriters() {
        JsonNode hot = run(BUSY + "--workload=hotspot --reads=4 --distance=0 --rtt=100us --protocol=mv2pl");
        assertThat(hot.at("/survey/write_wait").asDouble()).isCloseTo(1 - 7.0 / (8 * 6), within(0.02));
        JsonNode mixed = run(BANK, BUSY + "--workload=bank --rtt=1us --protocol=mv2pl", Progress.SILENT);
        assertThat(mixed.at("/survey/write_wait").asDouble())
                .as("waits of readers, and for readers, are left out")
                .isBetween(0.01, mixed.at("/time/wait").asDouble() * 0.7);
    }

    @Test
    void theLargestLogAreaIsOneTransactionsWhateverTheirNumber() {
        JsonNode result = run("--workload=ycsb --rows=1000 --accesses=3 --read-ratio=0 --protocol=rcc " + BUSY);
        assertThat(result.at("/counters/max-log-area-bytes").asDouble()).isCloseTo(3 * 1000, withinPercentage(1));
    }

    private static List<String> pairs(JsonNode conflicts) {
        return conflicts
                .path("types")
                .valueStream()
                .map(pair ->
                        pair.path("cause").asText() + ">" + pair.path("victim").asText())
                .toList();
    }

    /** A protocol as it would have been written for 1.0.0, which had no way to name a conflict. */
    private record Silent(Protocol protocol) implements Protocol {
        @Override
        public String name() {
            return protocol.name();
        }

        @Override
        public List<Option<?>> options() {
            return protocol.options();
        }

        @Override
        public int rowWords() {
            return protocol.rowWords();
        }

        @Override
        public Executors start(Setup setup) {
            Executors executors = protocol.start(setup);
            return attempt -> executors.create(new ReleasedAttempt(attempt));
        }
    }

    private record ReleasedAttempt(Attempt attempt) implements Attempt {
        @Override
        public Core core() {
            return attempt.core();
        }

        @Override
        public long age() {
            return attempt.age();
        }

        @Override
        public int aborts() {
            return attempt.aborts();
        }

        @Override
        public long startedAt() {
            return attempt.startedAt();
        }

        @Override
        public int expectedAccesses() {
            return attempt.expectedAccesses();
        }

        @Override
        public int accessCount() {
            return attempt.accessCount();
        }

        @Override
        public Access access(int index) {
            return attempt.access(index);
        }
    }
}
