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
    void aRowStaysWhileAnAttemptThatReadItRuns() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long row = rig.row(1);
            Outcome outcome = rig.run(1, reader -> {
                reader.read(ITEMS, 1, ALL);
                rig.commit(0, txn -> txn.delete(ITEMS, 1));
                rig.idle(0);
                assertThat(rig.row(1)).isEqualTo(row);
            });
            assertThat(outcome).isSameAs(Optimist.STALE);
            rig.idle(0);
            assertThat(rig.row(1)).isZero();
        }
    }

    @Test
    void aRowThatIsLookedUpAfterItsMarkingIsSparedUntilThatAttemptEnds() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long row = rig.row(1);
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            rig.commit(1, reader -> {
                assertThat(reader.find(ITEMS, 1, ALL)).isNull();
                rig.idle(0);
                assertThat(rig.row(1)).isEqualTo(row);
            });
            rig.idle(1);
            assertThat(rig.row(1)).isZero();
        }
    }

    @Test
    void aRowThatHasLeftTheIndexIsNotReusedWhileALookUpMayStandOnIt() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            long row = rig.row(1);
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            rig.commit(1, bystander -> {
                rig.idle(0);
                assertThat(rig.row(1)).isZero();
                rig.commit(0, txn -> txn.insert(ITEMS, 50));
            });
            assertThat(rig.row(50)).isNotEqualTo(row);
        }
    }

    @Test
    void aScanDoesNotKeepADeletedRowButStillConflictsWithItsReinsertion() {
        try (Rig rig = Rig.at(Isolation.SERIALIZABLE)) {
            rig.commit(0, txn -> txn.delete(ITEMS, 1));
            Outcome outcome = rig.run(1, scanner -> {
                assertThat(scanner.scan(ITEMS, 0, 3, 10, ALL).size()).isEqualTo(3);
                rig.idle(0);
                assertThat(rig.row(1)).isZero();
                rig.commit(0, txn -> txn.insert(ITEMS, 1));
            });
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
