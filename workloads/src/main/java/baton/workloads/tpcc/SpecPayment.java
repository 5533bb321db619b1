package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_CITY;
import static baton.workloads.tpcc.Tables.C_CREDIT;
import static baton.workloads.tpcc.Tables.C_CREDIT_LIM;
import static baton.workloads.tpcc.Tables.C_DATA;
import static baton.workloads.tpcc.Tables.C_DISCOUNT;
import static baton.workloads.tpcc.Tables.C_FIRST;
import static baton.workloads.tpcc.Tables.C_LAST;
import static baton.workloads.tpcc.Tables.C_MIDDLE;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_PHONE;
import static baton.workloads.tpcc.Tables.C_SINCE;
import static baton.workloads.tpcc.Tables.C_STATE;
import static baton.workloads.tpcc.Tables.C_STREET_1;
import static baton.workloads.tpcc.Tables.C_STREET_2;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;
import static baton.workloads.tpcc.Tables.C_ZIP;
import static baton.workloads.tpcc.Tables.D_CITY;
import static baton.workloads.tpcc.Tables.D_NAME;
import static baton.workloads.tpcc.Tables.D_STATE;
import static baton.workloads.tpcc.Tables.D_STREET_1;
import static baton.workloads.tpcc.Tables.D_STREET_2;
import static baton.workloads.tpcc.Tables.D_YTD;
import static baton.workloads.tpcc.Tables.D_ZIP;
import static baton.workloads.tpcc.Tables.HISTORY;
import static baton.workloads.tpcc.Tables.H_AMOUNT;
import static baton.workloads.tpcc.Tables.H_C_D_ID;
import static baton.workloads.tpcc.Tables.H_C_ID;
import static baton.workloads.tpcc.Tables.H_C_W_ID;
import static baton.workloads.tpcc.Tables.H_DATA;
import static baton.workloads.tpcc.Tables.H_DATE;
import static baton.workloads.tpcc.Tables.H_D_ID;
import static baton.workloads.tpcc.Tables.H_W_ID;
import static baton.workloads.tpcc.Tables.W_CITY;
import static baton.workloads.tpcc.Tables.W_NAME;
import static baton.workloads.tpcc.Tables.W_STATE;
import static baton.workloads.tpcc.Tables.W_STREET_1;
import static baton.workloads.tpcc.Tables.W_STREET_2;
import static baton.workloads.tpcc.Tables.W_YTD;
import static baton.workloads.tpcc.Tables.W_ZIP;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Row;
import baton.api.Transaction;

/** Clause 2.5.2. */
final class SpecPayment extends Payment {
    private static final long WAREHOUSE_COLUMNS =
            Column.setOf(W_NAME, W_STREET_1, W_STREET_2, W_CITY, W_STATE, W_ZIP, W_YTD);
    private static final long DISTRICT_COLUMNS =
            Column.setOf(D_NAME, D_STREET_1, D_STREET_2, D_CITY, D_STATE, D_ZIP, D_YTD);
    private static final long CUSTOMER_COLUMNS = Column.setOf(C_FIRST, C_MIDDLE, C_LAST)
            | Column.setOf(C_STREET_1, C_STREET_2, C_CITY, C_STATE, C_ZIP, C_PHONE, C_SINCE)
            | Column.setOf(C_CREDIT, C_CREDIT_LIM, C_DISCOUNT, C_BALANCE, C_YTD_PAYMENT, C_PAYMENT_CNT);

    SpecPayment(Terminal terminal) {
        super(terminal);
    }

    @Override
    public void execute(Transaction txn) {
        int customerId = payer.lookUp();
        long customerKey = Keys.customer(payer.w, payer.d, customerId);
        txn.expectAccesses(4);
        txn.prefetch(CUSTOMER, customerKey, CUSTOMER_COLUMNS);

        Row warehouse = payWarehouse(txn, WAREHOUSE_COLUMNS);
        Row district = payDistrict(txn, DISTRICT_COLUMNS);
        Row customer = charge(txn, customerKey, CUSTOMER_COLUMNS);
        if (hasBadCredit(customer)) {
            notePayment(txn, customerKey, customerId);
        }

        Delta history = txn.insert(HISTORY, historyKey)
                .putInt(H_C_ID, customerId)
                .putInt(H_C_D_ID, payer.d)
                .putInt(H_C_W_ID, payer.w)
                .putInt(H_D_ID, d)
                .putInt(H_W_ID, w)
                .putLong(H_DATE, date)
                .putLong(H_AMOUNT, cents);
        historyText(warehouse, district).moveTo(history, H_DATA);
    }

    /** Puts the payment at the left of {@code c_data}, and drops what no longer fits at the right. */
    private void notePayment(Transaction txn, long customerKey, int customerId) {
        text.clear().append(customerId).append(" ").append(payer.d).append(" ").append(payer.w);
        text.append(" ").append(d).append(" ").append(w).append(" ").append(cents / 100);
        text.append(cents % 100 < 10 ? ".0" : ".").append(cents % 100).append(" ");
        Row customer = txn.readForUpdate(CUSTOMER, customerKey, C_DATA.bit());
        text.append(customer, C_DATA).moveTo(txn.update(customer), C_DATA);
    }
}
