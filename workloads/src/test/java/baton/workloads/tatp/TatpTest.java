package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.ACCESS_INFO;
import static baton.workloads.tatp.TatpTables.CALL_FORWARDING;
import static baton.workloads.tatp.TatpTables.END_TIME;
import static baton.workloads.tatp.TatpTables.IS_ACTIVE;
import static baton.workloads.tatp.TatpTables.SF_S_ID;
import static baton.workloads.tatp.TatpTables.SF_TYPE;
import static baton.workloads.tatp.TatpTables.SPECIAL_FACILITY;
import static baton.workloads.tatp.TatpTables.START_TIME;
import static baton.workloads.tatp.TatpTables.SUBSCRIBER;
import static baton.workloads.tatp.TatpTables.SUB_NBR;
import static baton.workloads.tatp.TatpTables.S_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Database;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Rng;
import baton.api.Scenario;
import baton.api.Table;
import baton.workloads.Damaged;
import baton.workloads.Runs;
import baton.workloads.Samples;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TatpTest {
    private final Samples samples = new Samples();

    @Test
    void drawsBenchBasesMixAndUniformInputs() {
        Scenario scenario = Runs.scenario("workload=tatp scale=0.0005");
        TatpClient client = (TatpClient) scenario.client(0, new Rng(1, 0), Runs.NO_TRACE);
        for (int i = 0; i < 50_000; i++) {
            int type = client.next();
            samples.add("type", type);
            samples.add("subscriber", client.subscriber);
            samples.add("row type", client.rowType);
            samples.add("start", client.startTime / 8);
            samples.add("end", client.endTime);
            samples.add("bit", client.bit);
            samples.add("data", client.data);
            samples.add("location", client.location >> 27);
            assertThat(client.promisesReadOnly())
                    .isEqualTo(scenario.transactionTypes().get(type).startsWith("get-"));
        }
        samples.assertWeights("type", 0, 2, 35, 10, 35, 2, 14, 2);
        samples.assertUniform("subscriber", 1, 50);
        samples.assertUniform("row type", 1, 4);
        samples.assertUniform("start", 0, 2);
        samples.assertUniform("end", 1, 24);
        samples.assertUniform("bit", 0, 1);
        samples.assertUniform("data", 0, 255);
        samples.assertUniform("location", 0, 15);
    }

    @Test
    void loadsUniformNumbersOfRowsForEachSubscriber() {
        Runs.run("workload=tatp scale=0.05 threads=1 transactions=1 weights=GetAccessData", (scenario, database) -> {
            for (int id = 1; id <= 5000; id++) {
                samples.add("accesses", rows(database, ACCESS_INFO, TatpTables.typeKey(id, 1), 4));
                samples.add("facilities", rows(database, SPECIAL_FACILITY, TatpTables.typeKey(id, 1), 4));
            }
            database.forEach(SPECIAL_FACILITY, row -> {
                long first = TatpTables.forwardingKey(row.getInt(SF_S_ID), row.getInt(SF_TYPE), 0);
                samples.add("forwardings", rows(database, CALL_FORWARDING, first, 3));
                samples.add("active", row.getInt(IS_ACTIVE));
                samples.add("type", row.getInt(SF_TYPE));
            });
            database.forEach(
                    CALL_FORWARDING, row -> samples.add("hours", row.getInt(END_TIME) - row.getInt(START_TIME)));
            assertThat(database.find(SUBSCRIBER, 4999).getText(SUB_NBR)).isEqualTo("000000000005000");
        });
        samples.assertUniform("accesses", 1, 4);
        samples.assertUniform("facilities", 1, 4);
        samples.assertUniform("type", 1, 4);
        samples.assertUniform("forwardings", 0, 3);
        samples.assertUniform("hours", 1, 8);
        samples.assertPercent("active", 92);
    }

    /** A subscriber has 62.5% of the facilities, and a facility half of its forwardings. */
    @ParameterizedTest
    @CsvSource({"update-subscriber-data, 0.625", "insert-call-forwarding, 0.3125", "delete-call-forwarding, 0.3125"})
    void aWriteSucceedsAsOftenAsItsRowAllows(String type, double share) {
        JsonNode result = Runs.run("workload=tatp scale=0.1 threads=1 transactions=4000 weights=" + type);

        assertThat(Runs.failures(result)).isEmpty();
        assertThat(result.path("commits").asDouble() / 4000).isCloseTo(share, within(0.025));
    }

    @Test
    void withoutConcurrencyControlAForwardingIsInsertedOrDeletedTwice() {
        JsonNode result = Runs.run("workload=tatp scale=0.00002 protocol=none simulate=on threads=8 transactions=1000"
                + " weights=insert-call-forwarding:1,delete-call-forwarding:1");

        assertThat(Runs.failedNames(result)).contains("ledger-forwardings");
    }

    @Test
    void aProtocolThatLosesBlindWritesFailsEachLedger() {
        String options = "workload=tatp scale=0.002 simulate=on threads=2 transactions=3000"
                + " weights=update-location:1,update-subscriber-data:1";

        assertThat(Runs.failedNames(Runs.run(new Forgetful(Integer.MAX_VALUE), options)))
                .isEmpty();
        assertThat(Runs.failedNames(Runs.run(new Forgetful(5), options)))
                .containsExactly("ledger-locations", "ledger-bits", "ledger-facilities");
    }

    @Test
    void eachInvariantNoticesItsDamage() {
        Runs.run("workload=tatp scale=0.0002 threads=1 transactions=1", (scenario, database) -> {
            long[] forwarding = {0};
            database.forEach(CALL_FORWARDING, row -> forwarding[0] = row.key());

            assertThat(Runs.failures(scenario, Damaged.without(database, SPECIAL_FACILITY, forwarding[0] / 3)))
                    .contains("rows", "forwardings");
            assertThat(Runs.failures(scenario, Damaged.with(database, S_ID, 3, id -> id + 1)))
                    .containsExactly("rows", "number-index");
        });
    }

    private static long rows(Database database, Table table, long first, int keys) {
        return LongStream.range(first, first + keys)
                .filter(key -> database.find(table, key) != null)
                .count();
    }

    /** Has no concurrency control, which blind writes do not need, and installs nothing at one commit in so many. */
    private record Forgetful(int period) implements Protocol {
        @Override
        public String name() {
            return "forgetful";
        }

        @Override
        public int rowWords() {
            return 0;
        }

        @Override
        public Executors start(Setup setup) {
            return attempt -> new Forgetting(attempt, period);
        }
    }

    private static final class Forgetting extends Executor<Access> {
        private final int period;
        private int commits;

        Forgetting(Attempt attempt, int period) {
            super(attempt);
            this.period = period;
        }

        @Override
        protected Access newEntry(Access access) {
            return access;
        }

        @Override
        public Outcome read(Access access, long columns) {
            access.fetch(columns);
            return Outcome.OK;
        }

        @Override
        public Outcome write(Access access, long columns) {
            return Outcome.OK;
        }

        @Override
        public Outcome commit() {
            if (++commits % period != 0) {
                for (int i = 0; i < attempt.accessCount(); i++) {
                    entry(i).install();
                }
            }
            return Outcome.OK;
        }

        @Override
        public void abort() {}
    }
}
