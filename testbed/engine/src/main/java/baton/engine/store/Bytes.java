package baton.engine.store;

import java.util.Objects;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Short copies and fills. Up to two cache lines, the JVM's own routines cost more to call than these take to run. */
public final class Bytes {
    private static final int SHORT = 128;
    private static final long ARRAY_BASE = UnsafeApi.arrayBaseOffset(byte[].class);

    private Bytes() {}

    /** Copies between ranges that do not overlap, touching nothing outside them. */
    public static void copy(long from, long to, int length) {
        // Called from here, the JVM's routine is still within the depth to which the JIT inlines its checks.
        if (length > SHORT) {
            UnsafeApi.copyMemory(null, from, null, to, length);
        } else {
            copy(null, from, null, to, length);
        }
    }

    public static void copyIn(byte[] source, int from, long to, int length) {
        Objects.checkFromIndexSize(from, length, source.length);
        copy(source, ARRAY_BASE + from, null, to, length);
    }

    public static void copyOut(long from, byte[] target, int at, int length) {
        Objects.checkFromIndexSize(at, length, target.length);
        copy(null, from, target, ARRAY_BASE + at, length);
    }

    public static void zero(long address, int length) {
        long at = address;
        long end = address + length;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            UnsafeApi.putLong(at, 0);
        }
        for (; at < end; at++) {
            UnsafeApi.putByte(at, (byte) 0);
        }
    }

    private static void copy(byte @Nullable [] source, long from, byte @Nullable [] target, long to, int length) {
        if (length > SHORT) {
            UnsafeApi.copyMemory(source, from, target, to, length);
        } else if (length >= Long.BYTES) {
            // Words from both ends, which may overlap in the middle.
            long last = (long) length - Long.BYTES;
            copyWord(source, from, target, to, 0);
            copyWord(source, from, target, to, last);
            for (long at = Long.BYTES; 2 * at < length; at += Long.BYTES) {
                copyWord(source, from, target, to, at);
                copyWord(source, from, target, to, last - at);
            }
        } else if (length >= Integer.BYTES) {
            long last = (long) length - Integer.BYTES;
            UnsafeApi.putInt(target, to, UnsafeApi.getInt(source, from));
            UnsafeApi.putInt(target, to + last, UnsafeApi.getInt(source, from + last));
        } else {
            for (long at = 0; at < length; at++) {
                UnsafeApi.putByte(target, to + at, UnsafeApi.getByte(source, from + at));
            }
        }
    }

    private static void copyWord(byte @Nullable [] source, long from, byte @Nullable [] target, long to, long at) {
        UnsafeApi.putLong(target, to + at, UnsafeApi.getLong(source, from + at));
    }
}
