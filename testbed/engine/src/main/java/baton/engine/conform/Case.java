package baton.engine.conform;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.Field.C;

import baton.api.BadInput;
import baton.api.Rng;
import baton.engine.conform.Statement.Kind;
import baton.engine.conform.TransactionPlan.Ending;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A scripted case: transactions that go wrong under a well-known mistake. It says nothing of who waits or aborts, so it
 * fits any protocol. It runs in many orders of its statements, and the oracle judges each.
 *
 * @param firstOrder a worker for each statement and each ending: lock step, unless the mistake needs a rare order
 */
record Case(String name, Program program, List<Integer> firstOrder) {
    private static final Key X = SmallTables.item(1);
    private static final Key Y = SmallTables.item(4);
    private static final Key ABSENT = SmallTables.item(2);
    private static final Key ALSO_ABSENT = SmallTables.item(3);
    private static final Key OTHER_X = SmallTables.other(1);
    private static final Key OTHER_ABSENT = SmallTables.other(2);
    private static final int SAME_WORKER = Integer.MIN_VALUE;
    private static final int END = Program.KEYS - 1;

    static final List<Case> ALL = List.of(
            of("own writes", commits(update(X, A), read(X, A, B), update(X, B), read(X, A, B, C), scan(0, END))),
            of("own inserts and deletes", commits(insert(ABSENT), delete(X), scan(END, 0), insert(X), read(X, A, B))),
            of("lost update", commits(lock(X, A), update(X, A)), commits(lock(X, A), update(X, A))),
            of("upgrade", commits(read(X, A), update(X, A)), commits(read(X, A), update(X, A))),
            of("late update", commits(lock(X, A), read(Y, A), update(X, A)), commits(lock(X, A), update(X, A))),
            of("re-update", commits(update(X, A), update(X, A)), commits(lock(X, A), update(Y, A))),
            of("further columns", commits(read(X, A), read(X, B)), commits(update(X, A, B))),
            of("disjoint columns", commits(update(X, A), read(Y, A)), commits(update(X, B), read(X, C))),
            of("crossed columns", commits(read(X, A), update(X, B)), commits(read(X, B), update(X, A))),
            of("read skew", commits(read(X, A), read(Y, A)), commits(update(X, A), update(Y, A))),
            of("write skew", commits(read(X, A), update(Y, A)), commits(read(Y, A), update(X, A))),
            of("rollback", rollsBack(update(X, A), read(Y, A)), commits(lock(X, A), update(X, B))),
            of(
                    "rollback between writers",
                    commits(update(X, A)),
                    rollsBack(lock(X, A), update(X, A)),
                    commits(lock(X, A), update(X, A))),
            of("throw on doomed data", fails(lock(X, A), lock(Y, A)), commits(update(X, A), update(Y, A))),
            of("insert race", commits(insert(OTHER_ABSENT), read(X, A)), commits(insert(OTHER_ABSENT), read(X, A))),
            of("insert if missing", commits(read(ABSENT), insert(ABSENT)), commits(read(ABSENT), insert(ABSENT))),
            of("insert rolled back", rollsBack(insert(ABSENT), read(X, A)), commits(insert(ABSENT))),
            of("delete race", commits(delete(X), read(Y, A)), commits(delete(X), update(Y, A))),
            of("delete against update", commits(delete(X), insert(X)), commits(update(X, B), read(X, A))),
            of("missing row", commits(read(OTHER_ABSENT), update(X, A)), commits(read(X, A), insert(OTHER_ABSENT))),
            of("same key in two tables", commits(update(X, A), read(OTHER_X, A)), commits(update(OTHER_X, A))),
            of("phantom", commits(scan(0, END), scan(0, END)), commits(insert(ABSENT))),
            of("phantom skew", commits(scan(0, END), insert(ABSENT)), commits(scan(END, 0), insert(ALSO_ABSENT))),
            of("phantom in an empty range", commits(scan(2, 3), update(X, A)), commits(read(X, A), insert(ABSENT))),
            of("phantom before a limit", commits(lockFirst(2, END), delete(Y)), commits(insert(ABSENT), lock(Y, A))),
            of("scan against delete", commits(scan(0, END), update(Y, A)), commits(read(Y, A), delete(X))),
            of(
                    "phantom after an earlier commit",
                    prelude(read(X, A), update(OTHER_X, A)),
                    commits(read(X, A), insert(ABSENT)),
                    commits(scan(2, 3), update(X, A))),
            of(
                            "phantom in a later scan of the same worker",
                            commits(scan(2, 3)),
                            next(commits(scan(2, 3))),
                            commits(insert(ABSENT), read(X, A), insert(ALSO_ABSENT)))
                    .firstIn(0, 1, 1, 0, 0, 1, 1, 0),
            of(
                    "a doomed writer reads on",
                    commits(read(X, C), update(X, C)),
                    commits(update(X, A), read(X, B)),
                    commits(read(X, A))),
            of(
                            "a dependency through a transaction that aborts",
                            commits(update(X, A), read(Y, A), update(X, A), read(Y, B)),
                            commits(read(X, A), read(OTHER_X, A)),
                            commits(update(OTHER_X, A), update(Y, A, B)))
                    .firstIn(0, 1, 1, 2, 2, 0, 0, 1, 2, 0, 0),
            of(
                    "progress under full conflict",
                    commits(update(X, A), update(Y, A), update(OTHER_X, A)),
                    commits(update(Y, A), update(OTHER_X, A), update(X, A)),
                    commits(update(OTHER_X, A), update(X, A), update(Y, A))));

    /** Letter case and the separator between words do not matter. */
    static Case named(String name) {
        String words = name.strip().replaceAll("[-_\\s]+", " ");
        return ALL.stream()
                .filter(each -> each.name.replace('-', ' ').equalsIgnoreCase(words))
                .findFirst()
                .orElseThrow(() -> new BadInput("there is no scripted case '" + name + "' to trace; the cases are: "
                        + ALL.stream().map(Case::name).collect(Collectors.joining(", "))));
    }

    /** Up to {@code most} orders in which the workers take a statement each, always the same ones. */
    Set<List<Integer>> orders(int most) {
        List<Integer> order = new ArrayList<>(firstOrder);
        Set<List<Integer>> orders = new LinkedHashSet<>();
        Rng rng = new Rng(0, 0);
        for (int draw = 0; draw < 20 * most && orders.size() < most; draw++) {
            orders.add(List.copyOf(order));
            for (int i = order.size() - 1; i > 0; i--) {
                Collections.swap(order, i, rng.nextInt(i + 1));
            }
        }
        return orders;
    }

    private Case firstIn(Integer... order) {
        return new Case(name, program, List.of(order));
    }

    private static Case of(String name, TransactionPlan... transactions) {
        List<TransactionPlan> plans = new ArrayList<>();
        int workers = 0;
        for (TransactionPlan plan : transactions) {
            int worker = switch (plan.worker()) {
                case Program.PRELUDE -> Program.PRELUDE;
                case SAME_WORKER -> workers - 1;
                default -> workers++;
            };
            plans.add(new TransactionPlan(0, worker, plan.statements(), plan.ending()));
        }
        Program program = Program.numbered(List.of(X, Y, OTHER_X), plans, 2, 1);
        return new Case(name, program, lockStep(program.concurrent()));
    }

    private static List<Integer> lockStep(List<TransactionPlan> plans) {
        int longest =
                plans.stream().mapToInt(plan -> plan.statements().size()).max().orElseThrow();
        return IntStream.rangeClosed(0, longest)
                .boxed()
                .flatMap(round ->
                        plans.stream().filter(plan -> round <= plan.statements().size()))
                .map(TransactionPlan::worker)
                .toList();
    }

    private static TransactionPlan prelude(Statement... statements) {
        return new TransactionPlan(0, Program.PRELUDE, List.of(statements), Ending.COMMIT);
    }

    /** Runs after the transaction before it, on the same worker. */
    private static TransactionPlan next(TransactionPlan plan) {
        return new TransactionPlan(0, SAME_WORKER, plan.statements(), plan.ending());
    }

    private static TransactionPlan commits(Statement... statements) {
        return new TransactionPlan(0, 0, List.of(statements), Ending.COMMIT);
    }

    private static TransactionPlan rollsBack(Statement... statements) {
        return commits(statements).with(Ending.ROLLBACK);
    }

    private static TransactionPlan fails(Statement... statements) {
        return commits(statements).with(Ending.THROW);
    }

    private static Statement read(Key row, Field... fields) {
        return point(Kind.READ, row, fields);
    }

    private static Statement lock(Key row, Field... fields) {
        return point(Kind.READ_FOR_UPDATE, row, fields);
    }

    private static Statement update(Key row, Field... fields) {
        return point(Kind.UPDATE, row, fields);
    }

    private static Statement insert(Key row) {
        return point(Kind.INSERT, row, A);
    }

    private static Statement delete(Key row) {
        return point(Kind.DELETE, row);
    }

    private static Statement scan(long first, long last) {
        return new Statement(0, Kind.SCAN, SmallTables.item(first), List.of(A), last, Statement.NO_LIMIT);
    }

    private static Statement lockFirst(long first, long last) {
        return new Statement(0, Kind.SCAN_FOR_UPDATE, SmallTables.item(first), List.of(A), last, 1);
    }

    private static Statement point(Kind kind, Key row, Field... fields) {
        return new Statement(0, kind, row, List.of(fields), 0, 0);
    }
}
