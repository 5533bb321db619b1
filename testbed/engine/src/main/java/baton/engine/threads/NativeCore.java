package baton.engine.threads;

import baton.api.Rng;
import baton.api.Wait;
import baton.engine.store.Layout;
import baton.engine.worker.WorkerCore;
import com.sun.management.ThreadMXBean;
import java.lang.invoke.VarHandle;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.UnsafeApi;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** A core on a real thread: bare loads, stores and compare-and-sets, and waits that spin and then park. */
public final class NativeCore extends WorkerCore {
    private static final int SPINS_PER_CLOCK = 8;
    /** A latch is held for well under a microsecond, unless its holder has been pre-empted. */
    private static final int LATCH_SPINS = 64;

    private final Threads threads;
    private final Rng rng;
    private final long rtt;
    private final Thread thread = Thread.currentThread();
    private final ThreadMXBean allocation = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final IntArrayList toUnpark = new IntArrayList();
    private int latchesHeld;
    private long spinNanos;
    private long origin;
    private @Nullable Turns turns;
    /** What this worker waits for, for the report of a stall. */
    private @Nullable Wait waiting;

    private long awaitedLatch;

    NativeCore(int worker, Threads threads, Rng rng) {
        super(worker);
        this.threads = threads;
        this.rng = rng;
        rtt = threads.pacing().rtt();
        spinNanos = threads.pacing().spinNanos();
    }

    /** Cores for benchmarks and stress tests that bring their own threads. They spin, and never park. */
    public static List<NativeCore> spinning(int workers) {
        Threads threads = new Threads(workers, new Pacing(0, Long.MAX_VALUE, Long.MAX_VALUE, 0, 0, false));
        long origin = System.nanoTime();
        List<NativeCore> cores = new ArrayList<>();
        for (int worker = 0; worker < workers; worker++) {
            NativeCore core = new NativeCore(worker, threads, new Rng(0, worker));
            threads.register(core);
            core.start(origin, null);
            cores.add(core);
        }
        return cores;
    }

    @Override
    public long load(long word) {
        return UnsafeApi.getLongVolatile(null, word);
    }

    @Override
    public void store(long word, long value) {
        UnsafeApi.putLongRelease(null, word, value);
    }

    @Override
    public boolean compareAndSet(long word, long expected, long value) {
        return UnsafeApi.compareAndSetLong(null, word, expected, value);
    }

    @Override
    public long getAndAdd(long word, long delta) {
        return UnsafeApi.getAndAddLong(null, word, delta);
    }

    @Override
    public void fence() {
        VarHandle.fullFence();
    }

    @Override
    public void latch(long word) {
        if (!compareAndSet(word, 0, worker() + 1L)) {
            latchContended(word);
        }
        latchesHeld++;
    }

    @Override
    public void unlatch(long word) {
        store(word, 0);
        if (--latchesHeld == 0 && !toUnpark.isEmpty()) {
            unparkAll();
        }
    }

    @Override
    public long awaitChange(long word, long value, Wait kind) {
        long current = load(word);
        if (current != value) {
            return current;
        }
        long start = beginWait(kind);
        for (int spins = 1; (current = load(word)) == value; spins++) {
            if (keepSpinning(spins, start)) {
                Thread.onSpinWait();
            } else {
                spins = -1;
                threads.nap();
            }
        }
        waiting = null;
        waited(kind, word, now() - start);
        return current;
    }

    @Override
    public void await(BooleanSupplier condition, Wait kind) {
        awaitUntil(condition, Long.MAX_VALUE, kind);
    }

    @Override
    public boolean awaitUntil(BooleanSupplier condition, long deadline, Wait kind) {
        if (condition.getAsBoolean()) {
            return true;
        }
        long start = beginWait(kind);
        long now = start;
        boolean holds = false;
        while (!holds && now < deadline) {
            threads.requireRunning();
            boolean spins =
                    now - start < spinNanos || (isHeldBack() && threads.pacing().spinsBetweenAttempts());
            holds = spins ? spin(condition) : threads.park(worker(), condition, deadline - now);
            now = now();
        }
        waiting = null;
        waited(kind, 0, now - start);
        return holds;
    }

    /** Under a latch the system call is put off, or the woken thread might pre-empt this one and wait for the latch. */
    @Override
    public void wake(int worker) {
        if (threads.isParked(worker)) {
            toUnpark.addInt(worker);
            if (latchesHeld == 0) {
                unparkAll();
            }
        }
    }

    @Override
    public long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public long random(long bound) {
        return rng.nextLong(bound);
    }

    @Override
    public void visit(int count) {}

    @Override
    public void statement() {
        if (rtt != 0) {
            pause(rtt);
        }
    }

    /** A sleep overshoots by about {@link Pacing#PARK_NANOS}, so it is cut by that, and a free CPU spins the rest. */
    @Override
    public void pause(long nanos) {
        long end = now() + nanos;
        for (long left = nanos; left > 0; left = end - now()) {
            threads.requireRunning();
            if (left > 2 * Pacing.PARK_NANOS && spinNanos != Long.MAX_VALUE) {
                LockSupport.parkNanos(Math.min(left - Pacing.PARK_NANOS, Threads.LONGEST_SLEEP));
            } else if (spinNanos != 0) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(Math.max(1, left - Pacing.PARK_NANOS));
            }
        }
    }

    @Override
    public void idleUntil(long time) {
        threads.requireRunning();
        if (spinNanos != 0) {
            Thread.onSpinWait();
        } else {
            long left = time - now();
            LockSupport.parkNanos(
                    left <= 0 ? 0 : Math.max(1, Math.min(left - Pacing.PARK_NANOS, Threads.LONGEST_SLEEP)));
        }
    }

    @Override
    public void copyIn(Layout layout, long shared, long image, long columns) {
        layout.copy(shared, image, columns);
        VarHandle.loadLoadFence();
    }

    @Override
    public void copyOut(Layout layout, long image, long shared, long columns) {
        VarHandle.storeStoreFence();
        layout.copy(image, shared, columns);
    }

    @Override
    public long admit(long now) {
        if (turns == null || !turns.isOver(now)) {
            return now;
        }
        if (!turns.next()) {
            leaveLane();
        }
        return now();
    }

    @Override
    public boolean isTurnOver(long now) {
        return turns != null && turns.isOver(now);
    }

    @Override
    public long allocatedBytes() {
        return allocation.getCurrentThreadAllocatedBytes();
    }

    /** Starts the clock. With a lane, the worker's first transaction waits for its turn. */
    void start(long clockOrigin, @Nullable Lane lane) {
        origin = clockOrigin;
        if (lane != null) {
            turns = new Turns(threads, lane, this);
            spinNanos = threads.pacing().turnSpinNanos();
        }
    }

    /** Takes no more turns. */
    void leaveLane() {
        if (turns != null) {
            turns.leave();
            turns = null;
            spinNanos = threads.pacing().spinNanos();
        }
    }

    void unpark() {
        LockSupport.unpark(thread);
    }

    /** For the report of a stall. Reads fields that nobody has changed for seconds. */
    String activity() {
        if (awaitedLatch != 0) {
            return "waits for a latch of worker " + (load(awaitedLatch) - 1);
        }
        if (waiting != null) {
            return waiting == Wait.COMMIT ? "waits to commit" : "waits for a row";
        }
        if (turns != null && turns.isWaiting()) {
            return "waits for its turn on a CPU";
        }
        return Arrays.stream(thread.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|org\\.agrona|baton\\.engine)\\..*"))
                .findFirst()
                .map(frame -> "runs at " + frame)
                .orElse("runs");
    }

    private void unparkAll() {
        for (int i = 0; i < toUnpark.size(); i++) {
            threads.unpark(toUnpark.getInt(i));
        }
        toUnpark.clear();
    }

    /** Spins for about as long as the clock takes to read a few times. */
    private static boolean spin(BooleanSupplier condition) {
        for (int spins = 0; spins < SPINS_PER_CLOCK; spins++) {
            Thread.onSpinWait();
            if (condition.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    private void latchContended(long word) {
        for (int spins = 0; spins < LATCH_SPINS; spins++) {
            Thread.onSpinWait();
            if (load(word) == 0 && compareAndSet(word, 0, worker() + 1L)) {
                return;
            }
        }
        awaitedLatch = word;
        for (long holder = load(word); holder != 0 || !compareAndSet(word, 0, worker() + 1L); holder = load(word)) {
            if (holder != 0) {
                awaitChange(word, holder, Wait.ACCESS);
            }
        }
        awaitedLatch = 0;
    }

    private boolean keepSpinning(int spins, long start) {
        if (spins % SPINS_PER_CLOCK != 0) {
            return true;
        }
        threads.requireRunning();
        return now() - start < spinNanos;
    }

    private long beginWait(Wait kind) {
        waiting = kind;
        return now();
    }
}
