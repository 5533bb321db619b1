package baton.workloads.tpcc;

import baton.api.BadInput;
import baton.api.Isolation;
import baton.api.Rng;
import baton.api.Settings;
import baton.api.Workload;
import baton.workloads.Mix;

/** What the loaders, clients and checks of one run share. */
record TpccPlan(
        long seed,
        int warehouses,
        int workers,
        Mix<TransactionType> mix,
        Isolation isolation,
        boolean dbx1000,
        boolean ascending,
        NuRand nuRand,
        LastNames lastNames) {

    static TpccPlan of(Workload.Setup setup) {
        Settings settings = setup.settings();
        int warehouses = settings.get(Tpcc.WAREHOUSES).intValue();
        boolean dbx1000 = settings.get(Tpcc.STYLE) == Tpcc.Style.DBX1000;
        NuRand nuRand = NuRand.of(new Rng(setup.seed(), -1));
        TpccPlan plan = new TpccPlan(
                setup.seed(),
                warehouses,
                setup.workers(),
                settings.get(Tpcc.MIX),
                setup.isolation(),
                dbx1000,
                settings.get(Workload.KEY_ORDER) == Workload.KeyOrder.ASCENDING,
                dbx1000 ? nuRand.withOneNameConstant() : nuRand,
                new LastNames(warehouses));
        if (dbx1000 && plan.scans()) {
            throw new BadInput(
                    "--tpcc-style=dbx1000 has only new-order and payment; change --mix, or the style to spec");
        }
        return plan;
    }

    boolean scans() {
        return indexesOrders() || mix.has(TransactionType.DELIVERY) || mix.has(TransactionType.STOCK_LEVEL);
    }

    /** Whether the index of orders by customer is kept. Only Order-Status uses it. */
    boolean indexesOrders() {
        return mix.has(TransactionType.ORDER_STATUS);
    }
}
