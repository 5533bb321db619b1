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

import baton.api.Row;
import baton.api.Transaction;
import baton.workloads.Text;

/** A Payment with its inputs, by clause 2.5.1. Each style of TPC-C runs it in its own way. */
abstract class Payment implements Procedure {
    final Terminal terminal;
    final CustomerChoice payer;
    final Text text = new Text();
    int w;
    int d;
    int cents;
    long date;
    long historyKey;

    private final byte[] credit = new byte[C_CREDIT.size()];
    private long drawn;

    Payment(Terminal terminal) {
        this.terminal = terminal;
        payer = new CustomerChoice(terminal);
    }

    @Override
    public final void draw() {
        w = terminal.homeWarehouse();
        d = terminal.district();
        if (terminal.chance(85)) {
            payer.draw(w, d);
        } else {
            payer.draw(terminal.remoteWarehouse(w), terminal.district());
        }
        cents = terminal.plan.dbx1000() ? 100 * terminal.rng.between(1, 5000) : terminal.rng.between(1_00, 5000_00);
        date = terminal.date();
        historyKey = Keys.history(terminal.worker, drawn++);
    }

    @Override
    public final void committed(TpccLedger ledger) {
        ledger.payments++;
        ledger.centsPaid += cents;
    }

    @Override
    public String toString() {
        return "payment of " + cents + " cents to " + Keys.describeDistrict(Keys.district(w, d)) + " by " + payer;
    }

    final Row payWarehouse(Transaction txn, long columns) {
        Row warehouse = txn.readForUpdate(WAREHOUSE, Keys.warehouse(w), columns);
        txn.update(warehouse).putLong(W_YTD, warehouse.getLong(W_YTD) + cents);
        return warehouse;
    }

    final Row payDistrict(Transaction txn, long columns) {
        Row district = txn.readForUpdate(DISTRICT, Keys.district(w, d), columns);
        txn.update(district).putLong(D_YTD, district.getLong(D_YTD) + cents);
        return district;
    }

    final Row charge(Transaction txn, long customerKey, long columns) {
        Row customer = txn.readForUpdate(CUSTOMER, customerKey, columns);
        txn.update(customer)
                .putLong(C_BALANCE, customer.getLong(C_BALANCE) - cents)
                .putLong(C_YTD_PAYMENT, customer.getLong(C_YTD_PAYMENT) + cents)
                .putInt(C_PAYMENT_CNT, customer.getInt(C_PAYMENT_CNT) + 1);
        return customer;
    }

    final boolean hasBadCredit(Row customer) {
        return Marks.hasBadCredit(customer, credit);
    }

    final Text historyText(Row warehouse, Row district) {
        return text.clear().append(warehouse, W_NAME).append("    ").append(district, D_NAME);
    }
}
