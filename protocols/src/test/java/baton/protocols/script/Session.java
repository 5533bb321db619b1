package baton.protocols.script;

import baton.api.Attempt;
import baton.api.Column;
import baton.api.Outcome;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of a {@link Script}, on a worker of its own. Each method makes a step and lets everybody run as far as
 * they can. Steps made while the session is blocked wait their turn, and those after an abort are aborted. A session
 * that others doom while it is idle learns so in a later step, as a real one does.
 */
public final class Session {
    private final Script script;
    private final ScriptedCore core;
    private final AttemptRunner attempts;
    private final String name;
    private ScriptedProcedure procedure;

    Session(Script script, ScriptedCore core, AttemptRunner attempts, String name) {
        this.script = script;
        this.core = core;
        this.attempts = attempts;
        this.name = name;
        attempts.newTransaction(core.now());
        procedure = launch(core, attempts);
    }

    /** Reads fields of a row, if there is one. */
    public Step read(Key row, Field... fields) {
        List<Field> list = List.of(fields);
        return step("read " + row + list, (txn, step) -> note(step, row.table(), find(txn, row, list, false), list));
    }

    public Step readForUpdate(Key row, Field... fields) {
        List<Field> list = List.of(fields);
        return step(
                "readForUpdate " + row + list,
                (txn, step) -> note(step, row.table(), find(txn, row, list, true), list));
    }

    /** Sets a field of a row that must exist, without reading it. */
    public Step write(Key row, Field field, long value) {
        return step("write " + row + "[" + field + "] = " + value, (txn, step) -> {
            txn.update(row.table(), row.key()).putLong(field.of(row.table()), value);
            core.publishDelta(txn);
        });
    }

    /** Reads a field for update and adds to it, if the row exists. The step's value is the one read. */
    public Step add(Key row, Field field, long amount) {
        return step("add " + amount + " to " + row + "[" + field + "]", (txn, step) -> {
            Row found = find(txn, row, List.of(field), true);
            note(step, row.table(), found, List.of(field));
            if (found != null) {
                Column column = field.of(row.table());
                long sum = found.getLong(column) + amount;
                txn.update(found).putLong(column, sum);
                core.publishDelta(txn);
            }
        });
    }

    /** Inserts a row that must not exist, with values for its first fields. */
    public Step insert(Key row, long... values) {
        List<Long> list = Arrays.stream(values).boxed().toList();
        return step("insert " + row + " = " + list, (txn, step) -> {
            SmallTables.put(txn.insert(row.table(), row.key()), row.table(), list);
            core.publishDelta(txn);
        });
    }

    /** {@link Step#found} tells whether there was a row. */
    public Step delete(Key row) {
        return step("delete " + row, (txn, step) -> {
            if (txn.delete(row.table(), row.key())) {
                step.saw(row.key(), List.of());
            }
        });
    }

    /** Scans {@link SmallTables#ITEMS} from key {@code first} to key {@code last}, up or down. */
    public Step scan(long first, long last, Field... fields) {
        return scan(first, last, Integer.MAX_VALUE, fields);
    }

    public Step scan(long first, long last, int limit, Field... fields) {
        return scanStep(first, last, limit, List.of(fields), false);
    }

    public Step scanForUpdate(long first, long last, Field... fields) {
        return scanForUpdate(first, last, Integer.MAX_VALUE, fields);
    }

    public Step scanForUpdate(long first, long last, int limit, Field... fields) {
        return scanStep(first, last, limit, List.of(fields), true);
    }

    public Step expectAccesses(int count) {
        return step("expect " + count + " accesses", (txn, step) -> txn.expectAccesses(count));
    }

    /**
     * Runs any statements as one step. A delta that they leave open is published at the session's next step.
     *
     * @param text names the step in the transcript
     */
    public Step execute(String text, Consumer<Transaction> statements) {
        return step(text, (txn, step) -> statements.accept(txn));
    }

    public Step commit() {
        return script.submit(procedure, new Step(name + " commit"), (txn, step) -> {}, true);
    }

    public Step rollback() {
        return script.submit(procedure, new Step(name + " rollback"), (txn, step) -> txn.rollback(), true);
    }

    /** The procedure throws. The step is faulted if the attempt's reads prove valid, and aborted if not. */
    public Step fail() {
        return step("throw", (txn, step) -> {
            throw new IllegalStateException(name + " throws");
        });
    }

    /** Begins another attempt of a transaction that has aborted, with the same age. */
    public Session retry() {
        if (!isAborted()) {
            throw new IllegalStateException(name + " has not aborted");
        }
        procedure = launch(core, attempts);
        script.settle(name + " retry");
        return this;
    }

    /** Begins a new transaction, the youngest so far, on the worker of this one, which has ended. */
    public Session next() {
        if (!procedure.hasEnded()) {
            throw new IllegalStateException(name + " has not ended");
        }
        return script.beginOn(core.worker());
    }

    /**
     * Stops the session just before the n-th shared-memory primitive from now, counting from 1. To try every place,
     * raise n until the step of interest ends without {@link #isPaused}.
     */
    public Session pauseBefore(int primitive) {
        core.pauseBefore(primitive);
        return this;
    }

    public boolean isPaused() {
        return core.isPaused();
    }

    /** Lets a paused session go on, or cancels a pause that it has not reached. */
    public void resume() {
        core.pauseBefore(0);
        core.unpause();
        script.settle(name + " resume");
    }

    /** Whether one of its steps is blocked. */
    public boolean isBlocked() {
        return !procedure.hasEnded() && !procedure.isIdle();
    }

    public boolean hasEnded() {
        return procedure.hasEnded();
    }

    public boolean isCommitted() {
        return procedure.outcome() == Outcome.OK;
    }

    public boolean isRolledBack() {
        return procedure.outcome() == AttemptRunner.ROLLED_BACK;
    }

    /** Whether the protocol aborted the attempt, and the session has noticed. */
    public boolean isAborted() {
        return procedure.isAborted();
    }

    /** Whether the procedure threw, missed a row or inserted a duplicate, on reads that proved valid. */
    public boolean isFaulted() {
        return procedure.fault() != null;
    }

    /** How the attempt ended: OK, {@link AttemptRunner#ROLLED_BACK}, or an abort. Throws if it has not, or is faulted. */
    public Outcome outcome() {
        Outcome outcome = procedure.outcome();
        if (outcome == null) {
            throw new IllegalStateException(name + " has no outcome:\n" + script, procedure.fault());
        }
        return outcome;
    }

    /** The workers that the protocol says this one waits for. */
    public Set<Integer> waitsFor() {
        return attempts.executor().waitsFor(UnsafeApi::getLong);
    }

    public int worker() {
        return core.worker();
    }

    public Attempt attempt() {
        return attempts;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Runs until the session is idle, blocked or ended. Returns whether it got anywhere. */
    boolean advance() {
        if (!isBlocked() || core.isPaused() || !core.canRun()) {
            return false;
        }
        boolean wasPolling = core.isPolling();
        core.resume();
        return !wasPolling || !core.isPolling();
    }

    private static ScriptedProcedure launch(ScriptedCore core, AttemptRunner attempts) {
        ScriptedProcedure procedure = new ScriptedProcedure(core, attempts);
        core.start(procedure::run);
        return procedure;
    }

    private Step step(String text, BiConsumer<Transaction, Step> action) {
        return script.submit(procedure, new Step(name + " " + text), action, false);
    }

    private Step scanStep(long first, long last, int limit, List<Field> fields, boolean forUpdate) {
        String text = (forUpdate ? "scanForUpdate " : "scan ") + first + ".." + last + fields;
        return step(text + (limit == Integer.MAX_VALUE ? "" : " limit " + limit), (txn, step) -> {
            long columns = Field.setOf(SmallTables.ITEMS, fields);
            Rows rows = forUpdate
                    ? txn.scanForUpdate(SmallTables.ITEMS, first, last, limit, columns)
                    : txn.scan(SmallTables.ITEMS, first, last, limit, columns);
            for (int i = 0; i < rows.size(); i++) {
                note(step, SmallTables.ITEMS, rows.get(i), fields);
            }
        });
    }

    private static @Nullable Row find(Transaction txn, Key row, List<Field> fields, boolean forUpdate) {
        long columns = Field.setOf(row.table(), fields);
        return forUpdate
                ? txn.findForUpdate(row.table(), row.key(), columns)
                : txn.find(row.table(), row.key(), columns);
    }

    private static void note(Step step, Table table, @Nullable Row row, List<Field> fields) {
        if (row != null) {
            step.saw(
                    row.key(),
                    fields.stream().map(field -> row.getLong(field.of(table))).toList());
        }
    }
}
