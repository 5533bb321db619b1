package baton.workloads.ycsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.api.Rng;
import baton.api.Scenario;
import baton.workloads.Recorder;
import baton.workloads.Runs;
import baton.workloads.Samples;
import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongReadTest {
    private static final String YCSB = "workload=ycsb rows=500 accesses=4 ";

    @Test
    void theyAreTheirShareAndReadDistinctKeysUnderAPromise() {
        Scenario scenario = Runs.scenario(YCSB + "long-reads=0.2 long-read-size=40 high-priority=0.1");
        YcsbClient client = client(scenario);
        Samples samples = new Samples();
        for (int i = 0; i < 20_000; i++) {
            int type = client.next();
            samples.add("type", type);
            if (type == 2 && i < 200) {
                assertThat(client.promisesReadOnly()).isTrue();
                assertThat(client.declaredPriority()).isZero();
                assertThat(Recorder.statementsOf(client))
                        .hasSize(40)
                        .allMatch(statement -> statement.kind().equals("read"))
                        .map(Recorder.Statement::key)
                        .doesNotHaveDuplicates();
            }
        }
        assertThat(scenario.transactionTypes()).containsExactly("ycsb", "high-priority", "long-read");
        samples.assertWeights("type", 0, 70, 10, 20);
    }

    @Test
    void theirKeysFollowTheRunsDistribution() {
        YcsbClient client = client(Runs.scenario("workload=ycsb rows=30 theta=0.8 long-reads=1 long-read-size=3"));
        Samples samples = new Samples();
        for (int i = 0; i < 20_000; i++) {
            client.next();
            samples.add("first key", client.inputs.keys[0]);
        }
        samples.assertZipf("first key", 0, 29, 0.8);
    }

    @Test
    void aShareOfZeroAddsNoTypeAndRecordsNoSize() {
        assertThat(Runs.scenario(YCSB + "long-reads=0").transactionTypes()).containsExactly("ycsb");
        assertThat(Runs.point(YCSB).options()).doesNotContainKey("long-read-size");
        assertThat(Runs.point(YCSB + "long-reads=0.1").options()).containsEntry("long-read-size", 1000L);
        assertThat(Runs.point(YCSB + "long-read-size=9").warnings().toString())
                .contains("no effect while --long-reads is 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            long-reads=0.1                                                     | long-read-size is 1000, but rows is 500
            long-reads=0.6 long-read-size=9 high-priority=0.5                  | together they must be 1 or less
            long-reads=0.1 long-read-size=200 distribution=hotspot hot-accesses=1 | long-read-size is 200, but hot-rows
            """)
    void refusesWhatCannotBeDrawn(String options, String message) {
        assertThatThrownBy(() -> Runs.scenario(YCSB + options))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void abortsByTypeShowThatSiloRetriesThemAndCicadaDoesNot() {
        String point =
                YCSB + "long-reads=0.05 long-read-size=100 simulate=on threads=8 transactions=1000 verify=history ";
        JsonNode silo = Runs.run(point + "protocol=silo");
        JsonNode cicada = Runs.run(point + "protocol=cicada");

        assertThat(Runs.failures(silo)).isEmpty();
        assertThat(Runs.failures(cicada)).isEmpty();
        assertThat(silo.at("/by_type/long-read/aborts").asLong())
                .isPositive()
                .isEqualTo(silo.path("aborts").asLong()
                        - silo.at("/by_type/ycsb/aborts").asLong());
        assertThat(cicada.at("/by_type/long-read/aborts").asLong()).isZero();
    }

    private static YcsbClient client(Scenario scenario) {
        return (YcsbClient) scenario.client(0, new Rng(1, 0), Runs.NO_TRACE);
    }
}
