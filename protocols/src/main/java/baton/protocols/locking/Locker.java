package baton.protocols.locking;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Wait;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * An executor that takes shared and exclusive locks, as the other workers see it too.
 *
 * <p>A doomed attempt can never install, so others take its locks without waiting for it to notice. It checks its
 * status after each copy, and so its procedure never sees a row that changed under it.
 */
public abstract class Locker extends Executor<Lock> {
    /** An older transaction wanted a lock that this one held. */
    protected static final Outcome WOUNDED = Outcome.abort("wounded");

    private static final int STATUS = 0;
    private static final int WANTED = 1;
    private static final int GATE = 2;
    static final int FIRST_OWN_WORD = 3;

    protected final LockTable table;
    protected final Conflicts conflicts;

    final Status status;

    /** Holds the id of the lock that this worker waits for, or 0. Written under that row's latch. */
    final long wantedWord;

    // The attempt's identity. Others may read it under the latch of a row that the attempt holds or waits for.
    int attemptNumber;
    private long age;

    private final int worker;
    private final long ownWords;
    private final BooleanSupplier grantedOrDoomed = this::isGrantedOrDoomed;
    private final ThinLocks thin;

    /** The rows that the attempt has written, by their place among its accesses. */
    private final IntArrayList writes = new IntArrayList();

    private int locks;

    /** Whether the attempt has joined any queue. */
    private boolean queued;
    /** Whether the last request joined the waiters, and may still be among them. */
    private boolean enqueued;

    /** Whether this worker has taken a lock from somebody, which may let waiters ahead of it go on. */
    private boolean evicted;

    /** A holder that was in the way of the last request to join the waiters. */
    private @Nullable Lock rival;

    @SuppressWarnings("this-escape") // The references are only stored.
    Locker(Attempt attempt, Lockers lockers) {
        super(attempt);
        worker = core.worker();
        conflicts = attempt.conflicts();
        thin = new ThinLocks(core, other -> lockers.word(other, GATE));
        table = new LockTable(core, lockers, thin);
        status = new Status(lockers.word(worker, STATUS), worker);
        wantedWord = lockers.word(worker, WANTED);
        ownWords = lockers.word(worker, FIRST_OWN_WORD);
    }

    public final int worker() {
        return worker;
    }

    public final Status status() {
        return status;
    }

    public final int attemptNumber() {
        return attemptNumber;
    }

    public final long age() {
        return age;
    }

    /** Whether a {@link StarvationGuard} favours the attempt. */
    public boolean isFavoured() {
        return false;
    }

    /** The address of one of this worker's shared words, whose meaning is up to the protocol. */
    public final long word(int index) {
        return ownWords + (long) index * Long.BYTES;
    }

    /** Whether this locker's attempt is doomed, as {@code observer} sees it. */
    public final boolean isDoomed(Core observer) {
        return Status.isDoomed(status.load(observer));
    }

    /** Whether this locker is among some row's waiters, as {@code observer} sees it. */
    public final boolean isWaiting(Core observer) {
        return observer.load(wantedWord) != 0;
    }

    @Override
    protected final Lock newEntry(Access access) {
        return new Lock(this, access, locks++);
    }

    @Override
    public void begin() {
        core.writes(this);
        age = attempt.age();
        attemptNumber = status.begin(core);
        thin.begin(attemptNumber);
        writes.clear();
        queued = false;
    }

    @Override
    public final void open(Lock lock) {
        core.writes(lock);
        lock.attempt = attemptNumber;
        lock.age = age;
        lock.word = LockTable.wordOf(lock.access);
        lock.requested = false;
        lock.thin = false;
        lock.exclusive = false;
        lock.retired = false;
        lock.published = 0;
        lock.speculative = 0;
    }

    @Override
    public final Outcome read(Lock lock, long columns) {
        return acquire(lock, false, columns);
    }

    @Override
    public final Outcome readForUpdate(Lock lock, long columns) {
        return acquire(lock, true, columns);
    }

    @Override
    public final Outcome write(Lock lock, long columns) {
        if (lock.access.written() == 0) {
            writes.addInt(lock.index);
        }
        return lock.exclusive || acquire(lock, true, 0) == Outcome.OK ? written(lock, columns) : outcome();
    }

    @Override
    public final void abort() {
        releaseAll(false);
    }

    @Override
    public Set<Integer> waitsFor(LongUnaryOperator words) {
        long wanted = words.applyAsLong(wantedWord);
        return wanted == 0 ? Set.of() : table.holdersOf(wanted, words);
    }

    /** The attempt has the row exclusively, and has written these columns. */
    protected abstract Outcome written(Lock lock, long columns);

    /** Takes the lock, unless the attempt has it in this mode or a stronger one, and fetches the columns. */
    abstract Outcome acquire(Lock lock, boolean exclusive, long columns);

    /** Takes a lock from the row's holders, under the latch. */
    abstract void removeHolder(Lock lock, boolean committed);

    /** Grants a lock to the request whose turn it is, if it can have it now. Under the latch. */
    abstract boolean tryGrant(Lock wanted);

    /** Why this attempt is doomed, or OK. */
    protected final Outcome outcome() {
        return Status.outcome(status.load(core));
    }

    /** Dooms a holder's attempt and takes its lock for a request, under the latch. A committing attempt keeps it. */
    protected final void evict(Lock holder, Outcome cause, Lock request) {
        Locker victim = holder.locker;
        if (victim.status.doom(core, holder.attempt, cause, conflicts, request.access) || victim.isDoomed(core)) {
            removeHolder(holder, false);
            evicted = true;
        }
    }

    /** Ends an attempt whose commit is certain. */
    final void installAndRelease() {
        // The first install numbers the commit, so it comes before any release.
        int first = writes.isEmpty() ? -1 : writes.getInt(0);
        if (first >= 0) {
            attempt.access(first).install();
        }
        if (queued) {
            releaseQueued(first);
        }
        for (int i = 1; i < writes.size(); i++) {
            Lock lock = entry(writes.getInt(i));
            if (lock.requested) {
                lock.access.install();
            }
        }
        releaseAll(true);
    }

    /**
     * Takes or upgrades a lock on a row that nobody else uses. If that fails, the row is latched instead.
     *
     * @param retired whether a new lock starts retired
     */
    final boolean tryThin(Lock lock, boolean exclusive, boolean retired) {
        boolean first = !lock.requested;
        if (first) {
            lock.requested = true;
            lock.exclusive = exclusive;
            lock.retired = retired;
            lock.thin = thin.tryTake(lock.access, lock.word, lock.index);
            if (lock.thin) {
                return true;
            }
            lock.exclusive = false;
            lock.retired = false;
        } else if (lock.thin && thin.tryEnter(lock.word, lock.index)) {
            lock.retired &= lock.exclusive || !exclusive;
            lock.exclusive |= exclusive;
            thin.leave(lock.word, lock.index);
            return true;
        }
        lock.thin = false;
        queued = true;
        table.latchToRequest(lock, first);
        return false;
    }

    /** Takes the lock in its turn or joins the row's waiters, under the latch. Returns whether it has to wait. */
    final boolean enqueue(Lock lock, boolean exclusive, long waiterRank) {
        core.writes(lock);
        lock.wantsExclusive = exclusive;
        if (!table.hasWaiters(lock) && tryGrant(lock)) {
            return false;
        }
        if (table.enqueue(lock, waiterRank) || evicted) {
            evicted = false;
            promoteWaiters(lock);
        }
        enqueued = isWaiting(core);
        if (enqueued) {
            rival = table.peekRival(conflicts, lock);
        }
        return enqueued;
    }

    /** Waits, without the latch, until the lock is granted or the attempt is doomed. */
    final void awaitGrant(Lock lock) {
        nameConflict(lock, rival);
        core.await(grantedOrDoomed, Wait.ACCESS);
        enqueued = isWaiting(core);
    }

    /** Says what the attempt is about to wait for, or to abort on. */
    protected final void nameConflict(Lock own, @Nullable Lock other) {
        conflicts.with(own.access, other == null ? null : other.access);
    }

    /** Grants locks to the row's waiters in order, up to the first who has to wait on, and wakes only those. */
    final void promoteWaiters(Lock row) {
        for (Lock wanted = table.firstWanted(row); wanted != null; wanted = table.firstWanted(row)) {
            Locker waiter = wanted.locker;
            boolean doomed = waiter.isDoomed(core);
            if (!doomed && !tryGrant(wanted)) {
                return;
            }
            table.dequeue(wanted);
            if (!doomed && waiter != this) {
                table.signals.wake(waiter.worker);
            }
        }
    }

    private boolean isGrantedOrDoomed() {
        return !isWaiting(core) || isDoomed(core);
    }

    /** Others are waiting for these rows, and need not wait for the rest to be installed. */
    private void releaseQueued(int installed) {
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            Lock lock = entry(i);
            if (lock.requested && !lock.thin) {
                if (i != installed) {
                    lock.access.install();
                }
                release(lock, true);
                lock.requested = false;
            }
        }
    }

    private void releaseAll(boolean committed) {
        thin.close();
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            Lock lock = entry(i);
            if (lock.requested && !(lock.thin && thin.tryRelease(lock.word, lock.index))) {
                release(lock, committed);
            }
        }
        enqueued = false;
    }

    private void release(Lock lock, boolean committed) {
        table.latch(lock);
        if (enqueued && core.load(wantedWord) == lock.id) {
            table.dequeue(lock);
        }
        if (lock.held) {
            removeHolder(lock, committed);
        }
        // Nobody waits for a retired lock, but an abort can take the row's owner with it.
        if (!(committed && lock.retired) && table.hasWaiters(lock)) {
            promoteWaiters(lock);
        }
        table.unlatch(lock);
    }
}
