package baton.workloads.ycsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import baton.api.BadInput;
import baton.api.Client;
import baton.api.Column;
import baton.api.Rng;
import baton.api.Table;
import baton.api.Trace;
import baton.workloads.Damaged;
import baton.workloads.Invariant;
import baton.workloads.Recorder;
import baton.workloads.Recorder.Statement;
import baton.workloads.Runs;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YcsbTest {
    private static final String SMALL = "workload=ycsb rows=100 threads=4 transactions=2000 ";
    private static final String EVERYTHING =
            "operations=read:1,write:1,read-modify-write:1,insert:1,scan:1 max-scan-length=9 accesses=4";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rows=16 theta=1.5",
                "protocol=wound-wait key-order=ascending read-fields=one",
                "fields=200 field-size=9",
                "fields=130 field-size=17 operations=update:1,insert:1",
                "fields=1 field-size=8",
                "field-size=5000 write-fields=all operations=update:1,read:1 accesses=2",
                "distribution=latest " + EVERYTHING,
                "distribution=scrambled expected-inserts=1000000000000 transactions=200 " + EVERYTHING,
                "protocol=mv2pl isolation=read-committed insert-order=ordered read-fields=one " + EVERYTHING
            })
    void aContendedRunVerifies(String options) {
        assertThat(Runs.failures(Runs.run(SMALL + options))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "read-ratio=1 | read usertable field0 field1",
                "read-ratio=1 read-fields=one | read usertable (field.)",
                "read-ratio=0 | readForUpdate usertable (field.), update usertable \\1",
                "operations=update | update usertable field.",
                "operations=update write-fields=all | update usertable field0 field1",
                "operations=update verify=history | readForUpdate usertable (field.), update usertable \\1",
                "operations=read-modify-write | readForUpdate usertable field0 field1, update usertable field.",
                "operations=insert | insert usertable",
                "operations=scan | scan usertable field0 field1"
            })
    void anOperationTouchesOnlyItsFields(String options, String statements) {
        Client client = client("fields=2 accesses=1 " + options, Runs.NO_TRACE);
        client.next();
        assertThat(Recorder.statementsOf(client).toString()).matches("\\[" + statements + "]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"silo", "tictoc"})
    void blindUpdatesNeverAbortUnderAnOptimisticProtocol(String protocol) {
        JsonNode result =
                Runs.run("workload=ycsb rows=1000 operations=update:1 threads=8 simulate=on transactions=2000 protocol="
                        + protocol);
        assertThat(result.get("aborts").asLong()).isZero();
        assertThat(Runs.failures(result)).isEmpty();
    }

    @Test
    void theWorkersImagesStayWithinTheMemoryLimit() {
        JsonNode result = Runs.run(
                "workload=ycsb simulate=on threads=16 rows=8 accesses=8 fields=1 field-size=1000000 memory=48m");
        assertThat(result.get("ended_early").asText()).isEqualTo("memory");
        assertThat(result.get("store_bytes").asLong()).isLessThanOrEqualTo(48 << 20);
        assertThat(Runs.failures(result)).isEmpty();
    }

    @Test
    void keysAreDistinctAndAscendIfAskedAndReadsGetTheirShare() {
        Client client = client("key-order=ascending read-ratio=0.8", Runs.NO_TRACE);
        long reads = 0;
        for (int i = 0; i < 500; i++) {
            client.next();
            List<Statement> accesses = Recorder.statementsOf(client).stream()
                    .filter(statement -> !statement.kind().equals("update"))
                    .toList();
            assertThat(accesses.stream().map(Statement::key).distinct().toList())
                    .hasSize(16)
                    .isSorted();
            reads += accesses.stream()
                    .filter(access -> access.kind().equals("read"))
                    .count();
        }
        assertThat(reads / 8000.0).isCloseTo(0.8, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fields=10", "fields=100 read-fields=one " + EVERYTHING, "write-fields=all " + EVERYTHING})
    void eachTracedWriteFollowsAReadAndIsUniqueEvenAcrossRetries(String options) {
        Set<Long> read = new HashSet<>();
        List<Long> written = new ArrayList<>();
        Client client = client("verify=history " + options, new Trace() {
            @Override
            public boolean isOn() {
                return true;
            }

            @Override
            public void read(long register, long value) {
                read.add(register);
            }

            @Override
            public void write(long register, long value) {
                assertThat(read.contains(register)).isTrue();
                written.add(value);
            }
        });
        for (int attempt = 0; attempt < 60; attempt++) {
            if (attempt % 3 == 0) {
                client.next();
            }
            read.clear();
            Recorder.statementsOf(client);
        }
        assertThat(written).isNotEmpty().doesNotHaveDuplicates().doesNotContain(0L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "protocol=silo",
                "protocol=tictoc insert-order=ordered",
                "protocol=rcc-c insert-order=ordered",
                "protocol=bamboo",
                "protocol=mv2pl isolation=snapshot"
            })
    void aContendedRunWithDeletesHasAValidHistory(String options) {
        JsonNode result = Runs.run(SMALL + "simulate=on transactions=500 verify=history distribution=latest theta=0.5 "
                + EVERYTHING.replace("scan:1", "scan:1,update:1,delete:1") + " " + options);

        assertThat(Runs.failures(result)).isEmpty();
        assertThat(result.at("/verified/checks").findValuesAsText("name")).contains("history", "ledger-deletes");
    }

    @Test
    void aDeleteRemovesItsRowOnceAndALostRowFailsTheLedger() {
        String deletes = SMALL + "accesses=1 operations=delete distribution=sequential transactions=";
        Runs.run(deletes + 30, (scenario, database) -> {
            Table table = scenario.storage().get(0).table();
            assertThat(database.find(table, 29)).isNull();
            assertThat(Runs.failures(scenario, database)).isEmpty();
            assertThat(Runs.failures(scenario, Damaged.without(database, table, 30)))
                    .containsExactly("ledger-deletes");
        });
        assertThat(Runs.failures(Runs.run(deletes + 250))).isEmpty();
    }

    @Test
    void eachKindOfDamageFailsItsCheck() {
        Runs.run(SMALL + "rows=100000 fields=2 theta=2 operations=write:1,insert:1", (scenario, database) -> {
            Table table = scenario.storage().get(0).table();
            Column field = table.columns().get(1);
            assertThat(Runs.failures(scenario, database)).isEmpty();
            assertThat(scenario.registers().orElseThrow().value(database, 1))
                    .isEqualTo(database.find(table, 0).getLong(field))
                    .isNotZero();
            assertThat(Runs.failures(scenario, Damaged.with(database, field, 99_999, value -> 7)))
                    .containsExactly("whole-fields", "ledger-sum");
            assertThat(Runs.failures(scenario, Damaged.with(database, field, 0, value -> 0)))
                    .contains("ledger-latest-writes");
            assertThat(Runs.failures(scenario, Damaged.without(database, table, 100_001)))
                    .contains("ledger-inserts");
        });
        Runs.run(
                SMALL + "read-ratio=1",
                (scenario, database) -> assertThat(Runs.failures(
                                scenario,
                                Damaged.without(
                                        database, scenario.storage().get(0).table(), 5)))
                        .containsExactly("rows"));
    }

    @Test
    void aStoredValueOfAnAbortedAttemptIsCaught() {
        YcsbLedger ledger = new YcsbLedger(3);
        ledger.beginAttempt();
        long aborted = ledger.write(5, 0);
        Invariant invariant = new Invariant("latest", "no aborted value");
        ledger.checkLatestWrites(register -> aborted, register -> false, invariant);
        assertThat(invariant.check().detail()).contains("never committed");
    }

    @Test
    void aNewRecordCanBeChosenOnlyOnceAllBeforeItHaveCommitted() {
        InsertSequence sequence = new InsertSequence(100, 2);
        assertThat(sequence.claim(0, 2)).isEqualTo(100);
        assertThat(sequence.claim(1, 1)).isEqualTo(102);
        sequence.committed(1);
        assertThat(sequence.existing()).isEqualTo(100);
        sequence.committed(0);
        assertThat(sequence.existing()).isEqualTo(103);
    }

    @Test
    void hashedKeysAreDistinctAndSpreadOverTheKeySpace() {
        UserTable layout = new UserTable(1, 8, true, 1);
        assertThat(LongStream.range(0, 100_000).map(layout::keyOf).distinct().count())
                .isEqualTo(100_000);
        assertThat(LongStream.range(0, 1000)
                        .map(record -> layout.keyOf(record) >> (UserTable.KEY_BITS - 4))
                        .distinct())
                .hasSize(16);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rows=15 | accesses is 16, but rows is 15",
                "theta=-1 | theta is -1; it must be 0 or more",
                "field-size=7 | field-size is 7",
                "fields=1000 field-size=1000000 | under 16 MiB",
                "operations=read read-ratio=0.5 | give only one",
                "distribution=uniform theta=0.5 | theta does not apply",
                "distribution=hotspot hot-rows=0 | no hot row",
                "distribution=hotspot rows=20 hot-accesses=1 | reach only 4 rows",
                "operations=scan min-scan-length=5 max-scan-length=4 | min-scan-length is 5",
                "operations=scan accesses=1000 | could scan 1000000 rows"
            })
    void optionsThatCannotHoldAreRefused(String options, String message) {
        assertThatExceptionOfType(BadInput.class)
                .isThrownBy(() -> Runs.scenario("workload=ycsb " + options))
                .withMessageContaining(message);
    }

    private static Client client(String options, Trace trace) {
        return Runs.scenario("workload=ycsb " + options).client(0, new Rng(1, 0), trace);
    }
}
