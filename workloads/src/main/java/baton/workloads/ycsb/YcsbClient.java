package baton.workloads.ycsb;

import baton.api.Client;
import baton.api.Delta;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Trace;
import baton.api.Transaction;
import org.jspecify.annotations.Nullable;

/** The YCSB procedure. */
final class YcsbClient implements Client {
    /** How many rows are prefetched together: few enough to be still in the cache when they are used. */
    private static final int BATCH = 16;

    /** As in the Polaris paper. */
    private static final int HIGH_PRIORITY = 8;

    /** Those of the current transaction: {@link #usual} or {@link #longRead}. */
    Inputs inputs;

    final YcsbLedger ledger;

    /** Every field that is read goes into this, so that the JIT cannot drop a read. */
    long sink;

    private final YcsbPlan plan;
    private final Inputs usual;
    private final @Nullable Inputs longRead;
    private final Rng rng;
    private final UserTable layout;
    private final Table table;
    private final InsertSequence sequence;
    private final int worker;
    private final Trace trace;
    private final boolean tracing;

    YcsbClient(YcsbPlan plan, InsertSequence sequence, int worker, Rng rng, Trace trace) {
        this.plan = plan;
        this.layout = plan.layout;
        this.table = layout.table;
        this.sequence = sequence;
        this.worker = worker;
        this.trace = trace;
        tracing = trace.isOn();
        this.rng = rng;
        usual = new Inputs(plan, plan.usual, sequence, worker, rng);
        longRead = plan.longRead == null ? null : new Inputs(plan, plan.longRead, sequence, worker, rng);
        inputs = usual;
        ledger = new YcsbLedger(worker);
    }

    @Override
    public int next() {
        if (longRead != null) {
            inputs = rng.nextDouble() < plan.longReadShare ? longRead : usual;
        }
        int kind = inputs.draw();
        if (inputs == longRead) {
            return plan.types.size() - 1;
        }
        if (inputs.urgent) {
            return plan.urgentType;
        }
        return inputs.keys.length == 1 ? kind : 0;
    }

    @Override
    public int declaredPriority() {
        return inputs.urgent ? HIGH_PRIORITY : 0;
    }

    @Override
    public boolean promisesReadOnly() {
        return inputs.onlyReads;
    }

    @Override
    public void execute(Transaction txn) {
        ledger.beginAttempt();
        int accesses = inputs.keys.length;
        txn.expectAccesses(accesses);
        for (int first = 0; first < accesses; first += BATCH) {
            int end = Math.min(first + BATCH, accesses);
            for (int i = first; i < end; i++) {
                txn.prefetch(table, inputs.keys[i], inputs.columns[i]);
            }
            for (int i = first; i < end; i++) {
                perform(txn, i);
            }
        }
    }

    @Override
    public void committed() {
        ledger.commit(inputs.inserts);
        if (inputs.inserts > 0) {
            sequence.committed(worker);
        }
    }

    @Override
    public String describe() {
        return inputs.toString();
    }

    private void perform(Transaction txn, int i) {
        Operation operation = inputs.operations[i];
        if (operation == Operation.READ) {
            read(txn, i);
        } else if (operation == Operation.UPDATE && plan.blindUpdates) {
            overwrite(txn.update(table, inputs.keys[i]), inputs.keys[i], firstWritten(i), endOfWritten(i));
        } else if (operation == Operation.INSERT) {
            overwrite(txn.insert(table, inputs.keys[i]), inputs.keys[i], 0, layout.fields);
        } else if (operation == Operation.SCAN) {
            scan(txn, i);
        } else if (operation == Operation.DELETE) {
            ledger.delete(txn.delete(table, inputs.keys[i]));
        } else {
            Row row = plan.deletes
                    ? txn.findForUpdate(table, inputs.keys[i], inputs.columns[i])
                    : txn.readForUpdate(table, inputs.keys[i], inputs.columns[i]);
            if (row == null) {
                return;
            }
            if (operation == Operation.READ_MODIFY_WRITE) {
                deliver(row, inputs.keys[i], i);
            }
            modify(txn, row, i, operation != Operation.READ_MODIFY_WRITE || !plan.readsAll);
        }
    }

    private void read(Transaction txn, int i) {
        long key = inputs.keys[i];
        // A snapshot may be older than a record that has committed.
        deliver(
                plan.inserts || plan.deletes
                        ? txn.find(table, key, inputs.columns[i])
                        : txn.read(table, key, inputs.columns[i]),
                key,
                i);
    }

    private void scan(Transaction txn, int i) {
        int length = inputs.scanLengths[i];
        // Deleted rows leave holes, so a scan may have to go as far as the newest record.
        long last = Math.max(layout.scanEnd(inputs.keys[i], length), plan.deletes ? inputs.records - 1 : 0);
        Rows rows = txn.scan(table, inputs.keys[i], last, length, inputs.columns[i]);
        for (int r = 0; r < rows.size(); r++) {
            deliver(rows.get(r), rows.get(r).key(), i);
        }
    }

    /** Hands the client the fields that operation i reads. A missing row reads as zeros. */
    private void deliver(@Nullable Row row, long key, int i) {
        if (row != null) {
            sink += plan.readsAll ? layout.sum(row) : layout.value(row, inputs.readFields[i]);
        }
        if (tracing) {
            int first = plan.readsAll ? 0 : inputs.readFields[i];
            for (int field = first; field < (plan.readsAll ? layout.fields : first + 1); field++) {
                trace.read(layout.register(key, field), row == null ? 0 : layout.value(row, field));
            }
        }
    }

    /** Replaces the values that operation i writes, in a row that it has read for update. */
    private void modify(Transaction txn, Row row, int i, boolean traceReads) {
        long key = inputs.keys[i];
        Delta delta = txn.update(row);
        int field = firstWritten(i);
        do {
            write(delta, key, field, layout.value(row, field), traceReads);
        } while (plan.writesAll && ++field < layout.fields);
    }

    /** Writes fields without reading them. A history, which has no blind updates, sees a new row's as 0 before. */
    private void overwrite(Delta delta, long key, int first, int end) {
        for (int field = first; field < end; field++) {
            layout.fill(delta, field);
            write(delta, key, field, 0, true);
        }
    }

    private void write(Delta delta, long key, int field, long old, boolean traceRead) {
        long register = layout.register(key, field);
        long value = ledger.write(register, old);
        layout.put(delta, key, field, value);
        if (tracing) {
            if (traceRead) {
                trace.read(register, old);
            }
            trace.write(register, value);
        }
    }

    private int firstWritten(int i) {
        return plan.writesAll ? 0 : inputs.writeFields[i];
    }

    private int endOfWritten(int i) {
        return plan.writesAll ? layout.fields : inputs.writeFields[i] + 1;
    }
}
