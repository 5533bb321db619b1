package baton.engine.log;

import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Slot;
import baton.engine.store.Bytes;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;
import java.nio.ByteBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * One commit in the log: the written columns of its images.
 *
 * <pre>
 * commit: | rows: 4 | row... |
 * row:    | table id: 4 | key: 8 | columns: 8 | the bytes of those columns, in order |
 * </pre>
 *
 * An insert has every column, existence included. A delete has none.
 */
public final class Deltas {
    private static final int ROW_HEAD_BYTES = 20;
    private static final long DELETE = 0;

    /** The rows that commits are replayed into. */
    public interface Target {
        StoredTable table(int id);

        /** The address of a row's data. If the key has no row, it gets an absent one. */
        long data(StoredTable table, long key);

        void delete(StoredTable table, long key);
    }

    private Deltas() {}

    /** At least the bytes that {@link #write} takes. */
    static long bound(AttemptRunner attempt) {
        long bytes = Integer.BYTES;
        for (int i = 0; i < attempt.accessCount(); i++) {
            Slot slot = attempt.access(i);
            bytes += slot.written() == 0
                    ? 0
                    : ROW_HEAD_BYTES + slot.stored().layout().bytes(slot.written());
        }
        return bytes;
    }

    /** Writes the last attempt's commit to a buffer that wraps a whole array, and returns where it ends. */
    static int write(AttemptRunner attempt, MutableDirectBuffer into, int start) {
        int at = start + Integer.BYTES;
        int rows = 0;
        for (int i = 0; i < attempt.accessCount(); i++) {
            Slot slot = attempt.access(i);
            if (slot.written() != 0 && !slot.isGap()) {
                at = writeRow(slot, into, at);
                rows++;
            }
        }
        into.putInt(start, rows, Frame.ORDER);
        return at;
    }

    /** Applies the commit at the position of a buffer that wraps a whole array, and moves past it. */
    static void replay(ByteBuffer commit, Target target) {
        for (int rows = commit.getInt(); rows > 0; rows--) {
            StoredTable table = target.table(commit.getInt());
            long key = commit.getLong();
            long columns = commit.getLong();
            if ((columns & ~table.allColumns()) != 0) {
                throw new IllegalArgumentException("table " + table.table() + " has no such column");
            }
            if (columns == DELETE) {
                target.delete(table, key);
            } else {
                replayColumns(commit, table.layout(), target.data(table, key), columns);
            }
        }
    }

    private static int writeRow(Slot slot, MutableDirectBuffer into, int start) {
        Layout layout = slot.stored().layout();
        long columns = slot.exists() ? slot.written() : DELETE;
        into.putInt(start, slot.table().id(), Frame.ORDER);
        into.putLong(start + Integer.BYTES, slot.key(), Frame.ORDER);
        into.putLong(start + Integer.BYTES + Long.BYTES, columns, Frame.ORDER);
        int at = start + ROW_HEAD_BYTES;
        for (long rest = columns; rest != 0; rest ^= Layout.firstRun(rest)) {
            int length = layout.end(Layout.firstRun(rest)) - layout.start(rest);
            Bytes.copyOut(slot.address() + layout.start(rest), into.byteArray(), at, length);
            at += length;
        }
        return at;
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private static void replayColumns(ByteBuffer commit, Layout layout, long data, long columns) {
        for (long rest = columns; rest != 0; rest ^= Layout.firstRun(rest)) {
            int length = layout.end(Layout.firstRun(rest)) - layout.start(rest);
            int at = commit.position();
            commit.position(at + length);
            Bytes.copyIn(commit.array(), at, data + layout.start(rest), length);
        }
    }
}
