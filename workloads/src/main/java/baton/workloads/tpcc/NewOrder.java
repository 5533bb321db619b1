package baton.workloads.tpcc;

import java.util.StringJoiner;

/** A New-Order with its inputs, by clause 2.4.1. Each style of TPC-C runs it in its own way. */
abstract class NewOrder implements Procedure {
    static final int UNUSED_ITEM = Keys.ITEMS + 1;

    final Terminal terminal;
    final int[] items = new int[Keys.MAX_LINES];
    final int[] suppliers = new int[Keys.MAX_LINES];
    final int[] quantities = new int[Keys.MAX_LINES];
    int w;
    int d;
    int c;
    int lines;
    boolean allLocal;
    long date;

    NewOrder(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public final void draw() {
        TpccPlan plan = terminal.plan;
        w = terminal.homeWarehouse();
        d = terminal.district();
        c = plan.nuRand().customer(terminal.rng);
        date = terminal.date();
        allLocal = true;
        lines = 0;
        boolean rollsBack = terminal.chance(1) && !plan.dbx1000();
        for (int left = terminal.rng.between(Keys.MIN_LINES, Keys.MAX_LINES); left > 0; left--) {
            int item = rollsBack && left == 1 ? UNUSED_ITEM : plan.nuRand().item(terminal.rng);
            int supplier = terminal.chance(1) ? terminal.remoteWarehouse(w) : w;
            int quantity = terminal.rng.between(1, 10);
            allLocal &= supplier == w;
            if (!plan.dbx1000() || !isOrdered(item)) {
                add(item, supplier, quantity);
            }
        }
    }

    @Override
    public final void committed(TpccLedger ledger) {
        ledger.ordersPlaced++;
        ledger.linesOrdered += lines;
        for (int line = 0; line < lines; line++) {
            ledger.stockTaken += quantities[line];
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        for (int line = 0; line < lines; line++) {
            text.add(quantities[line] + " of item " + items[line] + " from warehouse " + suppliers[line]);
        }
        return "new-order for " + Keys.describeCustomer(Keys.customer(w, d, c)) + ": " + text;
    }

    /** Adds a line at the end or, in ascending order, by item and then by supplier. */
    private void add(int item, int supplier, int quantity) {
        int at = lines++;
        while (terminal.plan.ascending()
                && at > 0
                && (items[at - 1] > item || (items[at - 1] == item && suppliers[at - 1] > supplier))) {
            items[at] = items[at - 1];
            suppliers[at] = suppliers[at - 1];
            quantities[at] = quantities[at - 1];
            at--;
        }
        items[at] = item;
        suppliers[at] = supplier;
        quantities[at] = quantity;
    }

    private boolean isOrdered(int item) {
        for (int line = 0; line < lines; line++) {
            if (items[line] == item) {
                return true;
            }
        }
        return false;
    }
}
