package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.D_NAME;
import static baton.workloads.tpcc.Tables.D_YTD;
import static baton.workloads.tpcc.Tables.WAREHOUSE;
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

    private final Text text = new Text();
    private final byte[] credit = new byte[C_CREDIT.size()];

    Dbx1000Payment(Terminal terminal) {
        super(terminal);
    }

    @Override
    public void execute(Transaction txn) {
        long customerKey = Keys.customer(payer.w, payer.d, payer.lookUp());
        txn.expectAccesses(3);
        txn.prefetch(CUSTOMER, customerKey, CUSTOMER_COLUMNS);

        Row warehouse = txn.readForUpdate(WAREHOUSE, Keys.warehouse(w), WAREHOUSE_COLUMNS);
        txn.update(warehouse).putLong(W_YTD, warehouse.getLong(W_YTD) + cents);

        Row district = txn.readForUpdate(DISTRICT, Keys.district(w, d), DISTRICT_COLUMNS);
        txn.update(district).putLong(D_YTD, district.getLong(D_YTD) + cents);

        Row customer = txn.readForUpdate(CUSTOMER, customerKey, CUSTOMER_COLUMNS);
        charge(txn, customer);
        terminal.show(Marks.hasBadCredit(customer, credit) ? 1 : 0);
        terminal.show(text.clear()
                .append(warehouse, W_NAME)
                .append("    ")
                .append(district, D_NAME)
                .length());
    }
}
