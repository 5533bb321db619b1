package baton.engine.attempt;

import static baton.fixture.Sketch.A;
import static baton.fixture.Sketch.ALL;
import static baton.fixture.Sketch.B;
import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.Access;
import baton.api.Isolation;
import baton.api.Outcome;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Transaction;
import baton.fixture.Optimist;
import baton.fixture.Rig;
import baton.fixture.Sketch;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AttemptRunnerTest {
    private static final long ABSENT = 9;

    private final Rig rig = Rig.at(Isolation.SERIALIZABLE);

    @AfterEach
    void free() {
        rig.close();
    }

    @Test
    void aMissingRowOnValidReadsIsAFault() {
        assertThatThrownBy(() -> rig.run(0, txn -> txn.read(ITEMS, ABSENT, ALL)))
                .isInstanceOf(ProcedureFault.class)
                .hasMessage("table items has no row with key 9");
    }

    @Test
    void aDuplicateKeyOnValidReadsIsAFault() {
        assertThatThrownBy(() -> rig.run(0, txn -> txn.insert(ITEMS, 1)))
                .isInstanceOf(ProcedureFault.class)
                .hasMessage("table items already has key 1");
    }

    @Test
    void anExceptionOnValidReadsIsAFaultAndInstallsNothing() {
        RuntimeException thrown = new IllegalStateException("mine");
        Map<Long, String> before = Sketch.contents(rig.store());
        assertThatThrownBy(() -> rig.run(0, txn -> {
                    Sketch.add(txn, 0, A, 1);
                    Sketch.add(txn, 1, A, 1);
                    throw thrown;
                }))
                .isInstanceOf(ProcedureFault.class)
                .hasCauseReference(thrown);
        assertThat(Sketch.contents(rig.store())).isEqualTo(before);
    }

    @Test
    void onDoomedReadsEveryFailureIsOnlyAnAbort() {
        assertThat(doomed(txn -> txn.read(ITEMS, ABSENT, ALL))).isSameAs(Optimist.STALE);
        assertThat(doomed(txn -> txn.insert(ITEMS, 1))).isSameAs(Optimist.STALE);
        assertThat(doomed(Transaction::rollback)).isSameAs(Optimist.STALE);
        assertThat(doomed(txn -> txn.scan(ITEMS, 7, 8, 1, ALL).get(0).key())).isSameAs(Optimist.STALE);
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDoomedAttemptMayPassAnyKeyToAnyStatementAndLeavesNoLatchHeld() {
        for (long key : new long[] {-1, Long.MIN_VALUE, Long.MAX_VALUE}) {
            List<Consumer<Transaction>> statements = List.of(
                    txn -> txn.find(ITEMS, key, ALL),
                    txn -> txn.findForUpdate(ITEMS, key, ALL),
                    txn -> txn.update(ITEMS, key),
                    txn -> txn.insert(ITEMS, key),
                    txn -> txn.delete(ITEMS, key),
                    txn -> txn.scan(ITEMS, key, key, 1, ALL),
                    txn -> {
                        txn.prefetch(ITEMS, key, ALL);
                        txn.find(ITEMS, key, ALL);
                    });
            for (Consumer<Transaction> statement : statements) {
                assertThat(doomed(statement)).isSameAs(Optimist.STALE);
                assertThat(doomed(statement)).isSameAs(Optimist.STALE);
            }
        }
    }

    @Test
    void aRowWordBeyondThoseThatTheProtocolAskedForIsAnError() {
        rig.commit(0, txn -> {
            Access access = (Access) txn.read(ITEMS, 0, ALL);
            assertThat(access.word(0)).isPositive();
            for (int word : new int[] {-1, 1}) {
                assertThatThrownBy(() -> access.word(word))
                        .isInstanceOf(IndexOutOfBoundsException.class)
                        .hasMessageContaining("rowWords");
            }
        });
    }

    @Test
    void aRollbackOnValidReadsCountsAndInstallsNothing() {
        Map<Long, String> before = Sketch.contents(rig.store());
        Outcome outcome = rig.run(0, txn -> {
            txn.delete(ITEMS, 0);
            txn.insert(ITEMS, ABSENT);
            txn.rollback();
        });
        assertThat(outcome).isSameAs(AttemptRunner.ROLLED_BACK);
        assertThat(Sketch.contents(rig.store())).isEqualTo(before);
    }

    @Test
    void aStatementAfterARollbackIsAFault() {
        assertThatThrownBy(() -> rig.run(0, txn -> {
                    txn.rollback();
                    txn.read(ITEMS, 0, ALL);
                }))
                .hasMessageContaining("a statement after its attempt had ended");
    }

    @Test
    void anInsertAbortsTheScansThatPassedItsKeyAndNoOthers() {
        assertThat(scanDuringInsert(15)).isSameAs(Optimist.STALE);
        assertThat(scanDuringInsert(21)).isSameAs(Outcome.OK);
    }

    @Test
    void anAttemptMayAccessMoreRowsThanItHadRoomFor() {
        rig.commit(0, txn -> {
            LongStream.range(10, 1010).forEach(key -> txn.insert(ITEMS, key).putLong(B, key));
            LongStream.range(10, 1010).forEach(key -> Sketch.add(txn, key, B, 1));
        });
        assertThat(Sketch.contents(rig.store()))
                .hasSize(1004)
                .containsEntry(10L, "0 11 ")
                .containsEntry(1009L, "0 1010 ");
    }

    @Property(tries = 40, seed = "1")
    void transactionsOneAtATimeBehaveAsAMap(@ForAll long seed, @ForAll Isolation isolation) {
        Rng rng = new Rng(seed, 0);
        NavigableMap<Long, Long> committed = new TreeMap<>(Map.of(0L, 100L, 1L, 100L, 2L, 100L, 3L, 100L));
        try (Rig own = Rig.at(isolation)) {
            for (int i = 0; i < 60; i++) {
                NavigableMap<Long, Long> model = new TreeMap<>(committed);
                Outcome outcome = own.run(rng.nextInt(3), txn -> {
                    for (int statements = rng.nextInt(8); statements > 0; statements--) {
                        statement(txn, model, rng);
                    }
                    if (rng.nextInt(5) == 0) {
                        txn.rollback();
                    }
                });
                assertThat(outcome).isIn(Outcome.OK, AttemptRunner.ROLLED_BACK);
                if (outcome == Outcome.OK) {
                    committed.clear();
                    committed.putAll(model);
                }
            }
            Map<Long, Long> stored = new TreeMap<>();
            own.store().forEach(ITEMS, row -> stored.put(row.key(), row.getLong(A)));
            assertThat(stored).isEqualTo(committed);
        }
    }

    private static void statement(Transaction txn, NavigableMap<Long, Long> model, Rng rng) {
        long key = rng.nextInt(8);
        long value = rng.nextLong();
        switch (rng.nextInt(4)) {
            case 0 -> {
                Row row = txn.find(ITEMS, key, A.bit());
                assertThat(row == null ? null : row.getLong(A)).isEqualTo(model.get(key));
            }
            case 1 ->
                (model.put(key, value) == null ? txn.insert(ITEMS, key) : txn.update(ITEMS, key)).putLong(A, value);
            case 2 -> assertThat(txn.delete(ITEMS, key)).isEqualTo(model.remove(key) != null);
            default -> {
                long last = rng.nextInt(8);
                int limit = rng.between(1, 5);
                Rows rows = value < 0
                        ? txn.scan(ITEMS, key, last, limit, ALL)
                        : txn.scanForUpdate(ITEMS, key, last, limit, ALL);
                assertThat(IntStream.range(0, rows.size())
                                .mapToObj(i -> rows.get(i).getLong(A))
                                .toList())
                        .isEqualTo((key <= last ? model : model.descendingMap())
                                .subMap(key, true, last, true).values().stream()
                                        .limit(limit)
                                        .toList());
            }
        }
    }

    private Outcome doomed(Consumer<Transaction> failure) {
        return rig.run(0, txn -> {
            txn.read(ITEMS, 0, A.bit());
            rig.commit(1, other -> Sketch.add(other, 0, A, 1));
            failure.accept(txn);
        });
    }

    private Outcome scanDuringInsert(long key) {
        return rig.run(0, txn -> {
            txn.scan(ITEMS, 10, 20, 100, ALL);
            rig.commit(1, other -> other.insert(ITEMS, key));
        });
    }
}
