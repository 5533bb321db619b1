package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.CUSTOMER_ORDER;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_DISCOUNT;
import static baton.workloads.tpcc.Tables.C_LAST;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_NEXT_O_ID;
import static baton.workloads.tpcc.Tables.D_TAX;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.I_DATA;
import static baton.workloads.tpcc.Tables.I_NAME;
import static baton.workloads.tpcc.Tables.I_PRICE;
import static baton.workloads.tpcc.Tables.NEW_ORDER;
import static baton.workloads.tpcc.Tables.NO_D_ID;
import static baton.workloads.tpcc.Tables.NO_O_ID;
import static baton.workloads.tpcc.Tables.NO_W_ID;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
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
import static baton.workloads.tpcc.Tables.O_C_ID;
import static baton.workloads.tpcc.Tables.O_D_ID;
import static baton.workloads.tpcc.Tables.O_ENTRY_D;
import static baton.workloads.tpcc.Tables.O_ID;
import static baton.workloads.tpcc.Tables.O_OL_CNT;
import static baton.workloads.tpcc.Tables.O_W_ID;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.S_DATA;
import static baton.workloads.tpcc.Tables.S_DIST;
import static baton.workloads.tpcc.Tables.S_ORDER_CNT;
import static baton.workloads.tpcc.Tables.S_QUANTITY;
import static baton.workloads.tpcc.Tables.S_REMOTE_CNT;
import static baton.workloads.tpcc.Tables.S_YTD;
import static baton.workloads.tpcc.Tables.WAREHOUSE;
import static baton.workloads.tpcc.Tables.W_TAX;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Row;
import baton.api.Transaction;

/** Clause 2.4.2. */
final class SpecNewOrder extends NewOrder {
    private static final long TAX_AND_NEXT_ORDER = Column.setOf(D_TAX, D_NEXT_O_ID);
    private static final long CUSTOMER_COLUMNS = Column.setOf(C_DISCOUNT, C_LAST, C_CREDIT);
    private static final long ITEM_COLUMNS = Column.setOf(I_PRICE, I_NAME, I_DATA);
    private static final long STOCK_COLUMNS = Column.setOf(S_QUANTITY, S_YTD, S_ORDER_CNT, S_DATA);

    /** A rate of 100%. */
    private static final long WHOLE = 10_000;

    SpecNewOrder(Terminal terminal) {
        super(terminal);
    }

    @Override
    public void execute(Transaction txn) {
        hint(txn);
        long warehouseTax = txn.read(WAREHOUSE, Keys.warehouse(w), W_TAX.bit()).getLong(W_TAX);

        Row district = txn.readForUpdate(DISTRICT, Keys.district(w, d), TAX_AND_NEXT_ORDER);
        int orderId = Math.toIntExact(district.getLong(D_NEXT_O_ID));
        txn.update(district).putLong(D_NEXT_O_ID, orderId + 1L);

        Row customer = txn.read(CUSTOMER, Keys.customer(w, d, c), CUSTOMER_COLUMNS);
        insertOrder(txn, orderId);

        long total = 0;
        for (int line = 0; line < lines; line++) {
            Row item = txn.find(ITEM, Keys.item(items[line]), ITEM_COLUMNS);
            if (item == null) {
                txn.rollback();
                return;
            }
            long amount = quantities[line] * item.getLong(I_PRICE);
            Row stock = takeStock(txn, line);
            insertLine(txn, orderId, line, amount, stock);
            boolean brand = Marks.isOriginal(item, I_DATA) && Marks.isOriginal(stock, S_DATA);
            terminal.show(brand ? 'B' : 'G');
            total += amount;
        }
        long taxes = warehouseTax + district.getLong(D_TAX);
        terminal.show(total * (WHOLE - customer.getLong(C_DISCOUNT)) * (WHOLE + taxes) / (WHOLE * WHOLE));
    }

    private void hint(Transaction txn) {
        txn.expectAccesses((terminal.plan.indexesOrders() ? 6 : 5) + 3 * lines);
        txn.prefetch(CUSTOMER, Keys.customer(w, d, c), CUSTOMER_COLUMNS);
        for (int line = 0; line < lines; line++) {
            txn.prefetch(ITEM, Keys.item(items[line]), ITEM_COLUMNS);
            txn.prefetch(STOCK, Keys.stock(suppliers[line], items[line]), stockColumns(line));
        }
    }

    private void insertOrder(Transaction txn, int orderId) {
        txn.insert(ORDERS, Keys.order(w, d, orderId))
                .putInt(O_ID, orderId)
                .putInt(O_D_ID, d)
                .putInt(O_W_ID, w)
                .putInt(O_C_ID, c)
                .putLong(O_ENTRY_D, date)
                .putInt(O_OL_CNT, lines)
                .putInt(O_ALL_LOCAL, allLocal ? 1 : 0);
        txn.insert(NEW_ORDER, Keys.order(w, d, orderId))
                .putInt(NO_O_ID, orderId)
                .putInt(NO_D_ID, d)
                .putInt(NO_W_ID, w);
        if (terminal.plan.indexesOrders()) {
            CUSTOMER_ORDER.add(txn, Keys.customer(w, d, c), orderId);
        }
    }

    private Row takeStock(Transaction txn, int line) {
        int quantity = quantities[line];
        Row stock = txn.readForUpdate(STOCK, Keys.stock(suppliers[line], items[line]), stockColumns(line));
        int left = stock.getInt(S_QUANTITY) - quantity;
        Delta update = txn.update(stock)
                .putInt(S_QUANTITY, left >= 10 ? left : left + 91)
                .putLong(S_YTD, stock.getLong(S_YTD) + quantity)
                .putInt(S_ORDER_CNT, stock.getInt(S_ORDER_CNT) + 1);
        if (suppliers[line] != w) {
            update.putInt(S_REMOTE_CNT, stock.getInt(S_REMOTE_CNT) + 1);
        }
        return stock;
    }

    private void insertLine(Transaction txn, int orderId, int line, long amount, Row stock) {
        txn.insert(ORDER_LINE, Keys.orderLine(w, d, orderId, line + 1))
                .putInt(OL_O_ID, orderId)
                .putInt(OL_D_ID, d)
                .putInt(OL_W_ID, w)
                .putInt(OL_NUMBER, line + 1)
                .putInt(OL_I_ID, items[line])
                .putInt(OL_SUPPLY_W_ID, suppliers[line])
                .putInt(OL_QUANTITY, quantities[line])
                .putLong(OL_AMOUNT, amount)
                .copy(OL_DIST_INFO, stock, S_DIST[d - 1]);
    }

    private long stockColumns(int line) {
        return STOCK_COLUMNS | S_DIST[d - 1].bit() | (suppliers[line] != w ? S_REMOTE_CNT.bit() : 0);
    }
}
