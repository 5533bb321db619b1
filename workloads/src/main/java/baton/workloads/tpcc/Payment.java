package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.C_BALANCE;
import static baton.workloads.tpcc.Tables.C_PAYMENT_CNT;
import static baton.workloads.tpcc.Tables.C_YTD_PAYMENT;

import baton.api.Row;
import baton.api.Transaction;

/** A Payment with its inputs, by clause 2.5.1. Each style of TPC-C runs it in its own way. */
abstract class Payment implements Procedure {
    final Terminal terminal;
    final CustomerChoice payer;
    int w;
    int d;
    int cents;
    long date;
    long historyKey;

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
    public final void committed(Ledger ledger) {
        ledger.payments++;
        ledger.centsPaid += cents;
    }

    @Override
    public String toString() {
        return "payment of " + cents + " cents to " + Keys.describeDistrict(Keys.district(w, d)) + " by " + payer;
    }

    final void charge(Transaction txn, Row customer) {
        txn.update(customer)
                .putLong(C_BALANCE, customer.getLong(C_BALANCE) - cents)
                .putLong(C_YTD_PAYMENT, customer.getLong(C_YTD_PAYMENT) + cents)
                .putInt(C_PAYMENT_CNT, customer.getInt(C_PAYMENT_CNT) + 1);
    }
}
