package baton.workloads.tpcc;

/** What must hold in every committed state: the twelve conditions of clause 3.3.2, and five of our own. */
enum Rule {
    CONDITION_1("w_ytd = sum(d_ytd)"),
    CONDITION_2("d_next_o_id - 1 = max(o_id) = max(no_o_id)"),
    CONDITION_3("a district's new orders have consecutive ids"),
    CONDITION_4("sum(o_ol_cnt) = the district's order lines"),
    CONDITION_5("an order has no carrier exactly if it is a new order"),
    CONDITION_6("o_ol_cnt = the order's lines"),
    CONDITION_7("a line has no delivery date exactly if its order has no carrier"),
    CONDITION_8("w_ytd = sum(h_amount)"),
    CONDITION_9("d_ytd = sum(h_amount)"),
    CONDITION_10("c_balance = delivered sum(ol_amount) - sum(h_amount)"),
    CONDITION_11("orders - new orders = 2100 + sum(c_delivery_cnt)"),
    CONDITION_12("c_balance + c_ytd_payment = delivered sum(ol_amount)"),
    KEYS("each row is under the key of its ids, which are in range, and no loaded row is missing"),
    PAYMENT_COUNTS("c_payment_cnt = the customer's history rows"),
    STOCK_COUNTS("s_ytd, s_order_cnt and s_remote_cnt match the order lines"),
    STOCK_QUANTITY("s_quantity follows from its first value and s_ytd"),
    ORDER_INDEX("the index by customer has one entry for each order");

    final String text;

    Rule(String text) {
        this.text = text;
    }

    /** DBx1000's transactions leave the order and history tables alone, so most rules cannot hold or cannot fail. */
    boolean appliesTo(TpccPlan plan) {
        return switch (this) {
            case CONDITION_1, CONDITION_12, KEYS, STOCK_QUANTITY -> true;
            case ORDER_INDEX -> plan.indexesOrders();
            default -> !plan.dbx1000();
        };
    }
}
