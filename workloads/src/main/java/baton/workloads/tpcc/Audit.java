package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.CUSTOMER_ORDER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_DELIVERY_CNT;
import static baton.workloads.tpcc.Tables.C_D_ID;
import static baton.workloads.tpcc.Tables.C_ID;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_W_ID;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_ID;
import static baton.workloads.tpcc.Tables.D_NEXT_O_ID;
import static baton.workloads.tpcc.Tables.D_W_ID;
import static baton.workloads.tpcc.Tables.D_YTD;
import static baton.workloads.tpcc.Tables.HISTORY;
import static baton.workloads.tpcc.Tables.H_AMOUNT;
import static baton.workloads.tpcc.Tables.H_C_D_ID;
import static baton.workloads.tpcc.Tables.H_C_ID;
import static baton.workloads.tpcc.Tables.H_C_W_ID;
import static baton.workloads.tpcc.Tables.H_D_ID;
import static baton.workloads.tpcc.Tables.H_W_ID;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.I_ID;
import static baton.workloads.tpcc.Tables.NEW_ORDER;
import static baton.workloads.tpcc.Tables.NO_D_ID;
import static baton.workloads.tpcc.Tables.NO_O_ID;
import static baton.workloads.tpcc.Tables.NO_W_ID;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
import static baton.workloads.tpcc.Tables.OL_DELIVERY_D;
import static baton.workloads.tpcc.Tables.OL_D_ID;
import static baton.workloads.tpcc.Tables.OL_I_ID;
import static baton.workloads.tpcc.Tables.OL_NUMBER;
import static baton.workloads.tpcc.Tables.OL_O_ID;
import static baton.workloads.tpcc.Tables.OL_QUANTITY;
import static baton.workloads.tpcc.Tables.OL_SUPPLY_W_ID;
import static baton.workloads.tpcc.Tables.OL_W_ID;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.O_CARRIER_ID;
import static baton.workloads.tpcc.Tables.O_C_ID;
import static baton.workloads.tpcc.Tables.O_D_ID;
import static baton.workloads.tpcc.Tables.O_ID;
import static baton.workloads.tpcc.Tables.O_OL_CNT;
import static baton.workloads.tpcc.Tables.O_W_ID;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.S_I_ID;
import static baton.workloads.tpcc.Tables.S_ORDER_CNT;
import static baton.workloads.tpcc.Tables.S_QUANTITY;
import static baton.workloads.tpcc.Tables.S_REMOTE_CNT;
import static baton.workloads.tpcc.Tables.S_W_ID;
import static baton.workloads.tpcc.Tables.S_YTD;
import static baton.workloads.tpcc.Tables.WAREHOUSE;
import static baton.workloads.tpcc.Tables.W_ID;
import static baton.workloads.tpcc.Tables.W_YTD;

import baton.api.Check;
import baton.api.Database;
import baton.api.Names;
import baton.api.Row;
import baton.api.Table;
import baton.workloads.Invariant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Checks every {@link Rule} in one pass a table. The tables that grow come first and are summed up by district,
 * customer and stock row; the rows of the others are then compared with those sums.
 */
final class Audit {
    /** What the database says has happened since it was loaded. */
    final TpccLedger totals = new TpccLedger();

    private final TpccPlan plan;
    private final Database database;
    private final Map<Rule, Invariant> invariants = new EnumMap<>(Rule.class);
    private final WarehouseSums[] sums;

    Audit(TpccPlan plan, Database database) {
        this.plan = plan;
        this.database = database;
        for (Rule rule : Rule.values()) {
            invariants.put(rule, new Invariant(Names.of(rule), rule.text));
        }
        sums = new WarehouseSums[plan.warehouses()];
        Arrays.setAll(sums, w -> new WarehouseSums());

        database.forEach(ORDERS, this::order);
        database.forEach(NEW_ORDER, this::newOrder);
        database.forEach(ORDER_LINE, this::orderLine);
        database.forEach(HISTORY, this::history);
        if (plan.indexesOrders()) {
            CUSTOMER_ORDER.forEach(database, this::indexEntry);
        }
        long warehouses = plan.warehouses();
        visit(ITEM, Keys.ITEMS, item -> isPlaced(ITEM, item, item.key() == Keys.item(item.getInt(I_ID))));
        visit(STOCK, warehouses * Keys.ITEMS, this::stock);
        visit(CUSTOMER, warehouses * Keys.DISTRICTS * Keys.CUSTOMERS, this::customer);
        visit(DISTRICT, warehouses * Keys.DISTRICTS, this::district);
        visit(WAREHOUSE, warehouses, this::warehouse);
    }

    List<Check> checks() {
        return invariants.entrySet().stream()
                .filter(entry -> entry.getKey().appliesTo(plan))
                .map(entry -> entry.getValue().check())
                .toList();
    }

    private void order(Row row) {
        int w = row.getInt(O_W_ID);
        int d = row.getInt(O_D_ID);
        int o = row.getInt(O_ID);
        int c = row.getInt(O_C_ID);
        if (isPlaced(ORDERS, row, isCustomer(w, d, c) && o > 0 && row.key() == Keys.order(w, d, o))) {
            book(w, d).addOrder(o, c, row.getInt(O_CARRIER_ID) != 0, row.getInt(O_OL_CNT));
        }
    }

    private void newOrder(Row row) {
        int w = row.getInt(NO_W_ID);
        int d = row.getInt(NO_D_ID);
        int o = row.getInt(NO_O_ID);
        if (isPlaced(NEW_ORDER, row, isDistrict(w, d) && o > 0 && row.key() == Keys.order(w, d, o))) {
            book(w, d).addNewOrder(o);
        }
    }

    private void orderLine(Row row) {
        int w = row.getInt(OL_W_ID);
        int d = row.getInt(OL_D_ID);
        int o = row.getInt(OL_O_ID);
        int i = row.getInt(OL_I_ID);
        int supplier = row.getInt(OL_SUPPLY_W_ID);
        boolean inRange = isDistrict(w, d) && o > 0 && isStock(supplier, i);
        if (!isPlaced(ORDER_LINE, row, inRange && row.key() == Keys.orderLine(w, d, o, row.getInt(OL_NUMBER)))) {
            return;
        }
        OrderBook book = book(w, d);
        boolean delivered = row.getLong(OL_DELIVERY_D) != 0;
        book.addLine(o, delivered);
        if (delivered && book.customers[o] != 0) {
            sums[w - 1].customerDelivered[customerIndex(d, book.customers[o])] += row.getLong(OL_AMOUNT);
        }
        if (o > Keys.CUSTOMERS) {
            WarehouseSums supply = sums[supplier - 1];
            supply.stockTaken[i - 1] += row.getInt(OL_QUANTITY);
            supply.stockOrders[i - 1]++;
            if (supplier != w) {
                supply.stockRemoteOrders[i - 1]++;
            }
        }
    }

    private void history(Row row) {
        int w = row.getInt(H_W_ID);
        int d = row.getInt(H_D_ID);
        int customerW = row.getInt(H_C_W_ID);
        int customerD = row.getInt(H_C_D_ID);
        int c = row.getInt(H_C_ID);
        if (isPlaced(HISTORY, row, isDistrict(w, d) && isCustomer(customerW, customerD, c))) {
            sums[w - 1].districtPaid[d - 1] += row.getLong(H_AMOUNT);
            sums[customerW - 1].customerPaid[customerIndex(customerD, c)] += row.getLong(H_AMOUNT);
            sums[customerW - 1].customerPayments[customerIndex(customerD, c)]++;
        }
    }

    private void indexEntry(Row row) {
        long customer = CUSTOMER_ORDER.value(row);
        long district = customer / Keys.CUSTOMERS;
        int w = (int) (district / Keys.DISTRICTS) + 1;
        int d = (int) (district % Keys.DISTRICTS) + 1;
        int o = (int) CUSTOMER_ORDER.id(row);
        if (!isDistrict(w, d) || !book(w, d).addIndexEntry(o, (int) (customer % Keys.CUSTOMERS) + 1)) {
            violated(Rule.ORDER_INDEX, "%s has no order %d", Keys.describeCustomer(customer), o);
        }
    }

    private void stock(Row row) {
        int w = row.getInt(S_W_ID);
        int i = row.getInt(S_I_ID);
        if (!isPlaced(STOCK, row, isStock(w, i) && row.key() == Keys.stock(w, i))) {
            return;
        }
        WarehouseSums sum = sums[w - 1];
        long taken = row.getLong(S_YTD);
        totals.stockTaken += taken;
        totals.linesOrdered += row.getInt(S_ORDER_CNT);
        compare(Rule.STOCK_COUNTS, STOCK, row, taken, sum.stockTaken[i - 1]);
        compare(Rule.STOCK_COUNTS, STOCK, row, row.getInt(S_ORDER_CNT), sum.stockOrders[i - 1]);
        compare(Rule.STOCK_COUNTS, STOCK, row, row.getInt(S_REMOTE_CNT), sum.stockRemoteOrders[i - 1]);
        // Restocking adds 91, so an ordered item's quantity is the one value in a range of 91 that fits what was taken.
        int lowest = plan.dbx1000() && taken > 0 ? 11 : 10;
        int quantity = lowest + Math.floorMod(Population.stockQuantity(plan.seed(), row.key()) - taken - lowest, 91);
        compare(Rule.STOCK_QUANTITY, STOCK, row, row.getInt(S_QUANTITY), quantity);
    }

    private void customer(Row row) {
        int w = row.getInt(C_W_ID);
        int d = row.getInt(C_D_ID);
        int c = row.getInt(C_ID);
        if (!isPlaced(CUSTOMER, row, isCustomer(w, d, c) && row.key() == Keys.customer(w, d, c))) {
            return;
        }
        WarehouseSums sum = sums[w - 1];
        long balance = row.getLong(C_BALANCE);
        long delivered = sum.customerDelivered[customerIndex(d, c)];
        sum.districtDeliveries[d - 1] += row.getInt(C_DELIVERY_CNT);
        totals.ordersDelivered += row.getInt(C_DELIVERY_CNT);
        totals.payments += row.getInt(C_PAYMENT_CNT) - 1;
        compare(Rule.CONDITION_10, CUSTOMER, row, balance, delivered - sum.customerPaid[customerIndex(d, c)]);
        compare(Rule.CONDITION_12, CUSTOMER, row, balance + row.getLong(C_YTD_PAYMENT), delivered);
        compare(
                Rule.PAYMENT_COUNTS,
                CUSTOMER,
                row,
                row.getInt(C_PAYMENT_CNT),
                sum.customerPayments[customerIndex(d, c)]);
    }

    private void district(Row row) {
        int w = row.getInt(D_W_ID);
        int d = row.getInt(D_ID);
        if (!isPlaced(DISTRICT, row, isDistrict(w, d) && row.key() == Keys.district(w, d))) {
            return;
        }
        WarehouseSums sum = sums[w - 1];
        OrderBook book = book(w, d);
        long lastOrder = row.getLong(D_NEXT_O_ID) - 1;
        sum.districtYtd += row.getLong(D_YTD);
        totals.ordersPlaced += lastOrder - Keys.CUSTOMERS;
        compare(Rule.CONDITION_2, DISTRICT, row, lastOrder, book.lastOrder);
        if (book.newOrders > 0) {
            compare(Rule.CONDITION_2, DISTRICT, row, lastOrder, book.lastNewOrder);
            compare(Rule.CONDITION_3, DISTRICT, row, book.lastNewOrder - book.firstNewOrder + 1L, book.newOrders);
        }
        compare(Rule.CONDITION_4, DISTRICT, row, book.statedLineSum, book.lineSum);
        compare(Rule.CONDITION_9, DISTRICT, row, row.getLong(D_YTD), sum.districtPaid[d - 1]);
        // The specification's plain 2100 holds only until the first Delivery.
        long delivered = Keys.FIRST_NEW_ORDER - 1 + sum.districtDeliveries[d - 1];
        compare(Rule.CONDITION_11, DISTRICT, row, book.orders - book.newOrders, delivered);
        orders(book, Keys.describeDistrict(row.key()));
    }

    private void orders(OrderBook book, String district) {
        for (int o = 1; o < book.customers.length; o++) {
            boolean exists = book.customers[o] != 0;
            boolean hasCarrier = book.has(o, OrderBook.HAS_CARRIER);
            if (book.has(o, OrderBook.IS_NEW) != (exists && !hasCarrier)) {
                String state = hasCarrier ? "has a carrier and is new" : exists ? "is neither" : "is only in new_order";
                violated(Rule.CONDITION_5, "order %d of %s %s", o, district, state);
            }
            if (book.statedLines[o] != book.lines[o]) {
                violated(
                        Rule.CONDITION_6,
                        "order %d of %s has %d against %d",
                        o,
                        district,
                        book.statedLines[o],
                        book.lines[o]);
            }
            if (book.deliveredLines[o] != (hasCarrier ? book.lines[o] : 0)) {
                String carrier = hasCarrier ? "a" : "no";
                violated(
                        Rule.CONDITION_7,
                        "order %d of %s has %s carrier and %d of %d lines delivered",
                        o,
                        district,
                        carrier,
                        book.deliveredLines[o],
                        book.lines[o]);
            }
            if (plan.indexesOrders() && exists && !book.has(o, OrderBook.IS_INDEXED)) {
                violated(Rule.ORDER_INDEX, "order %d of %s has no entry", o, district);
            }
        }
    }

    private void warehouse(Row row) {
        int w = row.getInt(W_ID);
        if (isPlaced(WAREHOUSE, row, isWarehouse(w) && row.key() == Keys.warehouse(w))) {
            long paid = row.getLong(W_YTD);
            totals.centsPaid += paid - Keys.DISTRICTS * Population.DISTRICT_YTD;
            compare(Rule.CONDITION_1, WAREHOUSE, row, paid, sums[w - 1].districtYtd);
            compare(
                    Rule.CONDITION_8,
                    WAREHOUSE,
                    row,
                    paid,
                    Arrays.stream(sums[w - 1].districtPaid).sum());
        }
    }

    /** Visits a table that neither grows nor shrinks. */
    private void visit(Table table, long rows, Consumer<Row> visitor) {
        long[] found = {0};
        database.forEach(table, visitor.andThen(row -> found[0]++));
        if (found[0] != rows) {
            violated(Rule.KEYS, "%s has %d rows instead of %d", table, found[0], rows);
        }
    }

    private boolean isPlaced(Table table, Row row, boolean placed) {
        if (!placed) {
            violated(Rule.KEYS, "the row of %s with key %d has the wrong ids", table, row.key());
        }
        return placed;
    }

    private void compare(Rule rule, Table table, Row row, long left, long right) {
        if (left != right) {
            violated(rule, "%s has %d against %d", describe(table, row.key()), left, right);
        }
    }

    private void violated(Rule rule, String format, Object... arguments) {
        Objects.requireNonNull(invariants.get(rule)).violated(format, arguments);
    }

    private static String describe(Table table, long key) {
        if (table == STOCK) {
            return Keys.describeStock(key);
        }
        if (table == CUSTOMER) {
            return Keys.describeCustomer(key);
        }
        return table == DISTRICT ? Keys.describeDistrict(key) : "warehouse " + (key + 1);
    }

    private boolean isWarehouse(int w) {
        return w >= 1 && w <= sums.length;
    }

    private boolean isDistrict(int w, int d) {
        return isWarehouse(w) && d >= 1 && d <= Keys.DISTRICTS;
    }

    private boolean isCustomer(int w, int d, int c) {
        return isDistrict(w, d) && c >= 1 && c <= Keys.CUSTOMERS;
    }

    private boolean isStock(int w, int i) {
        return isWarehouse(w) && i >= 1 && i <= Keys.ITEMS;
    }

    private OrderBook book(int w, int d) {
        return sums[w - 1].books[d - 1];
    }

    private static int customerIndex(int d, int c) {
        return (d - 1) * Keys.CUSTOMERS + c - 1;
    }

    /** The sums for one warehouse, in 2 MiB. */
    private static final class WarehouseSums {
        final OrderBook[] books = new OrderBook[Keys.DISTRICTS];
        final long[] districtPaid = new long[Keys.DISTRICTS];
        final long[] districtDeliveries = new long[Keys.DISTRICTS];
        final long[] customerPaid = new long[Keys.DISTRICTS * Keys.CUSTOMERS];
        final long[] customerDelivered = new long[Keys.DISTRICTS * Keys.CUSTOMERS];
        final int[] customerPayments = new int[Keys.DISTRICTS * Keys.CUSTOMERS];
        final long[] stockTaken = new long[Keys.ITEMS];
        final int[] stockOrders = new int[Keys.ITEMS];
        final int[] stockRemoteOrders = new int[Keys.ITEMS];
        long districtYtd;

        WarehouseSums() {
            Arrays.setAll(books, d -> new OrderBook());
        }
    }
}
