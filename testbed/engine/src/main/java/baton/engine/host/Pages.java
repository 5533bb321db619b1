package baton.engine.host;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/** Zeroed memory from the system: large blocks in huge pages where Linux has them, and from the JVM elsewhere. */
public final class Pages implements AutoCloseable {
    public static final long HUGE_PAGE = 2 << 20;

    /** The size of a cache line. Every block starts on one. */
    public static final int LINE = 64;

    private final long base;
    private final long length;
    private final long address;
    private final boolean mapped;

    private Pages(long base, long length, long alignment, boolean mapped) {
        this.base = base;
        this.length = length;
        this.address = BitUtil.align(base, alignment);
        this.mapped = mapped;
    }

    /** Whether large blocks ask for huge pages. */
    static boolean advisesHugePages() {
        return Linux.AVAILABLE;
    }

    public static Pages allocate(long bytes) {
        if (bytes >= HUGE_PAGE && Linux.AVAILABLE) {
            long length = bytes + HUGE_PAGE;
            long base = Linux.mmap(0, length, Linux.READ_WRITE, Linux.PRIVATE_ANONYMOUS, -1, 0);
            if (base == -1) {
                throw new OutOfMemoryError("the system refused " + length + " bytes; lower --memory");
            }
            Linux.madvise(base, length, Linux.MADV_HUGEPAGE);
            return new Pages(base, length, HUGE_PAGE, true);
        }
        long length = bytes + LINE;
        long base = UnsafeApi.allocateMemory(length);
        UnsafeApi.setMemory(base, length, (byte) 0);
        return new Pages(base, length, LINE, false);
    }

    public long address() {
        return address;
    }

    @Override
    public void close() {
        if (mapped) {
            Linux.munmap(base, length);
        } else {
            UnsafeApi.freeMemory(base);
        }
    }

    /** Loaded on first use, so that a small store never pays for JNA. */
    private static final class Linux {
        static final int READ_WRITE = 0x3;
        static final int PRIVATE_ANONYMOUS = 0x22;
        static final int MADV_HUGEPAGE = 14;
        static final boolean AVAILABLE = register();

        static native long mmap(long address, long length, int protection, int flags, int file, long offset);

        static native int munmap(long address, long length);

        static native int madvise(long address, long length, int advice);

        private static boolean register() {
            try {
                if (!Platform.isLinux() || !Platform.is64Bit() || Platform.isMIPS()) {
                    return false;
                }
                Native.register(Linux.class, Platform.C_LIBRARY_NAME);
                return true;
            } catch (LinkageError unavailable) {
                return false;
            }
        }
    }
}
