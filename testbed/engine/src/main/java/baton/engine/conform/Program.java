package baton.engine.conform;

import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A few small transactions and the rows that they start from. Each worker runs its plans in order, and retries each
 * until it commits, rolls back or fails. One more worker, whose number is {@code workers}, runs alone: first a prelude,
 * so that the protocol's words in the rows have a past, and at the end the {@link #audit}.
 *
 * @param rows those that exist at the start
 * @param partitionBits of the ordered table
 * @param tick the nanoseconds that a primitive takes
 */
record Program(List<Key> rows, List<TransactionPlan> plans, int workers, int partitionBits, long tick) {
    /** Both tables have keys from 0 to below this. */
    static final int KEYS = 6;

    /** The worker of a plan that is to be part of the prelude, until it is {@link #numbered}. */
    static final int PRELUDE = -1;

    /** Numbers the plans and their statements. */
    static Program numbered(List<Key> rows, List<TransactionPlan> plans, int partitionBits, long tick) {
        int workers = plans.stream().mapToInt(TransactionPlan::worker).max().orElseThrow() + 1;
        List<TransactionPlan> numbered = new ArrayList<>();
        int id = 0;
        for (TransactionPlan plan : plans) {
            List<Statement> statements = new ArrayList<>();
            for (Statement statement : plan.statements()) {
                statements.add(statement.withId(id++));
            }
            int worker = plan.worker() == PRELUDE ? workers : plan.worker();
            numbered.add(new TransactionPlan(numbered.size() + 1, worker, statements, plan.ending()));
        }
        return new Program(rows, numbered, workers, partitionBits, tick);
    }

    List<TransactionPlan> prelude() {
        return plans.stream().filter(plan -> plan.worker() == workers).toList();
    }

    List<TransactionPlan> concurrent() {
        return plans.stream().filter(plan -> plan.worker() != workers).toList();
    }

    Program withPlans(List<TransactionPlan> newPlans) {
        return new Program(rows, newPlans, workers, partitionBits, tick);
    }

    Program withRows(List<Key> newRows) {
        return new Program(newRows, plans, workers, partitionBits, tick);
    }

    /** Drops one row, and aims the statements that named it at another. */
    Program merging(Key from, Key to) {
        UnaryOperator<Statement> aimed =
                each -> each.row().equals(from) && !each.kind().isScan() ? each.withRow(to) : each;
        return withRows(rows.stream().filter(row -> !row.equals(from)).toList())
                .withPlans(plans.stream()
                        .map(plan ->
                                plan.with(plan.statements().stream().map(aimed).toList()))
                        .toList());
    }

    /** A transaction that locks and writes every row that the others may have used. */
    TransactionPlan audit() {
        Set<Key> used = new LinkedHashSet<>(rows);
        plans.forEach(plan -> plan.statements().stream()
                .filter(statement -> !statement.kind().isScan())
                .forEach(statement -> used.add(statement.row())));
        List<Statement> statements = new ArrayList<>();
        List<Field> all = List.of(Field.values());
        for (Key row : used) {
            for (Statement.Kind kind :
                    List.of(Statement.Kind.READ_FOR_UPDATE, Statement.Kind.UPDATE, Statement.Kind.INSERT)) {
                statements.add(new Statement(0, kind, row, all, 0, 0));
            }
        }
        return new TransactionPlan(0, workers, statements, TransactionPlan.Ending.COMMIT);
    }
}
