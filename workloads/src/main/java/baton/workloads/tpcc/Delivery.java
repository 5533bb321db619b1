package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_DELIVERY_CNT;
import static baton.workloads.tpcc.Tables.NEW_ORDER;
import static baton.workloads.tpcc.Tables.NO_O_ID;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
import static baton.workloads.tpcc.Tables.OL_DELIVERY_D;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.O_CARRIER_ID;
import static baton.workloads.tpcc.Tables.O_C_ID;

import baton.api.Column;
import baton.api.Isolation;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;

/** Clause 2.7, with all ten districts in one transaction. Each value that it reads feeds a write, so it locks. */
final class Delivery implements Procedure {
    private static final long BALANCE_AND_COUNT = Column.setOf(C_BALANCE, C_DELIVERY_CNT);

    /** A new order, an order, ten lines on average and a customer. */
    private static final int ROWS_PER_DISTRICT = 13;

    int w;
    int carrier;

    private final Terminal terminal;
    private long date;
    private int delivered;

    Delivery(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void draw() {
        w = terminal.homeWarehouse();
        carrier = terminal.rng.between(1, 10);
        date = terminal.date();
    }

    @Override
    public void execute(Transaction txn) {
        txn.expectAccesses(Keys.DISTRICTS * ROWS_PER_DISTRICT);
        delivered = 0;
        for (int d = 1; d <= Keys.DISTRICTS; d++) {
            long last = Keys.order(w, d, Keys.MAX_ORDER_ID);
            Rows oldest = txn.scanForUpdate(NEW_ORDER, Keys.order(w, d, 0), last, 1, NO_O_ID.bit());
            if (oldest.size() == 0) {
                continue;
            }
            int orderId = oldest.get(0).getInt(NO_O_ID);
            // Only the transaction that removes the new order may deliver it.
            if (isReady(txn, d, orderId) && txn.delete(NEW_ORDER, Keys.order(w, d, orderId))) {
                deliver(txn, d, orderId);
                delivered++;
            }
        }
    }

    @Override
    public void committed(TpccLedger ledger) {
        ledger.ordersDelivered += delivered;
    }

    @Override
    public String toString() {
        return "delivery in warehouse " + w + " by carrier " + carrier;
    }

    /**
     * At read-committed a scan holds no gaps, and a locking read may see uncommitted rows. So the scan can find an order
     * that still lacks lines, or pass one that has its id but no row yet. The district then waits for a later Delivery.
     */
    private boolean isReady(Transaction txn, int d, int o) {
        if (terminal.plan.isolation() != Isolation.READ_COMMITTED) {
            return true;
        }
        boolean committed = txn.find(ORDERS, Keys.order(w, d, o), Table.EXISTS) != null;
        Row previous = committed ? txn.findForUpdate(ORDERS, Keys.order(w, d, o - 1), O_CARRIER_ID.bit()) : null;
        return previous != null && previous.getInt(O_CARRIER_ID) != 0;
    }

    private void deliver(Transaction txn, int d, int o) {
        Row order = txn.readForUpdate(ORDERS, Keys.order(w, d, o), O_C_ID.bit());
        txn.update(order).putInt(O_CARRIER_ID, carrier);

        long lastLine = Keys.orderLine(w, d, o, Keys.MAX_LINES);
        Rows lines =
                txn.scanForUpdate(ORDER_LINE, Keys.orderLine(w, d, o, 1), lastLine, Keys.MAX_LINES, OL_AMOUNT.bit());
        long total = 0;
        for (int line = 0; line < lines.size(); line++) {
            total += lines.get(line).getLong(OL_AMOUNT);
            txn.update(lines.get(line)).putLong(OL_DELIVERY_D, date);
        }

        Row customer = txn.readForUpdate(CUSTOMER, Keys.customer(w, d, order.getInt(O_C_ID)), BALANCE_AND_COUNT);
        txn.update(customer)
                .putLong(C_BALANCE, customer.getLong(C_BALANCE) + total)
                .putInt(C_DELIVERY_CNT, customer.getInt(C_DELIVERY_CNT) + 1);
    }
}
