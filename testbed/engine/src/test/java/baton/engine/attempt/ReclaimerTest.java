package baton.engine.attempt;

import static baton.fixture.Sketch.ALL;
import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Isolation;
import baton.api.Outcome;
import baton.fixture.Optimist;
import baton.fixture.Rig;
import baton.fixture.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReclaimerTest {
    @Test
    void aDeletedRowIsReusedAndComesBackEmpty() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long row = rig.row(1);
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            rig.idle(0);
            assertThat(rig.row(1)).isZero();
            rig.commit(0, txn -> txn.insert(ITEMS, 50));
            assertThat(rig.row(50)).isEqualTo(row);
            assertThat(Sketch.contents(rig.store())).containsEntry(50L, "0 0 ");
        }
    }

    @Test
    void aDeletedRowLeavesTheIndexWithoutItsWorkerRunningAgain() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            assertThat(rig.row(1)).isZero();
        }
    }

    @Test
    void aReaderOfADeletedRowAbortsAndTheRowIsNotReusedUnderIt() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long row = rig.row(1);
            Outcome outcome = rig.run(1, reader -> {
                reader.read(ITEMS, 1, ALL);
                rig.commit(0, txn -> txn.delete(ITEMS, 1));
                rig.idle(0);
                rig.commit(0, txn -> txn.insert(ITEMS, 50));
            });
            assertThat(outcome).isSameAs(Optimist.STALE);
            assertThat(rig.row(50)).isNotZero().isNotEqualTo(row);
        }
    }

    @Test
    void anAbsentRowStaysUntilTheLastAttemptThatMissedItEnds() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            rig.commit(1, reader -> {
                assertThat(reader.find(ITEMS, 50, ALL)).isNull();
                long row = rig.row(50);
                rig.commit(0, txn -> txn.find(ITEMS, 50, ALL));
                rig.idle(0);
                assertThat(rig.row(50)).isNotZero().isEqualTo(row);
            });
            assertThat(rig.row(50)).isZero();
        }
    }

    @Test
    void aHintAtARowThatIsThenReplacedFindsTheNewRow() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long[] seen = {0};
            rig.run(1, reader -> {
                reader.prefetch(ITEMS, 0, ALL);
                reader.prefetch(ITEMS, 1, ALL);
                reader.read(ITEMS, 0, ALL);
                rig.commit(0, txn -> txn.delete(ITEMS, 1));
                rig.commit(0, txn -> txn.insert(ITEMS, 1).putLong(Sketch.A, 7));
                seen[0] = reader.read(ITEMS, 1, ALL).getLong(Sketch.A);
            });
            assertThat(seen).containsExactly(7);
        }
    }

    @Test
    void aScanConflictsWithTheReinsertionOfARowThatHasLeftTheIndex() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            int[] found = {0};
            Outcome outcome = rig.run(1, scanner -> {
                found[0] = scanner.scan(ITEMS, 0, 3, 10, ALL).size();
                rig.commit(0, txn -> txn.insert(ITEMS, 1));
            });
            assertThat(found).containsExactly(3);
            assertThat(outcome).isSameAs(Optimist.STALE);
        }
    }

    @ParameterizedTest
    @EnumSource(Isolation.class)
    void aQueueAndMissesTakeNoMoreMemoryAsTheyGoOn(Isolation isolation) {
        try (Rig rig = Rig.at(isolation)) {
            long early = 0;
            for (long step = 0; step < 5000; step++) {
                long head = step;
                rig.commit(0, txn -> {
                    txn.insert(ITEMS, head + Sketch.ROWS);
                    txn.delete(
                            ITEMS,
                            txn.scanForUpdate(ITEMS, 0, Long.MAX_VALUE, 1, ALL)
                                    .get(0)
                                    .key());
                    txn.findForUpdate(ITEMS, 1_000_000 + head, ALL);
                });
                early = step == 500 ? rig.store().memory().used() : early;
            }
            assertThat(rig.store().memory().used()).isEqualTo(early);
        }
    }
}
