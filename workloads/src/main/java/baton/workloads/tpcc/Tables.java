package baton.workloads.tpcc;

import baton.api.Column;
import baton.api.Schema;
import baton.api.SecondaryIndex;
import baton.api.Table;
import java.util.Locale;
import java.util.stream.IntStream;

/** The tables of clause 1.3. Money is in cents, and rates are in ten-thousandths. */
final class Tables {
    private static final Schema SCHEMA = new Schema();

    static final Table WAREHOUSE = SCHEMA.table("warehouse");
    static final Column W_ID = WAREHOUSE.addInt("w_id");
    static final Column W_NAME = WAREHOUSE.addText("w_name", 10);
    static final Column W_STREET_1 = WAREHOUSE.addText("w_street_1", 20);
    static final Column W_STREET_2 = WAREHOUSE.addText("w_street_2", 20);
    static final Column W_CITY = WAREHOUSE.addText("w_city", 20);
    static final Column W_STATE = WAREHOUSE.addText("w_state", 2);
    static final Column W_ZIP = WAREHOUSE.addText("w_zip", 9);
    static final Column W_TAX = WAREHOUSE.addDecimal("w_tax", 4);
    static final Column W_YTD = WAREHOUSE.addDecimal("w_ytd", 2);

    static final Table DISTRICT = SCHEMA.table("district");
    static final Column D_ID = DISTRICT.addInt("d_id");
    static final Column D_W_ID = DISTRICT.addInt("d_w_id");
    static final Column D_NAME = DISTRICT.addText("d_name", 10);
    static final Column D_STREET_1 = DISTRICT.addText("d_street_1", 20);
    static final Column D_STREET_2 = DISTRICT.addText("d_street_2", 20);
    static final Column D_CITY = DISTRICT.addText("d_city", 20);
    static final Column D_STATE = DISTRICT.addText("d_state", 2);
    static final Column D_ZIP = DISTRICT.addText("d_zip", 9);
    static final Column D_TAX = DISTRICT.addDecimal("d_tax", 4);
    static final Column D_YTD = DISTRICT.addDecimal("d_ytd", 2);
    static final Column D_NEXT_O_ID = DISTRICT.addLong("d_next_o_id");

    static final Table CUSTOMER = SCHEMA.table("customer");
    static final Column C_ID = CUSTOMER.addInt("c_id");
    static final Column C_D_ID = CUSTOMER.addInt("c_d_id");
    static final Column C_W_ID = CUSTOMER.addInt("c_w_id");
    static final Column C_FIRST = CUSTOMER.addText("c_first", 16);
    static final Column C_MIDDLE = CUSTOMER.addText("c_middle", 2);
    static final Column C_LAST = CUSTOMER.addText("c_last", 16);
    static final Column C_STREET_1 = CUSTOMER.addText("c_street_1", 20);
    static final Column C_STREET_2 = CUSTOMER.addText("c_street_2", 20);
    static final Column C_CITY = CUSTOMER.addText("c_city", 20);
    static final Column C_STATE = CUSTOMER.addText("c_state", 2);
    static final Column C_ZIP = CUSTOMER.addText("c_zip", 9);
    static final Column C_PHONE = CUSTOMER.addText("c_phone", 16);
    static final Column C_SINCE = CUSTOMER.addTimestamp("c_since");
    static final Column C_CREDIT = CUSTOMER.addText("c_credit", 2);
    static final Column C_CREDIT_LIM = CUSTOMER.addDecimal("c_credit_lim", 2);
    static final Column C_DISCOUNT = CUSTOMER.addDecimal("c_discount", 4);
    static final Column C_BALANCE = CUSTOMER.addDecimal("c_balance", 2);
    static final Column C_YTD_PAYMENT = CUSTOMER.addDecimal("c_ytd_payment", 2);
    static final Column C_PAYMENT_CNT = CUSTOMER.addInt("c_payment_cnt");
    static final Column C_DELIVERY_CNT = CUSTOMER.addInt("c_delivery_cnt");
    static final Column C_DATA = CUSTOMER.addText("c_data", 500);

    static final Table HISTORY = SCHEMA.table("history");
    static final Column H_C_ID = HISTORY.addInt("h_c_id");
    static final Column H_C_D_ID = HISTORY.addInt("h_c_d_id");
    static final Column H_C_W_ID = HISTORY.addInt("h_c_w_id");
    static final Column H_D_ID = HISTORY.addInt("h_d_id");
    static final Column H_W_ID = HISTORY.addInt("h_w_id");
    static final Column H_DATE = HISTORY.addTimestamp("h_date");
    static final Column H_AMOUNT = HISTORY.addDecimal("h_amount", 2);
    static final Column H_DATA = HISTORY.addText("h_data", 24);

    static final Table NEW_ORDER = SCHEMA.table("new_order");
    static final Column NO_O_ID = NEW_ORDER.addInt("no_o_id");
    static final Column NO_D_ID = NEW_ORDER.addInt("no_d_id");
    static final Column NO_W_ID = NEW_ORDER.addInt("no_w_id");

    static final Table ORDERS = SCHEMA.table("orders");
    static final Column O_ID = ORDERS.addInt("o_id");
    static final Column O_D_ID = ORDERS.addInt("o_d_id");
    static final Column O_W_ID = ORDERS.addInt("o_w_id");
    static final Column O_C_ID = ORDERS.addInt("o_c_id");
    static final Column O_ENTRY_D = ORDERS.addTimestamp("o_entry_d");
    static final Column O_CARRIER_ID = ORDERS.addNullableInt("o_carrier_id");
    static final Column O_OL_CNT = ORDERS.addInt("o_ol_cnt");
    static final Column O_ALL_LOCAL = ORDERS.addInt("o_all_local");

    static final Table ORDER_LINE = SCHEMA.table("order_line");
    static final Column OL_O_ID = ORDER_LINE.addInt("ol_o_id");
    static final Column OL_D_ID = ORDER_LINE.addInt("ol_d_id");
    static final Column OL_W_ID = ORDER_LINE.addInt("ol_w_id");
    static final Column OL_NUMBER = ORDER_LINE.addInt("ol_number");
    static final Column OL_I_ID = ORDER_LINE.addInt("ol_i_id");
    static final Column OL_SUPPLY_W_ID = ORDER_LINE.addInt("ol_supply_w_id");
    static final Column OL_DELIVERY_D = ORDER_LINE.addTimestamp("ol_delivery_d");
    static final Column OL_QUANTITY = ORDER_LINE.addInt("ol_quantity");
    static final Column OL_AMOUNT = ORDER_LINE.addDecimal("ol_amount", 2);
    static final Column OL_DIST_INFO = ORDER_LINE.addText("ol_dist_info", 24);

    static final Table ITEM = SCHEMA.table("item");
    static final Column I_ID = ITEM.addInt("i_id");
    static final Column I_IM_ID = ITEM.addInt("i_im_id");
    static final Column I_NAME = ITEM.addText("i_name", 24);
    static final Column I_PRICE = ITEM.addDecimal("i_price", 2);
    static final Column I_DATA = ITEM.addText("i_data", 50);

    static final Table STOCK = SCHEMA.table("stock");
    static final Column S_I_ID = STOCK.addInt("s_i_id");
    static final Column S_W_ID = STOCK.addInt("s_w_id");
    static final Column S_QUANTITY = STOCK.addInt("s_quantity");
    static final Column[] S_DIST = IntStream.rangeClosed(1, Keys.DISTRICTS)
            .mapToObj(d -> STOCK.addText(String.format(Locale.ROOT, "s_dist_%02d", d), 24))
            .toArray(Column[]::new);
    static final Column S_YTD = STOCK.addLong("s_ytd");
    static final Column S_ORDER_CNT = STOCK.addInt("s_order_cnt");
    static final Column S_REMOTE_CNT = STOCK.addInt("s_remote_cnt");
    static final Column S_DATA = STOCK.addText("s_data", 50);

    /** From a customer's key to the ids of its orders. */
    static final SecondaryIndex CUSTOMER_ORDER = SecondaryIndex.ordered(SCHEMA, "customer_order", Keys.ORDER_BITS);

    private Tables() {}
}
