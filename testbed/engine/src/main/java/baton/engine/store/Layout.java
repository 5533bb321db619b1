package baton.engine.store;

import baton.api.Column;
import baton.api.Storage;
import baton.api.Table;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * Where things are in the rows of one table. A row starts on a cache line:
 *
 * <pre>| next in bucket: 48, note: 16 | key | mark | protocol words | [versions, horizon] | [left, right] | data |</pre>
 *
 * The data is existence, the columns, and optionally a stamp for each. An attempt's image of a row is data alone.
 */
public final class Layout {
    public static final int NEXT = 0;
    private static final int NOTE = 6;
    public static final int KEY = 8;
    /** Who keeps the row in the indexes while it is absent. It is negative once nobody does: see {@link #isDead}. */
    public static final int MARK = 16;

    public static final int WORDS = 24;
    /** The mark of a row that has left the indexes. */
    public static final long RECLAIMED = -1;

    private final int protocolWords;
    private final int versions;
    private final int children;
    private final int data;
    private final int stamps;
    private final int dataBytes;
    private final int stride;
    /** By column number, where existence is 0; one more entry marks the end, and the rest are 0. */
    private final int[] starts;

    public Layout(Storage storage, RowFormat format) {
        List<Column> columns = storage.table().columns();
        int width = storage.table().width();
        starts = new int[Long.SIZE + 1];
        for (int i = 0; i < columns.size(); i++) {
            starts[i + 1] = columns.get(i).offset();
        }
        starts[columns.size() + 1] = width;
        protocolWords = format.protocolWords().applyAsInt(storage.table());
        versions = WORDS + protocolWords * Long.BYTES;
        children = versions + (format.versioned() ? 2 * Long.BYTES : 0);
        data = children + (storage.isOrdered() ? 2 * Long.BYTES : 0);
        int columnBytes = BitUtil.align(width, Long.BYTES);
        stamps = format.stamped() ? columnBytes : 0;
        dataBytes = columnBytes + (format.stamped() ? (columns.size() + 1) * Long.BYTES : 0);
        stride = BitUtil.align(data + dataBytes, Memory.LINE);
    }

    public static long key(long row) {
        return UnsafeApi.getLong(row + KEY);
    }

    /** Sixteen bits about the row's last writer. They lie above the link's address, and so take no room. */
    public static int note(long row) {
        return UnsafeApi.getChar(row + NOTE);
    }

    public static void setNote(long row, int note) {
        UnsafeApi.putChar(row + NOTE, (char) note);
    }

    /** Whether the row is absent and no attempt can insert it, so that it is as good as gone. */
    public static boolean isDead(long row) {
        return UnsafeApi.getLongVolatile(null, row + MARK) < 0;
    }

    /** Whether the data or image at this address is of a row that exists. */
    public static boolean exists(long data) {
        return UnsafeApi.getInt(data) != 0;
    }

    public static void setExists(long data, boolean exists) {
        UnsafeApi.putInt(data, exists ? 1 : 0);
    }

    public int protocolWords() {
        return protocolWords;
    }

    public long data(long row) {
        return row + data;
    }

    /** The word that points at the row's newest old version. */
    public long versionsWord(long row) {
        return row + versions;
    }

    /** The word with the latest commit that has overwritten anything in the row. */
    public long horizonWord(long row) {
        return row + versions + Long.BYTES;
    }

    /** The first of the two words that link the row into its ordered index. */
    long children(long row) {
        return row + children;
    }

    public boolean isStamped() {
        return stamps != 0;
    }

    /** The stamp of a column, by its number, within data or an image. Every copy of the column carries it along. */
    public long stamp(long data, int column) {
        return data + stamps + (long) column * Long.BYTES;
    }

    public void setStamps(long data, long columns, long value) {
        for (long rest = columns; rest != 0; rest &= rest - 1) {
            UnsafeApi.putLong(stamp(data, Long.numberOfTrailingZeros(rest)), value);
        }
    }

    public int dataBytes() {
        return dataBytes;
    }

    public int stride() {
        return stride;
    }

    /** The offset in the data of the first of these columns. */
    public int start(long columns) {
        return starts[Long.numberOfTrailingZeros(columns)];
    }

    /** The offset in the data just past the last of these columns. */
    public int end(long columns) {
        return starts[Long.SIZE - Long.numberOfLeadingZeros(columns)];
    }

    /** The lowest run of adjacent columns in a set. */
    public static long firstRun(long columns) {
        return columns & ~(columns + Long.lowestOneBit(columns));
    }

    /** The total size of these columns. */
    public int bytes(long columns) {
        int bytes = 0;
        for (long rest = columns; rest != 0; rest ^= firstRun(rest)) {
            bytes += end(firstRun(rest)) - start(rest);
        }
        return bytes;
    }

    /** The columns of a row that are worth saving: of an absent one, only that it is. */
    public long worthSaving(long data, long columns) {
        return exists(data) ? columns : Table.EXISTS;
    }

    /** The room that a copy of these columns needs. It starts with the first of them, unless there are stamps. */
    public int savedBytes(long columns) {
        return isStamped() ? dataBytes : BitUtil.align(end(columns) - start(columns), Long.BYTES);
    }

    /** Where the data would start if such a copy held all of it. */
    public long savedData(long copy, long columns) {
        return copy - (isStamped() ? 0 : start(columns));
    }

    /** Copies columns from one data or image to another. */
    public void copy(long from, long to, long columns) {
        // Every first read takes the existence, which is seldom next to the other columns.
        if ((columns & Table.EXISTS) != 0) {
            UnsafeApi.putInt(to, UnsafeApi.getInt(from));
        }
        long rest = columns & ~Table.EXISTS;
        while (rest != 0) {
            long run = firstRun(rest);
            int start = start(run);
            Bytes.copy(from + start, to + start, end(run) - start);
            rest ^= run;
        }
        if (stamps != 0) {
            copyStamps(from, to, columns);
        }
    }

    private void copyStamps(long from, long to, long columns) {
        for (long rest = columns; rest != 0; rest &= rest - 1) {
            int column = Long.numberOfTrailingZeros(rest);
            UnsafeApi.putLong(stamp(to, column), UnsafeApi.getLong(stamp(from, column)));
        }
    }
}
