package baton.workloads.tpcc;

import static baton.workloads.tpcc.Tables.CUSTOMER;
import static baton.workloads.tpcc.Tables.CUSTOMER_ORDER;
import static baton.workloads.tpcc.Tables.DISTRICT;
import static baton.workloads.tpcc.Tables.HISTORY;
import static baton.workloads.tpcc.Tables.ITEM;
import static baton.workloads.tpcc.Tables.NEW_ORDER;
import static baton.workloads.tpcc.Tables.ORDERS;
import static baton.workloads.tpcc.Tables.ORDER_LINE;
import static baton.workloads.tpcc.Tables.STOCK;
import static baton.workloads.tpcc.Tables.WAREHOUSE;

import baton.api.Check;
import baton.api.Client;
import baton.api.Database;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Trace;
import baton.workloads.Invariant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One run of TPC-C: its tables, its clients and its checks. */
final class TpccScenario implements Scenario {
    private final TpccPlan plan;
    private final Queue<TpccLedger> ledgers = new ConcurrentLinkedQueue<>();

    /** Left by {@link #verify} for {@link #verifyLedger}, which saves a second pass over the tables. */
    private @Nullable TpccLedger stored;

    TpccScenario(TpccPlan plan) {
        this.plan = plan;
    }

    /** A table is ordered only if the mix scans it, since every insert pays for the order. */
    @Override
    public List<Storage> storage() {
        long districts = (long) plan.warehouses() * Keys.DISTRICTS;
        long customers = districts * Keys.CUSTOMERS;
        Storage history = Storage.of(HISTORY, customers);
        Storage newOrders = Storage.of(NEW_ORDER, districts * (Keys.CUSTOMERS - Keys.FIRST_NEW_ORDER + 1));
        Storage lines = Storage.of(ORDER_LINE, customers * (Keys.MIN_LINES + Keys.MAX_LINES) / 2);
        List<Storage> storage = new ArrayList<>(List.of(
                Storage.of(WAREHOUSE, plan.warehouses()),
                Storage.of(DISTRICT, districts),
                Storage.of(CUSTOMER, customers),
                grownBy(TransactionType.PAYMENT, history),
                grownByOrders(
                        plan.mix().has(TransactionType.DELIVERY) ? newOrders.ordered(Keys.ORDER_BITS) : newOrders),
                grownByOrders(Storage.of(ORDERS, customers)),
                grownByOrders(plan.scans() ? lines.ordered(Keys.ORDER_BITS + Keys.LINE_BITS) : lines),
                Storage.of(ITEM, Keys.ITEMS),
                Storage.of(STOCK, (long) plan.warehouses() * Keys.ITEMS)));
        if (plan.indexesOrders()) {
            storage.add(grownByOrders(CUSTOMER_ORDER.storage(customers)));
        }
        return storage;
    }

    @Override
    public List<String> transactionTypes() {
        return plan.mix().names();
    }

    @Override
    public int loadParts() {
        return Population.parts(plan);
    }

    @Override
    public void load(int part, Loader loader) {
        Population.load(plan, part, loader);
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        TpccClient client = new TpccClient(new Terminal(plan, worker, inputs));
        ledgers.add(client.ledger);
        return client;
    }

    @Override
    public List<Check> verify(Database database) {
        Audit audit = new Audit(plan, database);
        stored = audit.totals;
        return audit.checks();
    }

    @Override
    public List<Check> verifyLedger(Database database) {
        TpccLedger totals = stored != null ? stored : new Audit(plan, database).totals;
        stored = null;
        return List.of(
                compare("ledger-payments", "payments", totals, ledger -> ledger.payments),
                compare("ledger-paid", "cents paid", totals, ledger -> ledger.centsPaid),
                compare("ledger-orders", "orders placed", totals, ledger -> ledger.ordersPlaced),
                compare("ledger-lines", "lines ordered", totals, ledger -> ledger.linesOrdered),
                compare("ledger-stock", "stock taken", totals, ledger -> ledger.stockTaken),
                compare("ledger-deliveries", "orders delivered", totals, ledger -> ledger.ordersDelivered));
    }

    @Override
    public Optional<String> describeRow(Table table, long key) {
        Map<Table, LongFunction<String>> names = Map.of(
                WAREHOUSE,
                warehouse -> "warehouse " + (warehouse + 1),
                DISTRICT,
                Keys::describeDistrict,
                CUSTOMER,
                Keys::describeCustomer,
                STOCK,
                stock -> "stock of " + Keys.describeStock(stock),
                ORDERS,
                Keys::describeOrder,
                NEW_ORDER,
                order -> "new " + Keys.describeOrder(order));
        return Optional.ofNullable(names.get(table)).map(name -> name.apply(key));
    }

    private Check compare(String name, String what, TpccLedger totals, ToLongFunction<TpccLedger> entry) {
        return Invariant.equal(
                name,
                what,
                entry.applyAsLong(totals),
                ledgers.stream().mapToLong(entry).sum());
    }

    private Storage grownByOrders(Storage storage) {
        return grownBy(TransactionType.NEW_ORDER, storage);
    }

    private Storage grownBy(TransactionType type, Storage storage) {
        return plan.mix().has(type) && !plan.dbx1000() ? storage.growing() : storage;
    }
}
