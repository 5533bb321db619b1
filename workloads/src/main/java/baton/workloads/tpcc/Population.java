package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.CUSTOMER_ORDER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_CITY;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_CREDIT_LIM;
import static baton.workloads.tpcc.Tables.C_DATA;
import static baton.workloads.tpcc.Tables.C_DISCOUNT;
import static baton.workloads.tpcc.Tables.C_D_ID;
import static baton.workloads.tpcc.Tables.C_FIRST;
import static baton.workloads.tpcc.Tables.C_ID;
import static baton.workloads.tpcc.Tables.C_LAST;
import static baton.workloads.tpcc.Tables.C_MIDDLE;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_PHONE;
import static baton.workloads.tpcc.Tables.C_SINCE;
import static baton.workloads.tpcc.Tables.C_STATE;
import static baton.workloads.tpcc.Tables.C_STREET_1;
import static baton.workloads.tpcc.Tables.C_STREET_2;
import static baton.workloads.tpcc.Tables.C_W_ID;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;
import static baton.workloads.tpcc.Tables.C_ZIP;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_CITY;
import static baton.workloads.tpcc.Tables.D_ID;
import static baton.workloads.tpcc.Tables.D_NAME;
import static baton.workloads.tpcc.Tables.D_NEXT_O_ID;
import static baton.workloads.tpcc.Tables.D_STATE;
import static baton.workloads.tpcc.Tables.D_STREET_1;
import static baton.workloads.tpcc.Tables.D_STREET_2;
import static baton.workloads.tpcc.Tables.D_TAX;
import static baton.workloads.tpcc.Tables.D_W_ID;
import static baton.workloads.tpcc.Tables.D_YTD;
import static baton.workloads.tpcc.Tables.D_ZIP;
import static baton.workloads.tpcc.Tables.HISTORY;
import static baton.workloads.tpcc.Tables.H_AMOUNT;
import static baton.workloads.tpcc.Tables.H_C_D_ID;
import static baton.workloads.tpcc.Tables.H_C_ID;
import static baton.workloads.tpcc.Tables.H_C_W_ID;
import static baton.workloads.tpcc.Tables.H_DATA;
import static baton.workloads.tpcc.Tables.H_DATE;
import static baton.workloads.tpcc.Tables.H_D_ID;
import static baton.workloads.tpcc.Tables.H_W_ID;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.I_DATA;
import static baton.workloads.tpcc.Tables.I_ID;
import static baton.workloads.tpcc.Tables.I_IM_ID;
import static baton.workloads.tpcc.Tables.I_NAME;
import static baton.workloads.tpcc.Tables.I_PRICE;
import static baton.workloads.tpcc.Tables.NEW_ORDER;
import static baton.workloads.tpcc.Tables.NO_D_ID;
import static baton.workloads.tpcc.Tables.NO_O_ID;
import static baton.workloads.tpcc.Tables.NO_W_ID;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
import static baton.workloads.tpcc.Tables.OL_DELIVERY_D;
import static baton.workloads.tpcc.Tables.OL_DIST_INFO;
import static baton.workloads.tpcc.Tables.OL_D_ID;
import static baton.workloads.tpcc.Tables.OL_I_ID;
import static baton.workloads.tpcc.Tables.OL_NUMBER;
import static baton.workloads.tpcc.Tables.OL_O_ID;
import static baton.workloads.tpcc.Tables.OL_QUANTITY;
import static baton.workloads.tpcc.Tables.OL_SUPPLY_W_ID;
import static baton.workloads.tpcc.Tables.OL_W_ID;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.O_ALL_LOCAL;
import static baton.workloads.tpcc.Tables.O_CARRIER_ID;
import static baton.workloads.tpcc.Tables.O_C_ID;
import static baton.workloads.tpcc.Tables.O_D_ID;
import static baton.workloads.tpcc.Tables.O_ENTRY_D;
import static baton.workloads.tpcc.Tables.O_ID;
import static baton.workloads.tpcc.Tables.O_OL_CNT;
import static baton.workloads.tpcc.Tables.O_W_ID;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.S_DATA;
import static baton.workloads.tpcc.Tables.S_DIST;
import static baton.workloads.tpcc.Tables.S_I_ID;
import static baton.workloads.tpcc.Tables.S_QUANTITY;
import static baton.workloads.tpcc.Tables.S_W_ID;
import static baton.workloads.tpcc.Tables.WAREHOUSE;
import static baton.workloads.tpcc.Tables.W_CITY;
import static baton.workloads.tpcc.Tables.W_ID;
import static baton.workloads.tpcc.Tables.W_NAME;
import static baton.workloads.tpcc.Tables.W_STATE;
import static baton.workloads.tpcc.Tables.W_STREET_1;
import static baton.workloads.tpcc.Tables.W_STREET_2;
import static baton.workloads.tpcc.Tables.W_TAX;
import static baton.workloads.tpcc.Tables.W_YTD;
import static baton.workloads.tpcc.Tables.W_ZIP;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Loader;
import baton.api.Rng;
import baton.workloads.Text;
import java.util.stream.IntStream;

/** Loads one part of the initial database of clause 4.3.3.1. */
final class Population {
    /** The date of every loaded row, 1 January 2025. The wall clock would make a seed's data differ between runs. */
    static final long DATE = 1_735_689_600L;

    static final long DISTRICT_YTD = 30_000_00;
    static final long FIRST_PAYMENT = 10_00;

    private static final int STOCK_PER_PART = Keys.ITEMS / Keys.DISTRICTS;
    private static final String ORIGINAL = "ORIGINAL";

    private final TpccPlan plan;
    private final Loader loader;
    private final Rng rng;
    private final Text text = new Text();

    private Population(TpccPlan plan, int part, Loader loader) {
        this.plan = plan;
        this.loader = loader;
        // Streams from 0 up are the workers', and -1 is the plan's.
        rng = new Rng(plan.seed(), -2L - part);
    }

    /** The items, and then each district with a tenth of its warehouse's stock. */
    static int parts(TpccPlan plan) {
        return 1 + plan.warehouses() * Keys.DISTRICTS;
    }

    static void load(TpccPlan plan, int part, Loader loader) {
        Population population = new Population(plan, part, loader);
        if (part == 0) {
            population.items();
            return;
        }
        int w = (part - 1) / Keys.DISTRICTS + 1;
        int d = (part - 1) % Keys.DISTRICTS + 1;
        if (d == 1) {
            population.warehouse(w);
        }
        population.stock(w, (d - 1) * STOCK_PER_PART + 1);
        population.district(w, d);
        population.customers(w, d);
        population.orders(w, d);
    }

    /** From 10 to 100. It follows from the key, so that a check can tell what a row started with. */
    static int stockQuantity(long seed, long key) {
        return 10 + Math.floorMod(Rng.mix(Rng.mix(seed) + key), 91);
    }

    private void items() {
        int[] order = permutation(Keys.ITEMS);
        for (int i = 1; i <= Keys.ITEMS; i++) {
            Delta item = loader.insert(ITEM, Keys.item(i))
                    .putInt(I_ID, i)
                    .putInt(I_IM_ID, rng.between(1, 10_000))
                    .putLong(I_PRICE, rng.between(1_00, 100_00));
            alphanumeric(item, I_NAME, 14);
            data(item, I_DATA, isInTenth(order, i - 1));
        }
    }

    private void warehouse(int w) {
        Delta warehouse = loader.insert(WAREHOUSE, Keys.warehouse(w))
                .putInt(W_ID, w)
                .putLong(W_TAX, rng.between(0, 2000))
                .putLong(W_YTD, Keys.DISTRICTS * DISTRICT_YTD);
        alphanumeric(warehouse, W_NAME, 6);
        address(warehouse, W_STREET_1, W_STREET_2, W_CITY, W_STATE, W_ZIP);
    }

    private void stock(int w, int firstItem) {
        int[] order = permutation(STOCK_PER_PART);
        for (int i = firstItem; i < firstItem + STOCK_PER_PART; i++) {
            long key = Keys.stock(w, i);
            Delta stock = loader.insert(STOCK, key)
                    .putInt(S_I_ID, i)
                    .putInt(S_W_ID, w)
                    .putInt(S_QUANTITY, stockQuantity(plan.seed(), key));
            for (Column info : S_DIST) {
                alphanumeric(stock, info, info.size());
            }
            data(stock, S_DATA, isInTenth(order, i - firstItem));
        }
    }

    private void district(int w, int d) {
        Delta district = loader.insert(DISTRICT, Keys.district(w, d))
                .putInt(D_ID, d)
                .putInt(D_W_ID, w)
                .putLong(D_TAX, rng.between(0, 2000))
                .putLong(D_YTD, DISTRICT_YTD)
                .putLong(D_NEXT_O_ID, Keys.CUSTOMERS + 1);
        alphanumeric(district, D_NAME, 6);
        address(district, D_STREET_1, D_STREET_2, D_CITY, D_STATE, D_ZIP);
    }

    private void customers(int w, int d) {
        int[] order = permutation(Keys.CUSTOMERS);
        int[] lastNames = new int[Keys.CUSTOMERS];
        String[] firstNames = new String[Keys.CUSTOMERS];
        for (int c = 1; c <= Keys.CUSTOMERS; c++) {
            Delta customer = loader.insert(CUSTOMER, Keys.customer(w, d, c))
                    .putInt(C_ID, c)
                    .putInt(C_D_ID, d)
                    .putInt(C_W_ID, w)
                    .putLong(C_SINCE, DATE)
                    .putLong(C_CREDIT_LIM, 50_000_00)
                    .putLong(C_DISCOUNT, rng.between(0, 5000))
                    .putLong(C_BALANCE, -FIRST_PAYMENT)
                    .putLong(C_YTD_PAYMENT, FIRST_PAYMENT)
                    .putInt(C_PAYMENT_CNT, 1);
            lastNames[c - 1] = c <= LastNames.COUNT ? c - 1 : plan.nuRand().loadedLastName(rng);
            firstNames[c - 1] = text.appendAlphanumeric(rng, 8, 16).toString();
            text.moveTo(customer, C_FIRST);
            text.append("OE").moveTo(customer, C_MIDDLE);
            text.append(LastNames.spell(lastNames[c - 1])).moveTo(customer, C_LAST);
            address(customer, C_STREET_1, C_STREET_2, C_CITY, C_STATE, C_ZIP);
            text.appendDigits(rng, 16).moveTo(customer, C_PHONE);
            text.append(isInTenth(order, c - 1) ? "BC" : "GC").moveTo(customer, C_CREDIT);
            alphanumeric(customer, C_DATA, 300);
            history(w, d, c);
        }
        plan.lastNames().add(w, d, lastNames, firstNames);
    }

    private void history(int w, int d, int c) {
        Delta history = loader.insert(HISTORY, Keys.customer(w, d, c))
                .putInt(H_C_ID, c)
                .putInt(H_C_D_ID, d)
                .putInt(H_C_W_ID, w)
                .putInt(H_D_ID, d)
                .putInt(H_W_ID, w)
                .putLong(H_DATE, DATE)
                .putLong(H_AMOUNT, FIRST_PAYMENT);
        alphanumeric(history, H_DATA, 12);
    }

    private void orders(int w, int d) {
        int[] customers = permutation(Keys.CUSTOMERS);
        for (int o = 1; o <= Keys.CUSTOMERS; o++) {
            int c = customers[o - 1] + 1;
            int lines = rng.between(Keys.MIN_LINES, Keys.MAX_LINES);
            boolean delivered = o < Keys.FIRST_NEW_ORDER;
            loader.insert(ORDERS, Keys.order(w, d, o))
                    .putInt(O_ID, o)
                    .putInt(O_D_ID, d)
                    .putInt(O_W_ID, w)
                    .putInt(O_C_ID, c)
                    .putLong(O_ENTRY_D, DATE)
                    .putInt(O_CARRIER_ID, delivered ? rng.between(1, 10) : 0)
                    .putInt(O_OL_CNT, lines)
                    .putInt(O_ALL_LOCAL, 1);
            if (!delivered) {
                loader.insert(NEW_ORDER, Keys.order(w, d, o))
                        .putInt(NO_O_ID, o)
                        .putInt(NO_D_ID, d)
                        .putInt(NO_W_ID, w);
            }
            if (plan.indexesOrders()) {
                CUSTOMER_ORDER.load(loader, Keys.customer(w, d, c), o);
            }
            for (int number = 1; number <= lines; number++) {
                Delta line = loader.insert(ORDER_LINE, Keys.orderLine(w, d, o, number))
                        .putInt(OL_O_ID, o)
                        .putInt(OL_D_ID, d)
                        .putInt(OL_W_ID, w)
                        .putInt(OL_NUMBER, number)
                        .putInt(OL_I_ID, rng.between(1, Keys.ITEMS))
                        .putInt(OL_SUPPLY_W_ID, w)
                        .putLong(OL_DELIVERY_D, delivered ? DATE : 0)
                        .putInt(OL_QUANTITY, 5)
                        .putLong(OL_AMOUNT, delivered ? 0 : rng.between(1, 9_999_99));
                alphanumeric(line, OL_DIST_INFO, OL_DIST_INFO.size());
            }
        }
    }

    private void address(Delta row, Column street1, Column street2, Column city, Column state, Column zip) {
        alphanumeric(row, street1, 10);
        alphanumeric(row, street2, 10);
        alphanumeric(row, city, 10);
        text.appendCapitals(rng, 2).moveTo(row, state);
        text.appendDigits(rng, 4).append("11111").moveTo(row, zip);
    }

    private void data(Delta row, Column column, boolean original) {
        text.appendAlphanumeric(rng, 26, column.size());
        if (original) {
            text.overwrite(rng.between(0, text.length() - ORIGINAL.length()), ORIGINAL);
        }
        text.moveTo(row, column);
    }

    private void alphanumeric(Delta row, Column column, int minLength) {
        text.appendAlphanumeric(rng, minLength, column.size()).moveTo(row, column);
    }

    /** The numbers below {@code count}, shuffled. */
    private int[] permutation(int count) {
        int[] numbers = IntStream.range(0, count).toArray();
        for (int i = count - 1; i > 0; i--) {
            int other = rng.between(0, i);
            int number = numbers[other];
            numbers[other] = numbers[i];
            numbers[i] = number;
        }
        return numbers;
    }

    /** Picks exactly a tenth of the rows, at random. */
    private static boolean isInTenth(int[] permutation, int row) {
        return permutation[row] % 10 == 0;
    }
}
