package baton.engine.attempt;

import static baton.fixture.Sketch.A;
import static baton.fixture.Sketch.ALL;
import static baton.fixture.Sketch.B;
import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Access;
import baton.api.Isolation;
import baton.api.Row;
import baton.engine.threads.NativeCore;
import baton.fixture.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OffHeapVersionsTest {
    private final Rig rig = Rig.at(Isolation.SERIALIZABLE);
    private final OffHeapVersions versions =
            new OffHeapVersions(NativeCore.spinning(1).get(0), rig.store().memory());

    @AfterEach
    void free() {
        rig.close();
    }

    @Test
    void aVersionGivesBackOnlyItsOwnColumnsAndLeavesKnownOnesAlone() {
        long[] saved = new long[1];
        rig.run(0, txn -> {
            Row row = txn.readForUpdate(ITEMS, 0, ALL);
            txn.update(row).putLong(A, 41).putLong(B, 42);
            txn.find(ITEMS, 1, ALL);
            saved[0] = versions.saveDelta((Access) row);
            txn.rollback();
        });

        rig.commit(0, txn -> {
            Slot row = (Slot) txn.read(ITEMS, 0, A.bit());
            long committed = row.getLong(A);
            versions.fetch(row, saved[0], ALL);
            row.learn(B.bit());

            assertThat(row.getLong(A)).isEqualTo(committed).isNotEqualTo(41);
            assertThat(row.getLong(B)).isEqualTo(42);
        });
    }

    @Test
    void aRetiredVersionIsReusedOnlyOnceTheHorizonHasReachedItsTime() {
        long first = save();
        versions.retire(first, 10);

        versions.advanceHorizon(9);
        versions.reclaim();
        assertThat(save()).isNotEqualTo(first);

        versions.advanceHorizon(10);
        versions.reclaim();
        assertThat(save()).isEqualTo(first);
        assertThat(save()).isNotEqualTo(first);
    }

    @Test
    void versionsCountAgainstTheStoresMemory() {
        long before = rig.store().memory().used();
        for (int i = 0; i < 1000; i++) {
            save();
        }

        assertThat(rig.store().memory().used() - before).isGreaterThanOrEqualTo(1000 * 64);
    }

    private long save() {
        long[] saved = new long[1];
        rig.commit(0, txn -> saved[0] = versions.saveRow((Access) txn.read(ITEMS, 0, ALL), ALL));
        return saved[0];
    }
}
