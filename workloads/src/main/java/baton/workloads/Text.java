package baton.workloads;

import static java.nio.charset.StandardCharsets.US_ASCII;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Rng;
import baton.api.Row;
import java.util.Arrays;

/** A reusable buffer in which a column's text is put together without allocating. */
public final class Text {
    private static final byte[] ALPHANUMERIC =
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz".getBytes(US_ASCII);

    private static final int CAPACITY = 1024;

    private final byte[] bytes = new byte[CAPACITY];
    private int length;

    /** The number that a column of digits spells, or -1. It allocates, so it is for checks. */
    public static long number(Row row, Column column) {
        try {
            return Long.parseLong(row.getText(column));
        } catch (NumberFormatException notDigits) {
            return -1;
        }
    }

    public Text clear() {
        length = 0;
        return this;
    }

    public Text append(String ascii) {
        overwrite(length, ascii);
        length += ascii.length();
        return this;
    }

    /** Appends a number that is not negative. */
    public Text append(long number) {
        int start = length;
        for (long rest = number; rest > 0 || length == start; rest /= 10) {
            length++;
        }
        long rest = number;
        for (int at = length - 1; at >= start; at--) {
            bytes[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return this;
    }

    /** Appends a number that is not negative, with zeros before it to make so many digits. */
    public Text appendPadded(long number, int digits) {
        Arrays.fill(bytes, length, length + digits, (byte) '0');
        length += digits;
        int at = length;
        for (long rest = number; rest > 0; rest /= 10) {
            bytes[--at] = (byte) ('0' + rest % 10);
        }
        return this;
    }

    public Text append(byte[] source, int from, int count) {
        System.arraycopy(source, from, bytes, length, count);
        length += count;
        return this;
    }

    /** Appends a column's text, without its padding. */
    public Text append(Row row, Column column) {
        row.getBytes(column, bytes, length);
        int end = length + column.size();
        while (end > length && bytes[end - 1] == 0) {
            end--;
        }
        length = end;
        return this;
    }

    /** Appends from min to max letters and digits: TPC-C's a-string. */
    public Text appendAlphanumeric(Rng rng, int min, int max) {
        return appendRandom(rng, rng.between(min, max), 0, ALPHANUMERIC.length);
    }

    public Text appendDigits(Rng rng, int count) {
        return appendRandom(rng, count, 0, 10);
    }

    public Text appendCapitals(Rng rng, int count) {
        return appendRandom(rng, count, 10, 26);
    }

    public void overwrite(int at, String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            bytes[at + i] = (byte) ascii.charAt(i);
        }
    }

    public int length() {
        return length;
    }

    /** Sets a column to as much of the text as fits, and empties the buffer. */
    public void moveTo(Delta delta, Column column) {
        delta.putBytes(column, bytes, 0, Math.min(length, column.size()));
        length = 0;
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, US_ASCII);
    }

    private Text appendRandom(Rng rng, int count, int first, int choices) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits = i % 4 == 0 ? rng.nextLong() : bits >>> 16;
            bytes[length + i] = ALPHANUMERIC[first + (int) (((bits & 0xFFFF) * choices) >>> 16)];
        }
        length += count;
        return this;
    }
}
