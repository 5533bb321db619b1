package baton.engine.attempt;

import static baton.fixture.Sketch.A;
import static baton.fixture.Sketch.ALL;
import static baton.fixture.Sketch.B;
import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Isolation;
import baton.api.Outcome;
import baton.api.Rng;
import baton.api.Rows;
import baton.api.Table;
import baton.fixture.Rig;
import baton.fixture.Sketch;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OldVersionsTest {
    @ParameterizedTest
    @CsvSource({"SNAPSHOT, 100", "REPEATABLE_READ, 100", "READ_COMMITTED, 101"})
    void aPlainReadSeesTheSnapshotOfItsLevel(Isolation isolation, long expected) {
        try (Rig rig = Rig.at(isolation)) {
            rig.commit(0, txn -> {
                txn.read(ITEMS, 0, ALL);
                rig.commit(1, other -> Sketch.add(other, 1, A, 1));
                assertThat(txn.read(ITEMS, 1, ALL).getLong(A)).isEqualTo(expected);
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"SNAPSHOT, write-conflict", "REPEATABLE_READ, ok"})
    void onlyUnderSnapshotDoesTheFirstUpdaterWin(Isolation isolation, String cause) {
        try (Rig rig = Rig.at(isolation)) {
            Outcome outcome = rig.run(0, txn -> {
                txn.read(ITEMS, 0, ALL);
                rig.commit(1, other -> Sketch.add(other, 1, A, 1));
                Sketch.add(txn, 1, A, 1);
            });
            assertThat(outcome.cause()).isEqualTo(cause);
        }
    }

    @Property(tries = 30, seed = "1")
    void twoSnapshotsEachKeepTheirStateThroughAnyChanges(@ForAll long seed) {
        Rng rng = new Rng(seed, 0);
        try (Rig rig = Rig.at(Isolation.SNAPSHOT)) {
            for (int round = 0; round < 3; round++) {
                requireSteady(rig, 0, rng, () -> requireSteady(rig, 1, rng, () -> {}));
            }
        }
    }

    @Test
    void memoryForVersionsGrowsOnlyWhileASnapshotNeedsThem() {
        try (Rig rig = Rig.at(Isolation.REPEATABLE_READ)) {
            update(rig, 1000);
            long settled = rig.store().memory().used();
            update(rig, 10_000);
            assertThat(rig.store().memory().used()).isEqualTo(settled);
            rig.commit(0, txn -> {
                txn.read(ITEMS, 0, ALL);
                update(rig, 1000);
            });
            long held = rig.store().memory().used();
            update(rig, 10_000);
            assertThat(rig.store().memory().used()).isEqualTo(held).isGreaterThan(settled);
        }
    }

    @Test
    void aRunTenTimesAsLongTakesNoMoreMemoryForVersions() {
        Sketch readers = Sketch.of((txn, rng) -> {
            txn.scan(ITEMS, 0, Sketch.ROWS, Sketch.ROWS, ALL);
            Sketch.transfer(txn, rng);
        });
        long[] bytes = LongStream.of(3_000, 30_000)
                .map(count -> readers.run("threads=1", "isolation=repeatable-read", "transactions=" + count)
                        .get("store_bytes")
                        .asLong())
                .toArray();
        assertThat(bytes[1]).isEqualTo(bytes[0]);
    }

    private static void update(Rig rig, int times) {
        for (int i = 0; i < times; i++) {
            rig.commit(1, txn -> Sketch.add(txn, 0, B, 1));
        }
    }

    private static void requireSteady(Rig rig, int worker, Rng rng, Runnable meanwhile) {
        Map<Long, String> expected = Sketch.contents(rig.store());
        rig.commit(worker, txn -> {
            change(rig, rng);
            meanwhile.run();
            change(rig, rng);
            Map<Long, String> seen = new TreeMap<>();
            Rows rows = txn.scan(ITEMS, 0, Long.MAX_VALUE, 100, ALL);
            for (int i = 0; i < rows.size(); i++) {
                seen.put(
                        rows.get(i).key(),
                        rows.get(i).getLong(A) + " " + rows.get(i).getLong(B) + " ");
            }
            assertThat(seen).isEqualTo(expected);
        });
    }

    private static void change(Rig rig, Rng rng) {
        for (int i = rng.nextInt(20); i > 0; i--) {
            long key = rng.nextInt(6);
            rig.commit(2, txn -> {
                if (txn.findForUpdate(ITEMS, key, Table.EXISTS) == null) {
                    txn.insert(ITEMS, key).putLong(A, rng.nextLong());
                } else if (rng.nextInt(3) == 0) {
                    txn.delete(ITEMS, key);
                } else {
                    Sketch.add(txn, key, rng.nextInt(2) == 0 ? A : B, 1);
                }
            });
        }
    }
}
