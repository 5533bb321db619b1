package baton.engine.store;

import java.util.Objects;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Short copies and fills. Up to two cache lines, the JVM's own routines cost more to call than these take to run. */
public final class Bytes {
    private static final int SHORT = 128;
    private static final long ARRAY_BASE = UnsafeApi.arrayBaseOffset(byte[].class);

    private Bytes() {}

    /**
     * Copies between ranges that do not overlap, touching nothing outside them. A short range is copied as a block from
     * each end, which may overlap in the middle, so there is no loop.
     */
    public static void copy(long from, long to, int length) {
        copy(null, from, to, length);
    }

    private static void copy(byte @Nullable [] base, long from, long to, int length) {
        if (length > SHORT) {
            UnsafeApi.copyMemory(base, from, null, to, length);
        } else if (length > 32) {
            copy32(base, from, to);
            copy32(base, from + length - 32, to + length - 32);
            if (length > 64) {
                copy32(base, from + 32, to + 32);
                copy32(base, from + length - 64, to + length - 64);
            }
        } else if (length >= 16) {
            copy16(base, from, to);
            copy16(base, from + length - 16, to + length - 16);
        } else if (length >= 8) {
            UnsafeApi.putLong(to, UnsafeApi.getLong(base, from));
            UnsafeApi.putLong(to + length - 8, UnsafeApi.getLong(base, from + length - 8));
        } else if (length >= 4) {
            UnsafeApi.putInt(to, UnsafeApi.getInt(base, from));
            UnsafeApi.putInt(to + length - 4, UnsafeApi.getInt(base, from + length - 4));
        } else {
            UnsafeApi.copyMemory(base, from, null, to, length);
        }
    }

    public static void copyIn(byte[] source, int from, long to, int length) {
        Objects.checkFromIndexSize(from, length, source.length);
        copy(source, ARRAY_BASE + from, to, length);
    }

    public static void copyOut(long from, byte[] target, int at, int length) {
        Objects.checkFromIndexSize(at, length, target.length);
        UnsafeApi.copyMemory(null, from, target, ARRAY_BASE + at, length);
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

    private static void copy32(byte @Nullable [] base, long from, long to) {
        copy16(base, from, to);
        copy16(base, from + 16, to + 16);
    }

    private static void copy16(byte @Nullable [] base, long from, long to) {
        UnsafeApi.putLong(to, UnsafeApi.getLong(base, from));
        UnsafeApi.putLong(to + 8, UnsafeApi.getLong(base, from + 8));
    }
}
