package baton.workloads.tpcc;

import baton.api.Client;
import baton.api.Transaction;

/** Draws a type from the mix, and leaves the rest to that type's procedure. */
final class TpccClient implements Client {
    final TpccLedger ledger = new TpccLedger();
    final Terminal terminal;
    Procedure current;

    private final Procedure[] procedures;

    TpccClient(Terminal terminal) {
        this.terminal = terminal;
        procedures = terminal.plan.mix().kinds().stream()
                .map(type -> procedure(type, terminal))
                .toArray(Procedure[]::new);
        current = procedures[0];
    }

    @Override
    public int next() {
        int type = terminal.plan.mix().pick((int) terminal.rng.nextLong());
        current = procedures[type];
        current.draw();
        return type;
    }

    @Override
    public boolean promisesReadOnly() {
        return current.onlyReads();
    }

    @Override
    public void execute(Transaction txn) {
        current.execute(txn);
    }

    @Override
    public void committed() {
        current.committed(ledger);
    }

    @Override
    public String describe() {
        return current.toString();
    }

    private static Procedure procedure(TransactionType type, Terminal terminal) {
        boolean dbx1000 = terminal.plan.dbx1000();
        return switch (type) {
            case NEW_ORDER -> dbx1000 ? new Dbx1000NewOrder(terminal) : new SpecNewOrder(terminal);
            case PAYMENT -> dbx1000 ? new Dbx1000Payment(terminal) : new SpecPayment(terminal);
            case ORDER_STATUS -> new OrderStatus(terminal);
            case DELIVERY -> new Delivery(terminal);
            case STOCK_LEVEL -> new StockLevel(terminal);
        };
    }
}
