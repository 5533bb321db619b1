package baton.engine.conform;

import baton.api.Client;
import baton.api.Delta;
import baton.api.Names;
import baton.api.Outcome;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.ProcedureFault;
import baton.engine.conform.Statement.Kind;
import baton.engine.stepping.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attempt at a plan: the procedure, and the record of what it saw. */
final class Routine implements Client {
    private final TransactionPlan plan;
    private final Trial trial;
    private final TrialWorker player;
    private final List<Observation> observations = new ArrayList<>();

    /** What the attempt last found of each row that it has looked for. */
    private final Map<Key, Boolean> exists = new HashMap<>();

    private final Map<Key, Row> read = new HashMap<>();

    /** The procedure's latest statement. */
    private @Nullable Statement sent;

    /** The statement that the engine is working on, or null before the first and at the end. */
    private @Nullable Statement arrived;

    private boolean inFlight;
    private boolean begun;
    private boolean refused;

    Routine(TransactionPlan plan, Trial trial, TrialWorker player) {
        this.plan = plan;
        this.trial = trial;
        this.player = player;
    }

    /** Returns OK, why the attempt aborted, or {@link AttemptRunner#ROLLED_BACK} however it gave up. */
    Outcome runOn(AttemptRunner attempts) {
        try {
            return attempts.run(this, trial.now());
        } catch (ProcedureFault fault) {
            if (fault.getCause() == null) {
                noteRefusal(Objects.requireNonNull(sent));
            } else if (!(fault.getCause() instanceof GivenUp)) {
                throw fault;
            }
            return AttemptRunner.ROLLED_BACK;
        }
    }

    TransactionPlan plan() {
        return plan;
    }

    String name() {
        return plan.number() == 0 ? "audit" : "T" + plan.number();
    }

    List<Observation> observations() {
        return observations;
    }

    /** The statement in flight has reached the engine. Returns its id. */
    int arrive() {
        begun = true;
        arrived = inFlight ? sent : null;
        inFlight = false;
        return arrived == null ? Place.END : arrived.id();
    }

    /** What the engine is working on. */
    String describeWork() {
        if (arrived != null) {
            return arrived.toString();
        }
        return !begun ? "begin" : Names.of(plan.ending());
    }

    String describeEnd() {
        if (refused) {
            return "failed, and the failure stands";
        }
        return switch (plan.ending()) {
            case COMMIT -> "committed";
            case ROLLBACK -> "rolled back";
            case THROW -> "threw, and the exception stands";
        };
    }

    @Override
    public int next() {
        return 0;
    }

    /** Conflicts should be between equal priorities as well as unequal ones. */
    @Override
    public int declaredPriority() {
        return plan.number() / 2 % 3;
    }

    /** Of those that could, every other one promises, so that both kinds of reader are tried. The audit does not. */
    @Override
    public boolean promisesReadOnly() {
        return plan.number() % 2 == 1
                && plan.statements().stream().allMatch(each -> each.kind() == Kind.READ || each.kind() == Kind.SCAN);
    }

    @Override
    public void execute(Transaction txn) {
        // Protocols treat the last accesses specially, so most plans hint at their number, often too high.
        if (plan.number() % 3 != 0) {
            txn.expectAccesses(plan.statements().size());
        }
        for (Statement statement : plan.statements()) {
            if (!isPointless(statement)) {
                sent = statement;
                inFlight = true;
                note(carryOut(txn, statement));
            }
        }
        if (plan.ending() == TransactionPlan.Ending.ROLLBACK) {
            txn.rollback();
        } else if (plan.ending() == TransactionPlan.Ending.THROW) {
            throw new GivenUp();
        }
    }

    private boolean isPointless(Statement statement) {
        return statement.kind() == Kind.UPDATE
                ? !exists.getOrDefault(statement.row(), true)
                : statement.kind() == Kind.INSERT && exists.getOrDefault(statement.row(), false);
    }

    private Observation carryOut(Transaction txn, Statement statement) {
        Table table = statement.row().table();
        long key = statement.row().key();
        long columns = statement.columns();
        return switch (statement.kind()) {
            case READ -> found(statement, txn.find(table, key, columns));
            case READ_FOR_UPDATE -> found(statement, txn.findForUpdate(table, key, columns));
            case SCAN -> scanned(statement, txn.scan(table, key, statement.last(), statement.limit(), columns));
            case SCAN_FOR_UPDATE ->
                scanned(statement, txn.scanForUpdate(table, key, statement.last(), statement.limit(), columns));
            case UPDATE -> {
                Row row = read.remove(statement.row());
                yield wrote(statement, row == null ? txn.update(table, key) : txn.update(row));
            }
            case INSERT -> wrote(statement, txn.insert(table, key));
            case DELETE -> {
                exists.put(statement.row(), false);
                yield new Observation(statement, presence(statement, txn.delete(table, key)), 0);
            }
        };
    }

    private Observation found(Statement statement, @Nullable Row row) {
        exists.put(statement.row(), row != null);
        return new Observation(statement, row == null ? List.of() : List.of(values(statement, row)), 0);
    }

    private Observation scanned(Statement statement, Rows rows) {
        List<Found> found = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            found.add(values(statement, rows.get(i)));
        }
        return new Observation(statement, found, 0);
    }

    private Found values(Statement statement, Row row) {
        Table table = statement.row().table();
        read.put(new Key(table, row.key()), row);
        List<Long> values = new ArrayList<>();
        statement.fields().forEach(field -> values.add(row.getLong(field.of(table))));
        return new Found(row.key(), values);
    }

    private Observation wrote(Statement statement, Delta delta) {
        long value = trial.freshValue();
        statement
                .fields()
                .forEach(field -> delta.putLong(field.of(statement.row().table()), value));
        exists.put(statement.row(), true);
        return new Observation(statement, presence(statement, statement.kind() == Kind.UPDATE), value);
    }

    /** An update found no row, or an insert found one. */
    private void noteRefusal(Statement statement) {
        refused = true;
        note(new Observation(statement, presence(statement, statement.kind() == Kind.INSERT), 0));
    }

    private void note(Observation observation) {
        observations.add(observation);
        trial.narration().say(player, observation::toString);
    }

    private static List<Found> presence(Statement statement, boolean present) {
        return present ? List.of(new Found(statement.row().key(), List.of())) : List.of();
    }

    private static final class GivenUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        GivenUp() {
            super("the procedure throws, as planned", null, false, false);
        }
    }
}
