package baton.engine.attempt;

import baton.api.Isolation;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.core.EngineCore;
import baton.engine.snapshot.OldVersions;
import baton.engine.store.Arena;
import baton.engine.store.Image;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves plain reads below {@code serializable}: the snapshot, except for rows that the attempt has written. */
final class SnapshotReader {
    private final OldVersions versions;
    private final Accessor<?> accessor;
    private final AccessSet accesses;
    private final Arena arena;
    private final @Nullable Recorder recorder;
    private final boolean snapshotPerStatement;
    private final List<Image> images = new ArrayList<>();
    private int used;

    SnapshotReader(
            OldVersions versions,
            Accessor<?> accessor,
            AccessSet accesses,
            Arena arena,
            Isolation isolation,
            @Nullable Recorder recorder) {
        this.versions = versions;
        this.accessor = accessor;
        this.accesses = accesses;
        this.arena = arena;
        this.recorder = recorder;
        snapshotPerStatement = isolation == Isolation.READ_COMMITTED;
    }

    void clear() {
        used = 0;
    }

    /** Call it before looking rows up, so that the index holds every row of the snapshot. */
    void beginStatement() {
        if (snapshotPerStatement) {
            versions.takeSnapshot();
        } else {
            versions.takeSnapshotIfNone();
        }
    }

    /** The row of a key as this attempt sees it, or null if it does not. */
    @Nullable
    Image find(EngineCore core, StoredTable table, long key, long columns) {
        beginStatement();
        core.reach(table, key, false);
        core.lookedUp(table, false);
        long stampOfMissing = recorder == null ? 0 : recorder.stampOfMissing(table, key);
        long row = table.hash().find(key);
        core.step();
        if (row != 0) {
            return read(table, row, columns);
        }
        if (recorder != null) {
            recorder.missed(table, key, stampOfMissing);
        }
        return null;
    }

    /** The row as this attempt sees it, or null if it does not. */
    @Nullable
    Image read(StoredTable table, long row, long columns) {
        Slot own = accesses.find(row);
        if (own != null && own.written() != 0) {
            accessor.read(own, columns, false);
            return own.exists() ? own : null;
        }
        if (used == images.size()) {
            if (used == Transaction.MAX_ACCESSES) {
                throw new IllegalStateException("an attempt made more than " + used + " snapshot reads");
            }
            images.add(new Image(table));
        }
        Image image = images.get(used++);
        long wanted = (columns | Table.EXISTS) & table.allColumns();
        image.bind(table, Layout.key(row), arena.allocate(table.layout().dataBytes()), wanted);
        versions.read(table.layout(), row, image.address(), wanted);
        if (recorder != null) {
            recorder.readSnapshot(image, wanted);
        }
        return image.exists() ? image : null;
    }
}
