package baton.engine.sim;

import baton.api.Rng;
import baton.api.Wait;
import baton.engine.point.Cost;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;
import baton.engine.worker.WorkerCore;
import java.util.function.BooleanSupplier;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * A core with a virtual clock. It runs in steps: before each, it gives way to every core whose clock is lower.
 *
 * <p>A step starts at an access to a contended cache line, if it is a statement's first, follows a miss, or is to
 * another line than the step's own: so at each hot row that a commit locks, validates or installs. Switches are the
 * simulator's main expense, so these go on with the step: accesses to lines that no other core has used lately, what is
 * done under a latch or for a wait's condition, accesses to ordinary objects, and loads of the worker's own status. A
 * core that runs ahead in that way leaves its time on the lines that it misses, and whoever misses them next waits for
 * it.
 */
final class SimulatedCore extends WorkerCore {
    /** No step runs ahead by more than this and one access, so a loop on a word lets the others run. */
    private static final long LONGEST_STEP = 1_000;

    private static final long NO_LINE = 0;
    private static final int NO_WORKER = Timeline.NO_WORKER;

    /** What a core sleeps for. */
    private enum Sleep {
        LATCH,
        CHANGE,
        CONDITION
    }

    private final SharedHardware hardware;
    private final Scheduler scheduler;
    private final Charges charges;
    private final Cache cache;
    private final ColdRows coldRows;
    private final Rng rng;
    private final @Nullable Timeline timeline;
    private final @Nullable BufferPool pool;

    private long clock;
    private long stepEndsAt = Scheduler.NEVER;
    private long stepLine;
    /** When its writes to ordinary objects will have their lines. Until then they wait in the store buffer. */
    private long storedAt;
    /** The latches held, and one more while a condition is evaluated. */
    private int undivided;

    /** A read of this step had to fetch its line, which gives others the time to change what it saw. */
    private boolean missed;
    /** The line that the protocol last wrote as it began an attempt, before any statement. */
    private long statusLine;

    private boolean beginning = true;

    private @Nullable Sleep sleep;
    private @Nullable Wait waiting;
    private long awaitedWord;
    private int waker = NO_WORKER;
    /** Whether {@link #wake} was called since the condition was last looked at. */
    private boolean woken;

    SimulatedCore(int worker, SharedHardware hardware, Rng rng) {
        super(worker);
        this.hardware = hardware;
        this.rng = rng;
        scheduler = hardware.scheduler();
        charges = hardware.charges();
        timeline = hardware.timeline();
        pool = hardware.pool();
        cache = new Cache(hardware.lines(), charges, worker);
        coldRows = new ColdRows(charges);
    }

    /** Forgets the time that creating the worker took. */
    void start() {
        clock = 0;
        storedAt = 0;
        stepEndsAt = LONGEST_STEP;
    }

    @Override
    public long load(long word) {
        long line = Lines.of(word);
        if (line == statusLine) {
            limitStep();
        } else {
            arriveAt(line);
        }
        read(line, line);
        clock += charges.charge(Cost.WORD);
        return UnsafeApi.getLong(word);
    }

    @Override
    public void store(long word, long value) {
        long line = Lines.of(word);
        arriveAt(line);
        if (beginning) {
            statusLine = line;
        }
        clock = cache.write(line, line, clock, charges.charge(Cost.WORD), Cost.TRANSFER);
        put(word, value);
    }

    @Override
    public boolean compareAndSet(long word, long expected, long value) {
        boolean matches = beginAtomic(word) == expected;
        if (matches) {
            put(word, value);
        }
        return matches;
    }

    @Override
    public long getAndAdd(long word, long delta) {
        long before = beginAtomic(word);
        put(word, before + delta);
        return before;
    }

    @Override
    public void fence() {
        drainStores();
        clock += charges.charge(Cost.ATOMIC);
    }

    @Override
    public void latch(long word) {
        if (hardware.spinLatches()) {
            raceForLatch(word);
        } else {
            queueForLatch(word);
        }
    }

    /** Its holder runs in steps like any other core, so those who spin can take the line from it. */
    private void raceForLatch(long word) {
        while (!compareAndSet(word, 0, worker() + 1L)) {
            for (long holder = load(word); holder != 0; ) {
                holder = awaitChange(word, holder, Wait.ACCESS);
            }
        }
    }

    /** The last holder may have run through to its unlatch. Then the latch is reserved until that time. */
    private void queueForLatch(long word) {
        drainStores();
        long line = Lines.of(word);
        arriveAt(line);
        if (UnsafeApi.getLong(word) != 0) {
            hardware.latchQueues().add(word, this);
            awaitedWord = word;
            sleep(Sleep.LATCH, Wait.ACCESS, Scheduler.NEVER);
        } else {
            put(word, worker() + 1L);
            long freeAt = cache.busyUntil(line);
            if (freeAt > clock) {
                awaitedWord = word;
                sleep(Sleep.LATCH, Wait.ACCESS, freeAt);
            }
        }
        undivided++;
        stepLine = line;
        clock = cache.write(line, line, clock, charges.charge(Cost.ATOMIC), Cost.TRANSFER);
    }

    @Override
    public void unlatch(long word) {
        drainStores();
        store(word, 0);
        if (!hardware.spinLatches()) {
            undivided--;
        }
    }

    @Override
    public long awaitChange(long word, long value, Wait kind) {
        long current = load(word);
        while (current == value) {
            hardware.watchers().add(word, this);
            awaitedWord = word;
            sleep(Sleep.CHANGE, kind, Scheduler.NEVER);
            stepLine = Lines.of(word);
            current = load(word);
        }
        return current;
    }

    @Override
    public void await(BooleanSupplier condition, Wait kind) {
        awaitUntil(condition, Scheduler.NEVER, kind);
    }

    @Override
    public boolean awaitUntil(BooleanSupplier condition, long deadline, Wait kind) {
        while (true) {
            woken = false;
            undivided++;
            boolean holds = condition.getAsBoolean();
            undivided--;
            if (holds || clock >= deadline) {
                return holds;
            }
            if (!woken) {
                sleep(Sleep.CONDITION, kind, deadline);
            }
        }
    }

    @Override
    public void wake(int worker) {
        fence();
        SimulatedCore sleeper = hardware.cores().get(worker);
        if (sleeper.sleep == Sleep.CONDITION && !sleeper.woken) {
            rouse(sleeper, charges.charge(Cost.WAKE));
        }
        sleeper.woken = true;
    }

    /** Reading the clock moves it, so that a loop that waits for a time ends. */
    @Override
    public long now() {
        limitStep();
        long now = clock;
        clock += charges.charge(Cost.WORD);
        return now;
    }

    @Override
    public long random(long bound) {
        return rng.nextLong(bound);
    }

    @Override
    public void visit(int count) {
        for (int i = 0; i < count; i++) {
            clock += charges.chargeMiss(Cost.VISIT, hardware.lines().distance(worker(), someOtherWorker()));
        }
    }

    @Override
    public void reads(Object shared) {
        long line = hardware.lines().ofObject(shared);
        clock = cache.read(line, line, clock, Cost.VISIT);
    }

    @Override
    public void writes(Object shared) {
        long line = hardware.lines().ofObject(shared);
        storedAt = Math.max(storedAt, cache.write(line, line, clock, 0, Cost.VISIT));
    }

    @Override
    public void statement() {
        limitStep();
        beginning = false;
        stepLine = NO_LINE;
        clock += hardware.rtt() + charges.charge(Cost.STATEMENT);
    }

    @Override
    public void hinted(Layout layout, long columns) {
        clock += coldRows.chargeHint(layout.bytes(columns));
    }

    /** The pool hears of accesses in the order of their times. A hint brings no page in, so it hides no miss. */
    @Override
    public void reach(StoredTable table, long key, boolean inserts) {
        if (pool != null) {
            limitStep();
            clock = pool.reach(table, key, inserts, clock);
            limitStep();
        }
    }

    @Override
    public void lookedUp(StoredTable table, boolean added) {
        clock += coldRows.chargeLookup() + (added ? charges.charge(Cost.INSERT) : 0);
    }

    @Override
    public void pause(long nanos) {
        long start = clock;
        clock += Math.max(0, nanos);
        if (timeline != null) {
            timeline.backedOff(worker(), start, clock);
        }
        beginStep();
    }

    /** Time without a transaction does not count towards a stall. */
    @Override
    public void idleUntil(long time) {
        clock = Math.max(clock, time);
        beginStep();
        scheduler.progress(clock);
    }

    @Override
    public void copyIn(Layout layout, long shared, long image, long columns) {
        if (columns != 0) {
            beforeRead(Lines.of(shared - layout.data(0)));
            for (long rest = columns; rest != 0; rest ^= Layout.firstRun(rest)) {
                long run = Layout.firstRun(rest);
                read(Lines.of(shared + layout.start(run)), Lines.of(shared + layout.end(run) - 1));
            }
            clock += coldRows.chargeRead(layout.bytes(columns));
            layout.copy(shared, image, columns);
        }
    }

    @Override
    public void copyVersion(Layout layout, int writer, long version, long image, long columns) {
        if (columns != 0) {
            limitStep();
            int bytes = layout.bytes(columns);
            clock = cache.readFrom(writer < 0 ? someOtherWorker() : writer, bytes, clock) + coldRows.chargeRead(bytes);
            layout.copy(version, image, columns);
        }
    }

    @Override
    public void copyOut(Layout layout, long image, long shared, long columns) {
        if (columns == 0) {
            return;
        }
        long row = shared - layout.data(0);
        arriveAt(Lines.of(row));
        for (long rest = columns; rest != 0; rest ^= Layout.firstRun(rest)) {
            long run = Layout.firstRun(rest);
            long first = Lines.of(shared + layout.start(run));
            long last = Lines.of(shared + layout.end(run) - 1);
            clock = cache.write(first, last, clock, charges.chargeCopy(layout.bytes(run), 0), Cost.TRANSFER);
        }
        layout.copy(image, shared, columns);
    }

    @Override
    public void attempted(int type, long start, boolean useful) {
        coldRows.endAttempt(!useful);
        beginning = true;
        if (useful) {
            scheduler.progress(clock);
        }
        if (timeline != null) {
            timeline.attempted(worker(), type, start, clock, useful);
        }
    }

    long clock() {
        return clock;
    }

    /** For the report of a stall. */
    String activity() {
        if (sleep == Sleep.LATCH) {
            return "waits for a latch of worker " + (UnsafeApi.getLong(awaitedWord) - 1);
        }
        if (sleep != null) {
            return waiting == Wait.COMMIT ? "waits to commit" : "waits for a row";
        }
        return "runs";
    }

    /** Stands for a worker that is not known: the one halfway round is as far away as most. */
    private int someOtherWorker() {
        int workers = hardware.cores().size();
        return (worker() + workers / 2) % workers;
    }

    private void read(long firstLine, long lastLine) {
        long ready = cache.read(firstLine, lastLine, clock, Cost.TRANSFER);
        missed |= ready != clock;
        clock = ready;
    }

    private void arriveAt(long line) {
        if (undivided > 0) {
            limitStep();
            return;
        }
        if (clock > stepEndsAt || ((missed || line != stepLine) && isContended(line))) {
            beginStep();
        }
        stepLine = line;
    }

    /** A copy belongs to the step that looked at its row's words, if one did. */
    private void beforeRead(long line) {
        if ((missed || stepLine == NO_LINE) && undivided == 0 && isContended(line)) {
            beginStep();
        } else {
            limitStep();
        }
    }

    private boolean isContended(long line) {
        return hardware.lines().isContended(line, worker(), clock);
    }

    private void limitStep() {
        if (clock > stepEndsAt) {
            beginStep();
        }
    }

    private void beginStep() {
        scheduler.giveWay(worker(), clock);
        stepEndsAt = clock + LONGEST_STEP;
        missed = false;
    }

    private void drainStores() {
        clock = Math.max(clock, storedAt);
    }

    /** Returns what the word holds. */
    private long beginAtomic(long word) {
        drainStores();
        long line = Lines.of(word);
        arriveAt(line);
        clock = cache.write(line, line, clock, charges.charge(Cost.ATOMIC), Cost.TRANSFER);
        return UnsafeApi.getLong(word);
    }

    /** Writes a word, and ends the waits for it. A latch goes straight to its first waiter. */
    private void put(long word, long value) {
        if (UnsafeApi.getLong(word) == value) {
            return;
        }
        SimulatedCore heir = value == 0 ? hardware.latchQueues().poll(word) : null;
        UnsafeApi.putLong(word, heir == null ? value : heir.worker() + 1L);
        if (heir != null) {
            rouse(heir, 0);
        }
        Waiters watchers = hardware.watchers();
        for (SimulatedCore watcher = watchers.poll(word); watcher != null; watcher = watchers.poll(word)) {
            rouse(watcher, charges.charge(Cost.WAKE));
        }
    }

    private void rouse(SimulatedCore sleeper, long delay) {
        sleeper.waker = worker();
        scheduler.schedule(sleeper.worker(), Math.max(sleeper.clock, clock + delay));
    }

    private void sleep(Sleep reason, Wait kind, long deadline) {
        long start = clock;
        sleep = reason;
        waiting = kind;
        waker = NO_WORKER;
        scheduler.sleep(worker(), deadline);
        sleep = null;
        clock = scheduler.now();
        stepEndsAt = clock + LONGEST_STEP;
        missed = false;
        waited(kind, reason == Sleep.CONDITION ? 0 : awaitedWord, clock - start);
        if (timeline != null && isHeldBack()) {
            timeline.backedOff(worker(), start, clock);
        } else if (timeline != null) {
            timeline.waited(worker(), start, clock, kind, clock == deadline ? NO_WORKER : waker);
        }
    }
}
