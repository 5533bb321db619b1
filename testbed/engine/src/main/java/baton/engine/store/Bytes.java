package baton.engine.store;

import java.util.Objects;
import org.agrona.UnsafeApi;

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
        if (length > SHORT) {
            UnsafeApi.copyMemory(null, from, null, to, length);
        } else if (length > 32) {
            copy32(from, to);
            copy32(from + length - 32, to + length - 32);
            if (length > 64) {
                copy32(from + 32, to + 32);
                copy32(from + length - 64, to + length - 64);
            }
        } else if (length >= 16) {
            copy16(from, to);
            copy16(from + length - 16, to + length - 16);
        } else if (length >= 8) {
            UnsafeApi.putLong(to, UnsafeApi.getLong(from));
            UnsafeApi.putLong(to + length - 8, UnsafeApi.getLong(from + length - 8));
        } else if (length >= 4) {
            UnsafeApi.putInt(to, UnsafeApi.getInt(from));
            UnsafeApi.putInt(to + length - 4, UnsafeApi.getInt(from + length - 4));
        } else {
            UnsafeApi.copyMemory(null, from, null, to, length);
        }
    }

    public static void copyIn(byte[] source, int from, long to, int length) {
        Objects.checkFromIndexSize(from, length, source.length);
        UnsafeApi.copyMemory(source, ARRAY_BASE + from, null, to, length);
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

    private static void copy32(long from, long to) {
        copy16(from, to);
        copy16(from + 16, to + 16);
    }

    private static void copy16(long from, long to) {
        UnsafeApi.putLong(to, UnsafeApi.getLong(from));
        UnsafeApi.putLong(to + 8, UnsafeApi.getLong(from + 8));
    }
}
