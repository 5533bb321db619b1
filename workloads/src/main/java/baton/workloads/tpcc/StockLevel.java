package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_NEXT_O_ID;
import static baton.workloads.tpcc.Tables.OL_I_ID;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.S_QUANTITY;

import baton.api.Rows;
import baton.api.Transaction;
import baton.workloads.KeySet;

/** Clause 2.8, at the run's isolation level. A worker stands for many terminals, so it draws the district. */
final class StockLevel implements Procedure {
    private static final int RECENT_ORDERS = 20;
    private static final int MOST_LINES = RECENT_ORDERS * Keys.MAX_LINES;

    int w;
    int d;
    int threshold;

    private final Terminal terminal;
    private final KeySet seen = new KeySet(MOST_LINES);

    StockLevel(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void draw() {
        w = terminal.homeWarehouse();
        d = terminal.district();
        threshold = terminal.rng.between(10, 20);
    }

    @Override
    public boolean onlyReads() {
        return true;
    }

    @Override
    public void execute(Transaction txn) {
        int next =
                (int) txn.read(DISTRICT, Keys.district(w, d), D_NEXT_O_ID.bit()).getLong(D_NEXT_O_ID);
        long first = Keys.orderLine(w, d, next - RECENT_ORDERS, 1);
        long last = Keys.orderLine(w, d, next - 1, Keys.MAX_LINES);
        Rows lines = txn.scan(ORDER_LINE, first, last, MOST_LINES, OL_I_ID.bit());
        for (int line = 0; line < lines.size(); line++) {
            txn.prefetch(STOCK, Keys.stock(w, lines.get(line).getInt(OL_I_ID)), S_QUANTITY.bit());
        }
        seen.clear();
        int low = 0;
        for (int line = 0; line < lines.size(); line++) {
            long stock = Keys.stock(w, lines.get(line).getInt(OL_I_ID));
            if (seen.add(stock) != 0 && txn.read(STOCK, stock, S_QUANTITY.bit()).getInt(S_QUANTITY) < threshold) {
                low++;
            }
        }
        terminal.show(low);
    }

    @Override
    public String toString() {
        return "stock-level below " + threshold + " for " + Keys.describeDistrict(Keys.district(w, d));
    }
}
