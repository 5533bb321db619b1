package baton.engine.conform;

import baton.api.Rng;
import baton.engine.conform.Statement.Kind;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws programs. Each has a style of its own, with some kinds of statement left out altogether: a bug that needs many
 * of one kind seldom shows when all kinds are mixed evenly.
 */
final class RandomPrograms {
    /** The oracle may have to try every order of this many. */
    private static final int MOST_TRANSACTIONS = 10;

    private static final int[] THRESHOLDS = {3, 5, 8, 8, 10, 16, 20, 32, 32, 50, 64, 100, 128, 256, 1_024};
    private static final Key SPARE = SmallTables.other(Program.KEYS - 1);

    private static final List<List<Kind>> MOVES = List.of(
            List.of(Kind.READ),
            List.of(Kind.READ),
            List.of(Kind.READ_FOR_UPDATE),
            List.of(Kind.READ_FOR_UPDATE, Kind.UPDATE),
            List.of(Kind.READ, Kind.UPDATE),
            List.of(Kind.UPDATE),
            List.of(Kind.UPDATE));

    private static final List<List<Kind>> MOVES_ON_KEYS = List.of(
            List.of(Kind.INSERT),
            List.of(Kind.READ_FOR_UPDATE, Kind.INSERT),
            List.of(Kind.READ, Kind.INSERT),
            List.of(Kind.DELETE),
            List.of(Kind.DELETE, Kind.INSERT),
            List.of(Kind.SCAN),
            List.of(Kind.SCAN),
            List.of(Kind.SCAN_FOR_UPDATE));

    private final Rng rng;
    private final boolean keysChange;
    private final List<List<Kind>> moves = new ArrayList<>();
    private final List<Key> rows = new ArrayList<>();
    private final int fieldsInUse;
    private final boolean oneFieldEach;
    private final int percentGivenUp;

    private RandomPrograms(Rng rng) {
        this.rng = rng;
        keysChange = rng.nextInt(2) == 0;
        while (moves.size() < 2) {
            addSome(MOVES, keysChange ? 3 : 2);
            addSome(keysChange ? MOVES_ON_KEYS : List.of(), 2);
        }
        for (int count = pick(List.of(1, 2, 2, 3, 3, 4)); rows.size() < count; ) {
            long key = rng.nextInt(Program.KEYS);
            Key row = rng.nextInt(4) == 0 ? SmallTables.other(key) : SmallTables.item(key);
            if (!rows.contains(row) && !row.equals(SPARE)) {
                rows.add(row);
            }
        }
        fieldsInUse = rng.between(1, Field.values().length);
        oneFieldEach = rng.nextInt(2) == 0;
        percentGivenUp = pick(List.of(0, 10, 30));
    }

    static Program draw(Rng rng) {
        return new RandomPrograms(rng).program();
    }

    /**
     * The same program, with transactions that have already aborted about as often as a starvation guard or a priority
     * might wait for. Some are one short of that, so that they cross the threshold by an abort of their own.
     */
    static Program starved(Program program, Rng rng) {
        int threshold = THRESHOLDS[rng.nextInt(THRESHOLDS.length)];
        List<TransactionPlan> plans = new ArrayList<>(program.prelude());
        for (TransactionPlan plan : program.concurrent()) {
            int[] counts = {0, threshold - 1, threshold, threshold, threshold + 1, rng.nextInt(2 * threshold)};
            plans.add(plan.afterAborts(counts[rng.nextInt(counts.length)]));
        }
        return program.withPlans(plans);
    }

    private Program program() {
        int workers = pick(List.of(2, 2, 3, 3, 3, 4, 4, 5));
        int transactions = rng.nextInt(2) == 0 ? workers : rng.between(workers, MOST_TRANSACTIONS);
        int longest = transactions > 6 ? rng.between(1, 3) : rng.between(2, 5);
        int shortest = rng.nextInt(2) == 0 ? 1 : (longest + 1) / 2;
        List<TransactionPlan> plans = new ArrayList<>();
        if (rng.nextInt(2) == 0) {
            plans.add(prelude());
        }
        for (int i = 0; i < transactions; i++) {
            plans.add(plan(i % workers, rng.between(shortest, longest)));
        }
        List<Key> existing = new ArrayList<>(rows);
        existing.removeIf(row -> keysChange && rng.nextInt(2) == 0);
        return Program.numbered(existing, plans, pick(List.of(1, 2, 63)), pick(List.of(1L, 1_000L, 1_000_000L)));
    }

    /** Reads most rows in a commit that writes, which is what moves a read timestamp on. */
    private TransactionPlan prelude() {
        List<Statement> statements = new ArrayList<>();
        for (Key row : rows) {
            if (rng.nextInt(4) != 0) {
                statements.add(statement(Kind.READ, row, fields()));
            }
        }
        statements.add(statement(Kind.INSERT, SPARE, fields()));
        return new TransactionPlan(0, Program.PRELUDE, statements, TransactionPlan.Ending.COMMIT);
    }

    private TransactionPlan plan(int worker, int length) {
        List<Statement> statements = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            Key row = pick(rows);
            List<Field> fields = fields();
            for (Kind kind : pick(moves)) {
                statements.add(statement(kind, row, rng.nextInt(4) == 0 ? fields() : fields));
            }
        }
        TransactionPlan.Ending givenUp =
                rng.nextInt(4) == 0 ? TransactionPlan.Ending.THROW : TransactionPlan.Ending.ROLLBACK;
        return new TransactionPlan(
                0, worker, statements, rng.nextInt(100) < percentGivenUp ? givenUp : TransactionPlan.Ending.COMMIT);
    }

    private Statement statement(Kind kind, Key row, List<Field> fields) {
        if (!kind.isScan()) {
            return new Statement(0, kind, row, kind == Kind.DELETE ? List.of() : fields, 0, 0);
        }
        boolean whole = rng.nextInt(2) == 0;
        int first = whole ? pick(List.of(0, Program.KEYS - 1)) : rng.nextInt(Program.KEYS);
        int last = whole ? Program.KEYS - 1 - first : rng.nextInt(Program.KEYS);
        int limit = pick(List.of(1, 2, Statement.NO_LIMIT, Statement.NO_LIMIT));
        return new Statement(0, kind, SmallTables.item(first), fields, last, limit);
    }

    private List<Field> fields() {
        int set = oneFieldEach ? 1 << rng.nextInt(fieldsInUse) : rng.between(1, (1 << fieldsInUse) - 1);
        return Arrays.stream(Field.values())
                .filter(field -> (set >> field.ordinal() & 1) != 0)
                .toList();
    }

    private void addSome(List<List<Kind>> candidates, int oneIn) {
        for (List<Kind> move : candidates) {
            if (rng.nextInt(oneIn) == 0) {
                moves.add(move);
            }
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(rng.nextInt(choices.size()));
    }
}
