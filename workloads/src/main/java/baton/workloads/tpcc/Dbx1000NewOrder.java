package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_DISCOUNT;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_NEXT_O_ID;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.I_PRICE;
import static baton.workloads.tpcc.Tables.STOCK;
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

/** New-Order as DBx1000 runs it: the same rows and columns in the same order, with no insert and no rollback. */
final class Dbx1000NewOrder extends NewOrder {
    private static final long STOCK_COLUMNS = Column.setOf(S_QUANTITY, S_YTD, S_ORDER_CNT);

    Dbx1000NewOrder(Terminal terminal) {
        super(terminal);
    }

    @Override
    public void execute(Transaction txn) {
        long stockColumns = STOCK_COLUMNS | (allLocal ? 0 : S_REMOTE_CNT.bit());
        txn.expectAccesses(3 + 2 * lines);
        txn.prefetch(CUSTOMER, Keys.customer(w, d, c), C_DISCOUNT.bit());
        for (int line = 0; line < lines; line++) {
            txn.prefetch(ITEM, Keys.item(items[line]), I_PRICE.bit());
            txn.prefetch(STOCK, Keys.stock(suppliers[line], items[line]), stockColumns);
        }

        terminal.show(txn.read(WAREHOUSE, Keys.warehouse(w), W_TAX.bit()).getLong(W_TAX));
        terminal.show(
                txn.read(CUSTOMER, Keys.customer(w, d, c), C_DISCOUNT.bit()).getLong(C_DISCOUNT));
        Row district = txn.readForUpdate(DISTRICT, Keys.district(w, d), D_NEXT_O_ID.bit());
        txn.update(district).putLong(D_NEXT_O_ID, district.getLong(D_NEXT_O_ID) + 1);

        for (int line = 0; line < lines; line++) {
            terminal.show(txn.read(ITEM, Keys.item(items[line]), I_PRICE.bit()).getLong(I_PRICE));
            Row stock = txn.readForUpdate(STOCK, Keys.stock(suppliers[line], items[line]), stockColumns);
            // Unlike the specification, DBx1000 restocks at exactly 10, and counts each line of a remote order.
            int left = stock.getInt(S_QUANTITY) - quantities[line];
            Delta update = txn.update(stock)
                    .putInt(S_QUANTITY, left > 10 ? left : left + 91)
                    .putLong(S_YTD, stock.getLong(S_YTD) + quantities[line])
                    .putInt(S_ORDER_CNT, stock.getInt(S_ORDER_CNT) + 1);
            if (!allLocal) {
                update.putInt(S_REMOTE_CNT, stock.getInt(S_REMOTE_CNT) + 1);
            }
        }
    }
}
