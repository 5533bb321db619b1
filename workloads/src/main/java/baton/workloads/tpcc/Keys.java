package baton.workloads.tpcc;

/**
 * The sizes of the tables, and their primary keys as single numbers. Ids count from 1, as in the specification. The
 * keys of a table that never grows count from 0 without holes, and a district's orders have consecutive keys.
 */
final class Keys {
    static final int ITEMS = 100_000;

    /** Of a warehouse. */
    static final int DISTRICTS = 10;

    /** Of a district. Each starts with one order. */
    static final int CUSTOMERS = 3000;

    /** The first loaded order that is not delivered. */
    static final int FIRST_NEW_ORDER = 2101;

    static final int MIN_LINES = 5;
    static final int MAX_LINES = 15;
    static final int MAX_ORDER_ID = Integer.MAX_VALUE;

    /** The low bits of an order's key are the order's id. */
    static final int ORDER_BITS = 31;

    /** The low bits of an order line's key are its number. */
    static final int LINE_BITS = 4;

    private static final int PAYMENT_BITS = 48;

    private Keys() {}

    static long warehouse(int w) {
        return w - 1L;
    }

    static long district(int w, int d) {
        return warehouse(w) * DISTRICTS + d - 1;
    }

    static long customer(int w, int d, int c) {
        return district(w, d) * CUSTOMERS + c - 1;
    }

    static long item(int i) {
        return i - 1L;
    }

    static long stock(int w, int i) {
        return warehouse(w) * ITEMS + item(i);
    }

    /** Of both {@code orders} and {@code new_order}. */
    static long order(int w, int d, int o) {
        return district(w, d) << ORDER_BITS | o;
    }

    static long orderLine(int w, int d, int o, int number) {
        return order(w, d, o) << LINE_BITS | number;
    }

    /** History has no primary key. A loaded row takes its customer's, and each worker numbers the rows that it adds. */
    static long history(int worker, long payment) {
        return (worker + 1L) << PAYMENT_BITS | payment;
    }

    /** The order id in a key from {@link #order}. */
    static int orderId(long key) {
        return (int) (key & MAX_ORDER_ID);
    }

    /** Names a district's key in a message. */
    static String describeDistrict(long district) {
        return "district " + (district % DISTRICTS + 1) + " of warehouse " + (district / DISTRICTS + 1);
    }

    static String describeCustomer(long customer) {
        return "customer " + (customer % CUSTOMERS + 1) + " of " + describeDistrict(customer / CUSTOMERS);
    }

    static String describeOrder(long order) {
        return "order " + orderId(order) + " of " + describeDistrict(order >>> ORDER_BITS);
    }

    static String describeStock(long stock) {
        return "item " + (stock % ITEMS + 1) + " in warehouse " + (stock / ITEMS + 1);
    }
}
