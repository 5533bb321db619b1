package baton.engine.conform;

import static baton.api.Isolation.READ_COMMITTED;
import static baton.api.Isolation.REPEATABLE_READ;
import static baton.api.Isolation.SERIALIZABLE;
import static baton.api.Isolation.SNAPSHOT;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Isolation;
import baton.engine.conform.Statement.Kind;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Histories written out by hand. X and Y start as 1. */
class OracleTest {
    private static final Key X = SmallTables.item(1);
    private static final Key Y = SmallTables.item(2);

    @Test
    void anOrderOtherThanThatOfTheCommitsIsFound() {
        assertThat(allowedAt(102, 101, commit(write(X, 102)), commit(read(X, 1), write(Y, 101))))
                .containsExactly(Isolation.values());
    }

    @Test
    void writeSkewIsAllowedBelowSerializable() {
        assertThat(allowedAt(101, 102, commit(read(Y, 1), write(X, 101)), commit(read(X, 1), write(Y, 102))))
                .containsExactly(SNAPSHOT, REPEATABLE_READ, READ_COMMITTED)
                .doesNotContain(SERIALIZABLE);
    }

    @Test
    void aLostUpdateIsAllowedOnlyAtInnoDbsLevelsAndOnlyAfterAPlainRead() {
        assertThat(allowedAt(102, 1, commit(read(X, 1), write(X, 101)), commit(read(X, 1), write(X, 102))))
                .containsExactly(REPEATABLE_READ, READ_COMMITTED);
        assertThat(allowedAt(102, 1, commit(lock(X, 1), write(X, 101)), commit(lock(X, 1), write(X, 102))))
                .isEmpty();
    }

    @Test
    void readSkewIsAllowedOnlyAtReadCommittedAndOnlyForwards() {
        Finished both = commit(write(X, 101), write(Y, 102));

        assertThat(allowedAt(101, 102, both, commit(read(X, 1), read(Y, 102)))).containsExactly(READ_COMMITTED);
        assertThat(allowedAt(101, 102, both, commit(read(X, 101), read(Y, 1)))).isEmpty();
    }

    @Test
    void aRollbackLeavesNothingToSeeAndItsOwnReadsCount() {
        Finished rolledBack = new Finished("T", List.of(write(X, 101), read(X, 101)), false);

        assertThat(allowedAt(1, 1, rolledBack)).containsExactly(Isolation.values());
        assertThat(allowedAt(101, 1, rolledBack)).isEmpty();
        assertThat(allowedAt(1, 1, rolledBack, commit(read(X, 101)))).isEmpty();
        assertThat(allowedAt(1, 1, new Finished("T", List.of(read(X, 7)), false)))
                .isEmpty();
    }

    @Test
    void anOverwrittenValueOfACommittedTransactionMayNotBeSeen() {
        assertThat(allowedAt(102, 1, commit(write(X, 101), write(X, 102)), commit(read(X, 101))))
                .isEmpty();
    }

    private static List<Isolation> allowedAt(long finalX, long finalY, Finished... history) {
        return Arrays.stream(Isolation.values())
                .filter(level -> Oracle.objection(level, state(1, 1), List.of(history), state(finalX, finalY)) == null)
                .toList();
    }

    private static State state(long x, long y) {
        try (Store store = SmallTables.store(new RowFormat(0, false, false), 1, Map.of(X, List.of(x), Y, List.of(y)))) {
            return State.of(store);
        }
    }

    private static Finished commit(Observation... observations) {
        return new Finished("T", List.of(observations), true);
    }

    private static Observation read(Key row, long value) {
        return observation(Kind.READ, row, List.of(value), 0);
    }

    private static Observation lock(Key row, long value) {
        return observation(Kind.READ_FOR_UPDATE, row, List.of(value), 0);
    }

    private static Observation write(Key row, long value) {
        return observation(Kind.UPDATE, row, List.of(), value);
    }

    private static Observation observation(Kind kind, Key row, List<Long> seen, long written) {
        Statement statement = new Statement(0, kind, row, List.of(Field.A), 0, 0);
        return new Observation(statement, List.of(new Found(row.key(), seen)), written);
    }
}
