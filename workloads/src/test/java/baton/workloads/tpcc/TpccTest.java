package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_DATA;
import static baton.workloads.tpcc.Tables.C_FIRST;
import static baton.workloads.tpcc.Tables.C_ID;
import static baton.workloads.tpcc.Tables.C_LAST;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_NAME;
import static baton.workloads.tpcc.Tables.HISTORY;
import static baton.workloads.tpcc.Tables.H_AMOUNT;
import static baton.workloads.tpcc.Tables.H_C_D_ID;
import static baton.workloads.tpcc.Tables.H_C_ID;
import static baton.workloads.tpcc.Tables.H_DATA;
import static baton.workloads.tpcc.Tables.H_D_ID;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.I_DATA;
import static baton.workloads.tpcc.Tables.I_PRICE;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
import static baton.workloads.tpcc.Tables.OL_DIST_INFO;
import static baton.workloads.tpcc.Tables.OL_I_ID;
import static baton.workloads.tpcc.Tables.OL_QUANTITY;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.O_CARRIER_ID;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.S_DATA;
import static baton.workloads.tpcc.Tables.S_DIST;
import static baton.workloads.tpcc.Tables.WAREHOUSE;
import static baton.workloads.tpcc.Tables.W_NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import baton.api.BadInput;
import baton.api.Client;
import baton.api.Column;
import baton.api.Database;
import baton.api.Delta;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Transaction;
import baton.workloads.Recorder;
import baton.workloads.Runs;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TpccTest {
    /** Delivers faster than orders arrive, so that both ends of a district's queue meet. */
    private static final String DRAINING = "mix=new-order:8,delivery:2,order-status:1 transactions=9000 ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mix=standard warehouses=2 key-order=ascending protocol=wound-wait",
                "tpcc-style=dbx1000 warehouses=2",
                DRAINING + "protocol=tictoc",
                DRAINING + "protocol=mv2pl isolation=snapshot",
                DRAINING + "protocol=rcc-c isolation=repeatable-read",
                DRAINING + "protocol=rcc isolation=read-committed"
            })
    void aContendedRunVerifies(String options) {
        assertThat(Runs.failures(Runs.run("threads=4 transactions=3000 " + options)))
                .isEmpty();
    }

    @Test
    void deliveriesDoNotSlowDownAsWorkersAreAdded() {
        String point =
                "protocol=wound-wait mix=new-order:50,delivery:50 simulate=on warmup=20ms duration=10ms threads=";
        double few = Runs.run(point + 2).get("throughput").asDouble();
        assertThat(Runs.run(point + 32).get("throughput").asDouble()).isGreaterThan(few / 2);
    }

    @Test
    void theLoadedAndInsertedRowsFollowTheSpecification() {
        JsonNode result = Runs.run("threads=1 transactions=4000", (scenario, database) -> {
            assertThat(count(database, ITEM, item -> item.getText(I_DATA).contains("ORIGINAL")))
                    .isEqualTo(10_000);
            assertThat(count(
                            database,
                            STOCK,
                            stock -> Marks.isOriginal(stock, S_DATA)
                                    != stock.getText(S_DATA).contains("ORIGINAL")))
                    .isZero();
            assertThat(count(
                            database,
                            CUSTOMER,
                            customer -> customer.getText(C_CREDIT).equals("BC")))
                    .isEqualTo(3000);
            assertThat(database.find(CUSTOMER, Keys.customer(1, 1, 372)).getText(C_LAST))
                    .isEqualTo("PRICALLYOUGHT");
            assertLookUpsFindTheMiddleCustomer(scenario, database);
            assertPaymentsLeaveTheirText(database);
            assertLinesCopyPriceAndDistrictInfo(database);
        });
        assertThat(result.get("rollbacks").asInt()).isBetween(5, 40);
        assertThat(result.get("verified").get("checks").findValuesAsText("name"))
                .containsAll(IntStream.rangeClosed(1, 12)
                        .mapToObj(n -> "condition-" + n)
                        .toList());
    }

    @Test
    void aSeedFixesTheFinalStateWhateverTheProtocol() {
        assertThat(digest("protocol=silo"))
                .isEqualTo(digest("protocol=wound-wait"))
                .isNotEqualTo(digest("seed=2"));
    }

    @Test
    void newOrderAsksForTheColumnsOfTheSpecification() {
        assertThat(statements("mix=new-order"))
                .matches("read warehouse w_tax; readForUpdate district d_tax d_next_o_id; update district d_next_o_id; "
                        + "read customer c_last c_credit c_discount; insert orders; insert new_order"
                        + "(; find item i_name i_price i_data"
                        + "; readForUpdate stock s_quantity s_dist_\\d\\d s_ytd s_order_cnt s_data"
                        + "; update stock s_quantity s_ytd s_order_cnt; insert order_line){5,15}");
    }

    @Test
    void dbx1000NewOrderTakesTheCustomerFirstAndInsertsNothing() {
        assertThat(statements("mix=new-order tpcc-style=dbx1000"))
                .matches("read warehouse w_tax; read customer c_discount; readForUpdate district d_next_o_id; "
                        + "update district d_next_o_id(; read item i_price"
                        + "; readForUpdate stock s_quantity s_ytd s_order_cnt"
                        + "; update stock s_quantity s_ytd s_order_cnt){5,15}");
    }

    @ParameterizedTest
    @CsvSource({
        "'new-order:1,payment:1', ''",
        "delivery, new_order order_line",
        "stock-level, order_line",
        "standard, new_order order_line customer_order"
    })
    void onlyTablesThatTheMixScansAreOrdered(String mix, String ordered) {
        assertThat(Runs.scenario("mix=" + mix).storage().stream()
                        .filter(Storage::isOrdered)
                        .map(storage -> storage.table().name())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(ordered);
    }

    @ParameterizedTest
    @CsvSource({"true, 1, true, 10", "false, 1, true, 0", "true, 0, true, 0", "true, 1, false, 0"})
    void atReadCommittedDeliveryTakesOnlyACommittedOrderThatIsNextAndThatItDeleted(
            boolean committed, int previousCarrier, boolean deleted, int delivered) {
        Row row = Recorder.fake(
                Row.class,
                (method, arguments) -> method.equals("getLong")
                        ? (Object) 0L
                        : (Object) (arguments[0].equals(O_CARRIER_ID) ? previousCarrier : 7));
        Rows one = Recorder.fake(Rows.class, (method, arguments) -> method.equals("size") ? 1 : row);
        Delta[] delta = new Delta[1];
        delta[0] = Recorder.fake(Delta.class, (method, arguments) -> delta[0]);
        TpccClient client = (TpccClient) Runs.scenario("mix=delivery protocol=rcc isolation=read-committed")
                .client(0, new Rng(1, 0), Runs.NO_TRACE);
        client.next();
        client.execute(Recorder.fake(Transaction.class, (statement, arguments) -> switch (statement) {
            case "scanForUpdate" -> one;
            case "find" -> committed ? row : null;
            case "delete" -> deleted;
            case "update" -> delta[0];
            default -> row;
        }));
        client.committed();
        assertThat(client.ledger.ordersDelivered).isEqualTo(delivered);
    }

    @Test
    void dbx1000StyleRefusesTheOtherTransactions() {
        assertThatExceptionOfType(BadInput.class)
                .isThrownBy(() -> Runs.scenario("tpcc-style=dbx1000 mix=standard"))
                .withMessageContaining("only new-order and payment");
    }

    private static void assertLookUpsFindTheMiddleCustomer(Scenario scenario, Database database) {
        LastNames index = ((TpccClient) scenario.client(0, new Rng(1, 0), Runs.NO_TRACE)).terminal.plan.lastNames();
        Map<String, List<Row>> byName = IntStream.rangeClosed(1, Keys.CUSTOMERS)
                .mapToObj(c -> database.find(CUSTOMER, Keys.customer(1, 7, c)))
                .sorted(Comparator.comparing(customer -> customer.getText(C_FIRST)))
                .collect(Collectors.groupingBy(customer -> customer.getText(C_LAST)));
        for (int name = 0; name < LastNames.COUNT; name++) {
            List<Row> namesakes = byName.get(LastNames.spell(name));
            Row middle = namesakes.get((int) Math.ceil(namesakes.size() / 2.0) - 1);
            assertThat(index.middleCustomer(1, 7, name)).isEqualTo(middle.getInt(C_ID));
        }
    }

    private static void assertPaymentsLeaveTheirText(Database database) {
        String warehouse = database.find(WAREHOUSE, 0).getText(W_NAME);
        for (int payment = 0; payment < 500; payment++) {
            Row history = database.find(HISTORY, Keys.history(0, payment));
            int d = history.getInt(H_D_ID);
            int customerD = history.getInt(H_C_D_ID);
            int c = history.getInt(H_C_ID);
            assertThat(history.getText(H_DATA))
                    .isEqualTo(warehouse + "    "
                            + database.find(DISTRICT, Keys.district(1, d)).getText(D_NAME));
            Row customer = database.find(CUSTOMER, Keys.customer(1, customerD, c));
            String note =
                    c + " " + customerD + " 1 " + d + " 1 " + BigDecimal.valueOf(history.getLong(H_AMOUNT), 2) + " ";
            assertThat(customer.getText(C_DATA).contains(note))
                    .isEqualTo(customer.getText(C_CREDIT).equals("BC"));
        }
    }

    private static void assertLinesCopyPriceAndDistrictInfo(Database database) {
        for (int o = 3001; o < 3100; o++) {
            Row line = database.find(ORDER_LINE, Keys.orderLine(1, 4, o, 5));
            int i = line.getInt(OL_I_ID);
            assertThat(line.getLong(OL_AMOUNT))
                    .isEqualTo(line.getInt(OL_QUANTITY)
                            * database.find(ITEM, Keys.item(i)).getLong(I_PRICE));
            assertThat(line.getText(OL_DIST_INFO))
                    .isEqualTo(database.find(STOCK, Keys.stock(1, i)).getText(S_DIST[3]));
        }
    }

    private static long count(Database database, Table table, Predicate<Row> counted) {
        long[] count = {0};
        database.forEach(table, row -> count[0] += counted.test(row) ? 1 : 0);
        return count[0];
    }

    private static long digest(String options) {
        long[] digest = {0};
        Runs.run("mix=standard threads=1 transactions=300 " + options, (scenario, database) -> {
            for (Table table : List.of(CUSTOMER, HISTORY, ORDERS)) {
                List<Column> columns = table.columns();
                database.forEach(
                        table,
                        row -> columns.forEach(column -> digest[0] +=
                                Rng.mix(row.key() + row.getText(column).hashCode())));
            }
        });
        return digest[0];
    }

    private static String statements(String options) {
        Client client = Runs.scenario(options).client(0, new Rng(1, 0), Runs.NO_TRACE);
        client.next();
        return Recorder.statementsOf(client).stream().map(Object::toString).collect(Collectors.joining("; "));
    }
}
