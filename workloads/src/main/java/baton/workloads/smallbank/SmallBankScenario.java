package baton.workloads.smallbank;

import static baton.workloads.smallbank.SmallBankTables.ACCOUNTS;
import static baton.workloads.smallbank.SmallBankTables.BY_NAME;
import static baton.workloads.smallbank.SmallBankTables.CHECKING;
import static baton.workloads.smallbank.SmallBankTables.CHECKING_BAL;
import static baton.workloads.smallbank.SmallBankTables.CHECKING_CUSTID;
import static baton.workloads.smallbank.SmallBankTables.CUSTID;
import static baton.workloads.smallbank.SmallBankTables.NAME;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS_BAL;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS_CUSTID;

import baton.api.Check;
import baton.api.Client;
import baton.api.Column;
import baton.api.Database;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Trace;
import baton.workloads.Invariant;
import baton.workloads.KeyedSum;
import baton.workloads.Mix;
import baton.workloads.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** One run of SmallBank: its data, its clients and its checks. */
final class SmallBankScenario implements Scenario {
    private static final int CUSTOMERS_PER_PART = 1 << 15;
    private static final int MIN_DOLLARS = 10_000;
    private static final int MAX_DOLLARS = 50_000;

    private final long customers;
    private final Mix<SmallBank.Type> mix;
    private final long seed;
    private final KeyedSum loadedSavings = new KeyedSum();
    private final KeyedSum loadedChecking = new KeyedSum();
    private final Queue<SmallBankClient> clients = new ConcurrentLinkedQueue<>();

    SmallBankScenario(long customers, Mix<SmallBank.Type> mix, long seed) {
        this.customers = customers;
        this.mix = mix;
        this.seed = seed;
    }

    @Override
    public List<Storage> storage() {
        return List.of(
                Storage.of(ACCOUNTS, customers),
                Storage.of(SAVINGS, customers),
                Storage.of(CHECKING, customers),
                BY_NAME.storage(customers));
    }

    @Override
    public List<String> transactionTypes() {
        return mix.names();
    }

    @Override
    public int loadParts() {
        return (int) ((customers - 1) / CUSTOMERS_PER_PART + 1);
    }

    @Override
    public void load(int part, Loader loader) {
        Rng rng = new Rng(seed, -1L - part);
        Text text = new Text();
        KeyedSum allSavings = new KeyedSum();
        KeyedSum allChecking = new KeyedSum();
        long first = (long) part * CUSTOMERS_PER_PART;
        for (long id = first; id < Math.min(customers, first + CUSTOMERS_PER_PART); id++) {
            text.appendPadded(id, NAME.size())
                    .moveTo(loader.insert(ACCOUNTS, id).putLong(CUSTID, id), NAME);
            BY_NAME.load(loader, id, id);
            long savings = openingBalance(rng);
            long checking = openingBalance(rng);
            loader.insert(SAVINGS, id).putLong(SAVINGS_CUSTID, id).putLong(SAVINGS_BAL, savings);
            loader.insert(CHECKING, id).putLong(CHECKING_CUSTID, id).putLong(CHECKING_BAL, checking);
            allSavings.add(id, savings);
            allChecking.add(id, checking);
        }
        synchronized (this) {
            loadedSavings.add(allSavings);
            loadedChecking.add(allChecking);
        }
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        SmallBankClient client = new SmallBankClient(customers, mix, inputs);
        clients.add(client);
        return client;
    }

    @Override
    public List<Check> verify(Database database) {
        Invariant rows = new Invariant("rows", "each customer has one row in each table");
        for (Column id : List.of(CUSTID, SAVINGS_CUSTID, CHECKING_CUSTID)) {
            rows.requireRows(
                    database, id.table(), customers, row -> row.getLong(id) == row.key() && row.key() < customers);
        }
        Invariant savings = new Invariant("savings", "no savings account is overdrawn");
        database.forEach(SAVINGS, row -> {
            if (row.getLong(SAVINGS_BAL) < 0) {
                savings.violated("customer %d has %d cents", row.key(), row.getLong(SAVINGS_BAL));
            }
        });
        List<Check> checks = new ArrayList<>(List.of(
                rows.check(),
                savings.check(),
                BY_NAME.verify("name-index", database, ACCOUNTS, row -> Text.number(row, NAME), Row::key)));
        if (Stream.of(SmallBank.Type.DEPOSIT_CHECKING, SmallBank.Type.TRANSACT_SAVINGS, SmallBank.Type.WRITE_CHECK)
                .noneMatch(mix::has)) {
            long stored = stored(database, SAVINGS_BAL).total()
                    + stored(database, CHECKING_BAL).total();
            checks.add(Invariant.equal(
                    "money", "cents in the bank", stored, loadedSavings.total() + loadedChecking.total()));
        }
        return checks;
    }

    @Override
    public List<Check> verifyLedger(Database database) {
        KeyedSum savings = KeyedSum.of(clients.stream().map(each -> each.savingsAdded));
        KeyedSum checking = KeyedSum.of(clients.stream().map(each -> each.checkingAdded));
        savings.add(loadedSavings);
        checking.add(loadedChecking);
        return List.of(
                stored(database, SAVINGS_BAL).check("ledger-savings", "cents in savings", savings),
                stored(database, CHECKING_BAL).check("ledger-checking", "cents in checking", checking));
    }

    /** Whole dollars from a normal distribution that is cut off two deviations from its mean, by rejection. */
    private static long openingBalance(Rng rng) {
        while (true) {
            int dollars = rng.between(MIN_DOLLARS, MAX_DOLLARS);
            double deviations = 4.0 * (dollars - MIN_DOLLARS) / (MAX_DOLLARS - MIN_DOLLARS) - 2;
            if (rng.nextDouble() < StrictMath.exp(-deviations * deviations / 2)) {
                return 100L * dollars;
            }
        }
    }

    private static KeyedSum stored(Database database, Column balance) {
        return KeyedSum.of(database, balance.table(), row -> row.getLong(balance));
    }
}
