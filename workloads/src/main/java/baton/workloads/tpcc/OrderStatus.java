package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.CUSTOMER_ORDER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_FIRST;
import static baton.workloads.tpcc.Tables.C_LAST;
import static baton.workloads.tpcc.Tables.C_MIDDLE;
import static baton.workloads.tpcc.Tables.OL_AMOUNT;
import static baton.workloads.tpcc.Tables.OL_DELIVERY_D;
import static baton.workloads.tpcc.Tables.OL_I_ID;
import static baton.workloads.tpcc.Tables.OL_QUANTITY;
import static baton.workloads.tpcc.Tables.OL_SUPPLY_W_ID;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.O_CARRIER_ID;
import static baton.workloads.tpcc.Tables.O_ENTRY_D;
import static baton.workloads.tpcc.Tables.O_ID;

import baton.api.Column;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Transaction;

/** Clause 2.6. */
final class OrderStatus implements Procedure {
    private static final long CUSTOMER_COLUMNS = Column.setOf(C_BALANCE, C_FIRST, C_MIDDLE, C_LAST);
    private static final long ORDER_COLUMNS = Column.setOf(O_ID, O_ENTRY_D, O_CARRIER_ID);
    private static final long LINE_COLUMNS =
            Column.setOf(OL_I_ID, OL_SUPPLY_W_ID, OL_QUANTITY, OL_AMOUNT, OL_DELIVERY_D);

    final CustomerChoice customer;

    private final Terminal terminal;

    OrderStatus(Terminal terminal) {
        this.terminal = terminal;
        customer = new CustomerChoice(terminal);
    }

    @Override
    public void draw() {
        customer.draw(terminal.homeWarehouse(), terminal.district());
    }

    @Override
    public boolean onlyReads() {
        return true;
    }

    @Override
    public void execute(Transaction txn) {
        int w = customer.w;
        int d = customer.d;
        int c = customer.lookUp();
        terminal.show(
                txn.read(CUSTOMER, Keys.customer(w, d, c), CUSTOMER_COLUMNS).getLong(C_BALANCE));

        int o = (int) CUSTOMER_ORDER.last(txn, Keys.customer(w, d, c));
        Row order = txn.read(ORDERS, Keys.order(w, d, o), ORDER_COLUMNS);
        terminal.show(order.getInt(O_ID) + order.getLong(O_ENTRY_D) + order.getInt(O_CARRIER_ID));

        long lastLine = Keys.orderLine(w, d, o, Keys.MAX_LINES);
        Rows lines = txn.scan(ORDER_LINE, Keys.orderLine(w, d, o, 1), lastLine, Keys.MAX_LINES, LINE_COLUMNS);
        for (int line = 0; line < lines.size(); line++) {
            terminal.show(lines.get(line).getLong(OL_AMOUNT));
        }
    }

    @Override
    public String toString() {
        return "order-status for " + customer;
    }
}
