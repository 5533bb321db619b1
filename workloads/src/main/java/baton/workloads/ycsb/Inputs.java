package baton.workloads.ycsb;

import baton.api.Names;
import baton.api.Rng;
import baton.workloads.Mix;
import java.util.Arrays;
import java.util.StringJoiner;

/** The operations of one worker's current transaction. */
final class Inputs {
    final Operation[] operations;
    final long[] keys;

    /** The field of each operation that reads only one. */
    final int[] readFields;

    /** The field of each operation that writes only one. */
    final int[] writeFields;

    /** The columns that each operation touches. */
    final long[] columns;

    final int[] scanLengths;
    int inserts;
    boolean onlyReads;
    boolean urgent;

    /** The records below this number had been inserted when the transaction was drawn. */
    long records;

    private final YcsbPlan plan;
    private final UserTable layout;
    private final InsertSequence sequence;
    private final long allColumns;
    private final int worker;
    private final Rng rng;
    private final RecordChooser chooser;
    private final Mix<Operation> mix;
    private final double urgentShare;
    private final Operation[] kinds;
    private final boolean[] onlyReading;

    Inputs(YcsbPlan plan, YcsbPlan.Form form, InsertSequence sequence, int worker, Rng rng) {
        this.plan = plan;
        this.layout = plan.layout;
        this.sequence = sequence;
        this.worker = worker;
        this.rng = rng;
        chooser = form.choosers().apply(rng);
        mix = form.mix();
        urgentShare = form.equals(plan.usual) ? plan.urgentShare : 0;
        kinds = mix.kinds().toArray(Operation[]::new);
        onlyReading = new boolean[kinds.length];
        for (int kind = 0; kind < kinds.length; kind++) {
            onlyReading[kind] = kinds[kind] == Operation.READ || kinds[kind] == Operation.SCAN;
        }
        operations = new Operation[form.accesses()];
        keys = new long[form.accesses()];
        readFields = new int[form.accesses()];
        writeFields = new int[form.accesses()];
        columns = new long[form.accesses()];
        allColumns = layout.table.allColumns();
        scanLengths = new int[form.accesses()];
    }

    /** Draws a transaction, and returns the place of its last operation in the mix. */
    int draw() {
        int kind = 0;
        inserts = 0;
        onlyReads = true;
        urgent = urgentShare > 0 && rng.nextDouble() < urgentShare;
        for (int i = 0; i < operations.length; i++) {
            long bits = rng.nextLong();
            kind = mix.pick((int) bits);
            operations[i] = kinds[kind];
            onlyReads &= onlyReading[kind];
            writeFields[i] = (int) (((bits >>> Integer.SIZE) * layout.fields) >>> Integer.SIZE);
            if (!plan.readsAll) {
                readFields[i] = rng.nextInt(layout.fields);
            }
            columns[i] = kinds[kind].columns(
                    plan.readsAll ? allColumns : layout.columnOf(readFields[i]),
                    plan.writesAll ? allColumns : layout.columnOf(writeFields[i]));
            if (kinds[kind] == Operation.SCAN) {
                scanLengths[i] = plan.scanLength(rng);
            } else if (kinds[kind] == Operation.INSERT) {
                inserts++;
            }
        }
        drawKeys();
        return kind;
    }

    private void drawKeys() {
        int existing = keys.length - inserts;
        records = sequence.existing();
        chooser.draw(records, keys, existing);
        layout.toKeys(keys, existing);
        if (plan.ascending) {
            Arrays.sort(keys, 0, existing);
        }
        if (inserts > 0) {
            // From the back, so that each key moves to its operation before its place is overwritten.
            long record = sequence.claim(worker, inserts) + inserts;
            for (int i = keys.length - 1; i >= 0; i--) {
                keys[i] = operations[i] == Operation.INSERT ? layout.keyOf(--record) : keys[--existing];
            }
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < operations.length && operations[i] != null; i++) {
            text.add(Names.of(operations[i]) + " " + keys[i]
                    + switch (operations[i]) {
                        case READ -> plan.readsAll ? "" : " field" + readFields[i];
                        case WRITE, UPDATE, READ_MODIFY_WRITE -> plan.writesAll ? "" : " field" + writeFields[i];
                        case SCAN -> " for " + scanLengths[i] + " rows";
                        case INSERT, DELETE -> "";
                    });
        }
        return text.toString();
    }
}
