package baton.workloads.smallbank;

import static baton.workloads.smallbank.SmallBankTables.ACCOUNTS;
import static baton.workloads.smallbank.SmallBankTables.CHECKING;
import static baton.workloads.smallbank.SmallBankTables.CHECKING_BAL;
import static baton.workloads.smallbank.SmallBankTables.NAME;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS_BAL;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Database;
import baton.api.Rng;
import baton.api.Scenario;
import baton.workloads.Damaged;
import baton.workloads.Recorder;
import baton.workloads.Runs;
import baton.workloads.Samples;
import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallBankTest {
    private static final String TWO = "workload=smallbank scale=0.000002 threads=1 ";
    private static final String CONTENDED = "workload=smallbank scale=0.00002 simulate=on threads=8 transactions=1000 ";

    private final Samples samples = new Samples();

    @Test
    void drawsBenchBasesMixOnUniformDistinctCustomers() {
        Scenario scenario = Runs.scenario("workload=smallbank scale=0.00005");
        SmallBankClient client = (SmallBankClient) scenario.client(0, new Rng(1, 0), Runs.NO_TRACE);
        for (int i = 0; i < 50_000; i++) {
            int type = client.next();
            samples.add("type", type);
            samples.add("customer", client.customer);
            samples.add("distance", Math.floorMod(client.payee - client.customer, 50));
            samples.add("payee", client.payee);
            assertThat(client.promisesReadOnly()).isEqualTo(type == 1);
        }
        assertThat(scenario.transactionTypes())
                .containsExactly(
                        "amalgamate", "balance", "deposit-checking", "send-payment", "transact-savings", "write-check");
        samples.assertWeights("type", 0, 15, 15, 15, 25, 15, 15);
        samples.assertUniform("customer", 0, 49);
        samples.assertUniform("payee", 0, 49);
        samples.assertUniform("distance", 1, 49);
    }

    @Test
    void opensAccountsWithNormalBalancesWithinTwoDeviations() {
        Runs.run("workload=smallbank scale=0.02 threads=1 transactions=1 weights=Balance", (scenario, database) -> {
            database.forEach(SAVINGS, row -> samples.add("quarter", Math.min(row.getLong(SAVINGS_BAL) / 10_000_00, 4)));
            assertThat(database.find(ACCOUNTS, 19_999).getText(NAME)).isEqualTo("0".repeat(59) + "19999");
            assertThat(database.find(ACCOUNTS, 20_000)).isNull();
        });
        samples.assertWeights("quarter", 1, 13.59, 34.13, 34.13, 13.59);
    }

    @ParameterizedTest
    @CsvSource({"deposit-checking, 0, 130", "transact-savings, -2020, 0", "write-check, 0, -500", "send-payment, 0, 0"})
    void aTransactionMovesItsAmount(String type, long savings, long checking) {
        long[] before = totals("balance");
        assertThat(totals(type)).containsExactly(before[0] + savings, before[1] + checking);
    }

    @Test
    void amalgamateMovesAllOfOneCustomersMoneyIntoTheOthersChecking() {
        long[] before = totals("balance");
        long[] after = totals("amalgamate");

        assertThat(after[0]).isBetween(10_000_00L, before[0] - 10_000_00);
        assertThat(after[0] + after[1]).isEqualTo(before[0] + before[1]);
    }

    /** The recorder's rows hold zeros. */
    @Test
    void anOverdraftCostsADollarMore() {
        SmallBankClient client =
                (SmallBankClient) Runs.scenario(TWO + "weights=write-check").client(0, new Rng(1, 0), Runs.NO_TRACE);
        client.next();

        assertThat(Recorder.statementsOf(client))
                .map(Object::toString)
                .containsExactly(
                        "read accounts custid name",
                        "read savings bal",
                        "readForUpdate checking bal",
                        "update checking bal");
        client.committed();
        assertThat(client.checkingAdded.total()).isEqualTo(-6_00);
    }

    @Test
    void aWithdrawalFromAnEmptyAccountRollsBack() {
        JsonNode result = Runs.run(CONTENDED + "weights=amalgamate:1,transact-savings:1,send-payment:1");

        assertThat(Runs.failures(result)).isEmpty();
        assertThat(result.at("/by_type/transact-savings/rollbacks").asLong()).isPositive();
        assertThat(result.at("/by_type/send-payment/rollbacks").asLong()).isPositive();
        assertThat(result.at("/by_type/amalgamate/rollbacks").asLong()).isZero();
    }

    @Test
    void withoutConcurrencyControlMoneyIsLost() {
        assertThat(Runs.failedNames(Runs.run(CONTENDED + "protocol=none")))
                .contains("ledger-savings", "ledger-checking");
        assertThat(Runs.failedNames(Runs.run(CONTENDED + "protocol=none weights=amalgamate")))
                .contains("money");
    }

    @Test
    void theLedgerNoticesMoneyInTheWrongAccount() {
        Runs.run(TWO + "transactions=1", (scenario, database) -> {
            Database debited = Damaged.with(database, CHECKING_BAL, 0, cents -> cents - 1);
            assertThat(Runs.failures(scenario, Damaged.with(debited, CHECKING_BAL, 1, cents -> cents + 1)))
                    .containsExactly("ledger-checking");
        });
    }

    @Test
    void eachInvariantNoticesItsDamage() {
        Runs.run(TWO + "transactions=1", (scenario, database) -> {
            assertThat(Runs.failures(scenario, Damaged.without(database, ACCOUNTS, 1)))
                    .containsExactly("rows", "name-index");
            assertThat(Runs.failures(scenario, Damaged.with(database, SAVINGS_BAL, 0, cents -> -1)))
                    .containsExactly("savings", "ledger-savings");
        });
    }

    private static long[] totals(String type) {
        long[] totals = new long[2];
        Runs.run(TWO + "transactions=1 weights=" + type, (scenario, database) -> {
            database.forEach(SAVINGS, row -> totals[0] += row.getLong(SAVINGS_BAL));
            database.forEach(CHECKING, row -> totals[1] += row.getLong(CHECKING_BAL));
        });
        return totals;
    }
}
