package baton.engine.recording;

import baton.api.Table;
import baton.engine.attempt.Recorder;
import baton.engine.attempt.Slot;
import baton.engine.point.RunOptions;
import baton.engine.store.Image;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;
import org.agrona.UnsafeApi;

/** Stamps one worker's writes, and puts on its tape the stamps that it reads and replaces. */
final class StampRecorder implements Recorder {
    private final Tape tape;
    private final Existence[] existence;

    /** A count of this worker's writes, above its number. */
    private long lastStamp;

    StampRecorder(Tape tape, int worker, Existence[] existence) {
        this.tape = tape;
        this.existence = existence;
        lastStamp = worker;
    }

    @Override
    public void read(Image image, long columns) {
        addByStamp(Kind.READ, image, image.address(), meaningful(image, columns));
    }

    @Override
    public void readSnapshot(Image image, long columns) {
        addByStamp(Kind.READ_SNAPSHOT, image, image.address(), meaningful(image, columns));
    }

    @Override
    public long stampOfMissing(StoredTable table, long key) {
        return existence[table.table().id()].lastDelete(key);
    }

    @Override
    public void missed(StoredTable table, long key, long stamp) {
        tape.add(Kind.READ_SNAPSHOT, table.table().id(), stamp, key, Table.EXISTS);
    }

    /**
     * A key without a row cannot change while the latch is held, so the latest tick tells which of its versions the scan
     * passed over.
     */
    @Override
    public void scanned(StoredTable table, long low, long high, long[] rows, int count) {
        int id = table.table().id();
        tape.add(Kind.SCAN, id, existence[id].latestTick(), low, high);
        for (int i = 0; i < count; i += 2) {
            tape.add(Kind.MEET, id, 0, Layout.key(rows[i]), Layout.key(rows[Math.min(i + 1, count - 1)]));
        }
    }

    @Override
    public void writing(Slot slot, long columns) {
        lastStamp += RunOptions.MAX_THREADS;
        slot.stored().layout().setStamps(slot.address(), columns, lastStamp);
        tape.add(Kind.WRITE, slot.table().id(), lastStamp, slot.key(), columns);
    }

    @Override
    public void installing(Slot slot) {
        Layout layout = slot.stored().layout();
        addByStamp(Kind.REPLACE, slot, layout.data(slot.row()), slot.written());
        if ((slot.written() & Table.EXISTS) == 0) {
            return;
        }
        int id = slot.table().id();
        long stamp = stampOfFirst(layout, slot.address(), Table.EXISTS);
        if (!slot.exists()) {
            existence[id].deleted(slot.key(), stamp);
        }
        if (slot.stored().isOrdered()) {
            tape.add(Kind.CHANGE, id, stamp, slot.key(), existence[id].nextTick());
        }
    }

    /** Of an absent row, the procedure learns only that. */
    private static long meaningful(Image image, long columns) {
        return image.exists() ? columns : columns & Table.EXISTS;
    }

    /** Adds an entry for each distinct stamp among the columns. */
    private void addByStamp(Kind kind, Image image, long data, long columns) {
        Layout layout = image.stored().layout();
        long rest = columns;
        while (rest != 0) {
            long stamp = stampOfFirst(layout, data, rest);
            long same = Long.lowestOneBit(rest);
            for (long others = rest ^ same; others != 0; others &= others - 1) {
                same |= stampOfFirst(layout, data, others) == stamp ? Long.lowestOneBit(others) : 0;
            }
            tape.add(kind, image.table().id(), stamp, image.key(), same);
            rest ^= same;
        }
    }

    private static long stampOfFirst(Layout layout, long data, long columns) {
        return UnsafeApi.getLong(layout.stamp(data, Long.numberOfTrailingZeros(columns)));
    }
}
