package baton.workloads.ycsb;

import baton.api.Check;
import baton.api.Client;
import baton.api.Database;
import baton.api.Delta;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Trace;
import baton.api.Workload;
import baton.workloads.Invariant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** One run of YCSB: its table, its clients and its checks. */
final class YcsbScenario implements Scenario {
    private static final long BYTES_PER_PART = 8 << 20;
    private static final int MAX_PARTS = 4096;

    private final YcsbPlan plan;
    private final UserTable layout;
    private final InsertSequence sequence;
    private final long rowsPerPart;
    private final Queue<YcsbLedger> ledgers = new ConcurrentLinkedQueue<>();

    /** Left by {@link #verify} for {@link #verifyLedger}, which saves a second pass over the table. */
    private @Nullable Census census;

    YcsbScenario(Workload.Setup setup) {
        plan = new YcsbPlan(setup);
        layout = plan.layout;
        sequence = new InsertSequence(plan.rows, setup.workers());
        rowsPerPart = Math.max(BYTES_PER_PART / layout.table.width(), plan.rows / MAX_PARTS) + 1;
    }

    @Override
    public List<Storage> storage() {
        return List.of(layout.storage(plan.rows, plan.inserts, plan.scans));
    }

    @Override
    public List<String> transactionTypes() {
        return List.copyOf(plan.types);
    }

    @Override
    public int loadParts() {
        return (int) ((plan.rows + rowsPerPart - 1) / rowsPerPart);
    }

    @Override
    public void load(int part, Loader loader) {
        long end = Math.min(plan.rows, (part + 1) * rowsPerPart);
        for (long record = part * rowsPerPart; record < end; record++) {
            long key = layout.keyOf(record);
            Delta row = loader.insert(layout.table, key);
            for (int field = 0; field < layout.fields; field++) {
                layout.fill(row, field);
                layout.put(row, key, field, 0);
            }
        }
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        YcsbClient client = new YcsbClient(plan, sequence, worker, inputs, trace);
        ledgers.add(client.ledger);
        return client;
    }

    @Override
    public List<Check> verify(Database database) {
        Census found = new Census(database);
        census = found;
        List<Check> checks = new ArrayList<>();
        if (!plan.inserts && !plan.deletes) {
            checks.add(Invariant.equal("rows", "rows", found.rows, plan.rows));
        } else if (plan.inserts != plan.deletes) {
            boolean ok = plan.inserts ? found.rows >= plan.rows : found.rows <= plan.rows;
            checks.add(new Check("rows", ok, "rows: " + found.rows + ", loaded " + plan.rows));
        }
        if (layout.hasSeals()) {
            checks.add(found.whole.check());
        }
        return checks;
    }

    @Override
    public List<Check> verifyLedger(Database database) {
        Census found = census != null ? census : new Census(database);
        census = null;
        List<Check> checks = new ArrayList<>();
        if (!plan.blindUpdates && !plan.deletes) {
            long change = ledgers.stream().mapToLong(YcsbLedger::change).sum();
            checks.add(Invariant.equal("ledger-sum", "sum of all values", found.sum, change));
        }
        long inserts = ledgers.stream().mapToLong(YcsbLedger::inserts).sum();
        if (plan.deletes) {
            long deletes = ledgers.stream().mapToLong(YcsbLedger::deletes).sum();
            checks.add(Invariant.equal("ledger-deletes", "rows deleted", plan.rows + inserts - found.rows, deletes));
        } else if (plan.inserts) {
            checks.add(Invariant.equal("ledger-inserts", "rows inserted", found.rows - plan.rows, inserts));
        }
        Invariant latest =
                new Invariant("ledger-latest-writes", "each worker's latest writes took effect only if they committed");
        LongPredicate deleted =
                register -> plan.deletes && database.find(layout.table, register / layout.fields) == null;
        ledgers.forEach(ledger -> ledger.checkLatestWrites(register -> value(database, register), deleted, latest));
        checks.add(latest.check());
        return checks;
    }

    /** A deleted row holds no value that names its deleter, so with deletes the engine follows versions itself. */
    @Override
    public Optional<Registers> registers() {
        return plan.deletes ? Optional.empty() : Optional.of(this::value);
    }

    private long value(Database database, long register) {
        Row row = database.find(layout.table, register / layout.fields);
        return row == null ? 0 : layout.value(row, (int) (register % layout.fields));
    }

    /** What one pass over the table finds. */
    private final class Census {
        final Invariant whole = new Invariant("whole-fields", "each field's last bytes belong with its first");
        long rows;
        long sum;

        Census(Database database) {
            database.forEach(layout.table, this::count);
        }

        private void count(Row row) {
            rows++;
            for (int field = 0; field < layout.fields; field++) {
                sum += layout.value(row, field);
                if (!layout.isWhole(row, field)) {
                    whole.violated("field%d of row %d is torn or misplaced", field, row.key());
                }
            }
        }
    }
}
