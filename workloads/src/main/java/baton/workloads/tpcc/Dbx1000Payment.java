package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;
import static baton.workloads.tpcc.Tables.D_NAME;
import static baton.workloads.tpcc.Tables.D_YTD;
import static baton.workloads.tpcc.Tables.W_NAME;
import static baton.workloads.tpcc.Tables.W_YTD;

import baton.api.Column;
import baton.api.Row;
import baton.api.Transaction;

/** Payment as DBx1000 runs it: no addresses and no {@code c_data}, and the history text is built and thrown away. */
final class Dbx1000Payment extends Payment {
    private static final long WAREHOUSE_COLUMNS = Column.setOf(W_NAME, W_YTD);
    private static final long DISTRICT_COLUMNS = Column.setOf(D_NAME, D_YTD);
    private static final long CUSTOMER_COLUMNS = Column.setOf(C_CREDIT, C_BALANCE, C_YTD_PAYMENT, C_PAYMENT_CNT);

    Dbx1000Payment(Terminal terminal) {
        super(terminal);
    }

    @Override
    public void execute(Transaction txn) {
        long customerKey = Keys.customer(payer.w, payer.d, payer.lookUp());
        txn.expectAccesses(3);
        txn.prefetch(CUSTOMER, customerKey, CUSTOMER_COLUMNS);

        Row warehouse = payWarehouse(txn, WAREHOUSE_COLUMNS);
        Row district = payDistrict(txn, DISTRICT_COLUMNS);
        Row customer = charge(txn, customerKey, CUSTOMER_COLUMNS);
        terminal.show(hasBadCredit(customer) ? 1 : 0);
        terminal.show(historyText(warehouse, district).length());
    }
}
