package baton.protocols.locking;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.api.Wait;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Locking in which a holder retires its lock before it commits, so that others can go on with its uncommitted values. A
 * row's holders are its retired locks in order, then its owners. A transaction commits once no conflicting holder comes
 * before it on any row, and the abort of a writer cascades to every holder behind it.
 *
 * <p>A subclass decides whether to {@link #retire} or to {@link #keep} a lock that is {@link #written}. It also keeps
 * conflicting holders in the order of their timestamps.
 */
public abstract class RetiringLocker extends Locker {
    /** A writer whose uncommitted row this attempt used has aborted or rolled back. */
    private static final Outcome CASCADE = Outcome.abort("cascade");

    /** A writer whose uncommitted row this attempt used has written that row again. */
    private static final Outcome RE_UPDATE = Outcome.abort("re-update");

    protected final Timestamps timestamps;

    /** Whether the commit semaphore is 0, or the attempt is doomed. */
    protected final BooleanSupplier commitDecided = this::isCommitDecided;

    private final boolean readsRetireAtOnce;
    private final boolean readersPassWriters;
    private final StarvationGuard guard;
    /** Whether the attempt began with the guard's token. Others read it as they do the attempt's age. */
    private boolean favoured;

    /**
     * Creates one worker's locker.
     *
     * @param readsRetireAtOnce whether a read retires as it acquires, and not under a second latch
     * @param readersPassWriters whether an older reader goes before younger writers, and does not wound them
     */
    @SuppressWarnings("this-escape") // The reference is only stored.
    protected RetiringLocker(
            Attempt attempt,
            Lockers lockers,
            Timestamps timestamps,
            boolean readsRetireAtOnce,
            boolean readersPassWriters) {
        super(attempt, lockers);
        this.timestamps = timestamps;
        this.readsRetireAtOnce = readsRetireAtOnce;
        this.readersPassWriters = readersPassWriters;
        guard = timestamps.guardOf(attempt);
    }

    /** Whether {@link #wound} aborts this conflicting holder. Whoever is spared is taken to spare those before it. */
    protected abstract boolean mustWound(Locker requester, Locker holder);

    /** A request conflicts with the row's holders or waiters. Called under the latch, before it joins the waiters. */
    protected void onConflict(Lock lock, boolean exclusive) {}

    /** A reader has been placed before a younger writer, under the latch. */
    protected void onPassed(Lock reader, Lock writer) {}

    /** Whether a waiter may retire this owner's lock. Called under the latch. */
    protected boolean mayRetire(Lock owner) {
        return false;
    }

    /** The attempt is about to wait for a lock, and has no latch. */
    protected void beforeLockWait(Lock wanted) {}

    /** The attempt is about to wait for its predecessors. */
    protected void beforeCommitWait() {}

    @Override
    public void begin() {
        super.begin();
        guard.begin();
        favoured = guard.hasToken();
        timestamps.beginAttempt(core, this);
    }

    @Override
    public final boolean isFavoured() {
        return favoured;
    }

    @Override
    public final void withdraw() {
        for (int i = 0; i < attempt.accessCount(); i++) {
            Lock lock = entry(i);
            if (lock.isWritten()) {
                table.latchOwn(lock);
                abortSuccessors(lock, CASCADE);
                core.writes(lock);
                lock.published = 0;
                admitLatched(lock);
                table.unlatchOwn(lock);
            }
        }
    }

    @Override
    public final Outcome commit() {
        // An older reader can raise the semaphore again, up to the moment that the commit succeeds.
        while (!status.tryCommit(core, attemptNumber)) {
            if (isDoomed(core)) {
                return outcome();
            }
            namePredecessors();
            beforeCommitWait();
            core.await(commitDecided, Wait.COMMIT);
        }
        installAndRelease();
        guard.committed();
        return Outcome.OK;
    }

    @Override
    public final Set<Integer> waitsFor(LongUnaryOperator words) {
        Set<Integer> workers = new TreeSet<>(super.waitsFor(words));
        if (workers.isEmpty()) {
            for (int i = 0; i < attempt.accessCount(); i++) {
                Lock lock = entry(i);
                workers.addAll(table.conflictingHolders(lock, lock, lock.exclusive));
            }
        }
        return workers;
    }

    /** Publishes columns and lets the waiters in. If the lock has successors already, they saw too early a version. */
    protected final void retire(Lock lock, long columns) {
        table.latchOwn(lock);
        if (lock.next != null) {
            abortSuccessors(lock, RE_UPDATE);
        }
        core.writes(lock);
        lock.published |= columns;
        lock.retired = true;
        admitLatched(lock);
        table.unlatchOwn(lock);
    }

    /** Notes written columns without the latch, on a lock that nobody else may retire yet. */
    protected final void keep(Lock lock, long columns) {
        core.writes(lock);
        lock.published |= columns;
    }

    /** Lets in whoever waits for a lock that they {@link #mayRetire} by now. */
    protected final void admitWaiters(Lock lock) {
        if (table.hasWaiters(lock)) {
            table.latch(lock);
            promoteWaiters(lock);
            table.unlatch(lock);
        }
    }

    protected final boolean isOlder(Locker locker, Locker other) {
        return timestamps.of(core, locker) < timestamps.of(core, other);
    }

    /** Aborts the holders that conflict with a request and {@link #mustWound} picks, from the last one backwards. */
    protected final void wound(Lock lock, boolean exclusive) {
        Lock holder = table.lastHolder(lock);
        while (holder != null) {
            Lock previous = table.before(holder);
            if (holder != lock && holder.conflictsWith(exclusive)) {
                if (mustWound(lock.locker, holder.locker)) {
                    evict(holder, WOUNDED, lock);
                } else if (holder.exclusive) {
                    return;
                }
            }
            holder = previous;
        }
    }

    /** Makes a lock, perhaps a waiter's, the row's last holder. An upgrade gives up its earlier place. */
    protected void grant(Lock lock, boolean exclusive) {
        if (lock.held) {
            table.remove(lock);
        }
        table.append(lock);
        takePlace(lock, exclusive);
    }

    @Override
    final Outcome acquire(Lock lock, boolean exclusive, long columns) {
        boolean alone = tryThin(lock, exclusive, !exclusive && readsRetireAtOnce);
        long committedColumns = alone ? columns : contend(lock, exclusive, columns);
        // No earlier holder has published these columns, and no later one can commit, so they stand still.
        if (committedColumns != 0) {
            lock.access.fetch(committedColumns);
        }
        if (!readsRetireAtOnce && !lock.exclusive) {
            retireRead(lock);
        }
        return outcome();
    }

    @Override
    final boolean tryGrant(Lock wanted) {
        boolean exclusive = wanted.wantsExclusive;
        Lock last = lastLiveHolder(wanted);
        if (last != null && !last.retired && last.conflictsWith(exclusive)) {
            if (!mayRetire(last)) {
                return false;
            }
            core.writes(last);
            last.retired = true;
        }
        grant(wanted, exclusive);
        return true;
    }

    @Override
    final void removeHolder(Lock lock, boolean committed) {
        if (lock.exclusive && !committed) {
            abortSuccessors(lock, CASCADE);
        }
        Lock newHead = lock.previous == null ? table.after(lock) : null;
        table.remove(lock);
        lock.blocked = false;
        if (newHead != null && newHead.blocked) {
            unblockHeads(newHead);
        }
    }

    /** Requests a row through its queue. It frees the latch, and returns the columns left to fetch. */
    private long contend(Lock lock, boolean exclusive, long columns) {
        core.reads(lock);
        boolean sufficient = lock.held && (lock.exclusive || !exclusive);
        // If an earlier request has lost its lock, the attempt is doomed, and its writes must not come back.
        if (!sufficient && !isDoomed(core) && request(lock, exclusive)) {
            table.unlatch(lock);
            beforeLockWait(lock);
            awaitGrant(lock);
            if (isDoomed(core) || (columns & lock.speculative) == 0) {
                return columns;
            }
            table.latch(lock);
        }
        long committedColumns = lock.held ? fetchSpeculative(lock, columns) : 0;
        table.unlatch(lock);
        return committedColumns;
    }

    /** Grants the lock or joins the waiters, and returns whether the request has to wait. */
    private boolean request(Lock lock, boolean exclusive) {
        Lock last = table.lastHolder(lock);
        if (last == null || isWithoutConflict(lock, exclusive, last)) {
            grant(lock, exclusive);
            return false;
        }
        timestamps.assignAtConflict(core, table, last, this);
        if (!exclusive && readersPassWriters && passYoungerWriters(lock, last)) {
            return false;
        }
        onConflict(lock, exclusive);
        if (lock.held) {
            upgrade(lock);
            return false;
        }
        return enqueue(lock, exclusive, timestamps.of(core, this));
    }

    private boolean isWithoutConflict(Lock lock, boolean exclusive, Lock last) {
        if (exclusive) {
            return last == lock && lock.previous == null;
        }
        return !last.exclusive && !last.blocked && !table.hasWaiters(lock);
    }

    /** A writer behind the shared lock has replaced what this attempt read, so only one of the two can commit. */
    private void upgrade(Lock lock) {
        Lock later = table.after(lock);
        while (later != null && !later.exclusive) {
            later = table.after(later);
        }
        if (later != null) {
            evict(later, WOUNDED, lock);
        }
        grant(lock, true);
        promoteWaiters(lock);
    }

    /** Places a reader before the first younger writer that has not begun to commit, if there is one. */
    private boolean passYoungerWriters(Lock reader, Lock last) {
        Lock first = null;
        Lock second = null;
        for (Lock holder = last; holder != null; holder = table.before(holder)) {
            if (holder.exclusive) {
                if (!isOlder(this, holder.locker)) {
                    break;
                }
                second = first;
                first = holder;
            }
        }
        // Blocking is a compare-and-set on the writer's status, so it and the writer's commit cannot both succeed.
        if (first != null && !first.blocked && !block(first)) {
            evict(first, CASCADE, reader);
            first = first.held ? second : null;
        }
        if (first == null) {
            return false;
        }
        first.blocked = true;
        table.insertBefore(reader, first);
        takePlace(reader, false);
        onPassed(reader, first);
        return true;
    }

    private void takePlace(Lock lock, boolean exclusive) {
        Lock previous = table.before(lock);
        lock.exclusive = exclusive;
        lock.retired = !exclusive && readsRetireAtOnce;
        lock.speculative = previous == null ? 0 : previous.speculative | previous.published;
        if (previous != null && !lock.blocked && (previous.conflictsWith(exclusive) || previous.blocked)) {
            block(lock);
            lock.blocked = true;
        }
    }

    /** Raises the commit semaphore of the lock's attempt, unless that is doomed or committing. */
    private boolean block(Lock lock) {
        return lock.locker.status.addPredecessors(core, lock.attempt, 1);
    }

    /** Lowers the commit semaphore of the row's first holder, and of the readers next to it if it is one. */
    private void unblockHeads(Lock head) {
        for (Lock lock = head;
                lock != null && (lock == head || !lock.conflictsWith(head.exclusive));
                lock = table.after(lock)) {
            core.writes(lock);
            lock.blocked = false;
            table.signals.unblock(lock);
        }
    }

    /** Takes each column from the nearest earlier holder that has published it, and returns the other columns. */
    private long fetchSpeculative(Lock lock, long columns) {
        long missing = columns & ~lock.access.known();
        Lock holder = lock;
        while ((missing & holder.speculative) != 0 && holder.previous != null) {
            holder = holder.previous;
            core.reads(holder);
            if ((missing & holder.published) != 0) {
                lock.access.fetchFrom(holder.access, missing & holder.published);
                missing &= ~holder.published;
            }
        }
        return missing;
    }

    /** Those behind a writer are blocked, so none of them is committing. */
    private void abortSuccessors(Lock writer, Outcome cause) {
        for (Lock successor = table.after(writer); successor != null; successor = table.after(writer)) {
            successor.locker.status.doom(core, successor.attempt, cause, conflicts, writer.access);
            table.remove(successor);
            successor.blocked = false;
        }
    }

    /** Drops doomed attempts from the end of the holders: following one could only end in a cascade. */
    private @Nullable Lock lastLiveHolder(Lock row) {
        Lock last = table.lastHolder(row);
        while (last != null && last.locker.isDoomed(core)) {
            removeHolder(last, false);
            last = table.lastHolder(row);
        }
        return last;
    }

    private void retireRead(Lock lock) {
        table.latchOwn(lock);
        core.writes(lock);
        lock.retired = true;
        admitLatched(lock);
        table.unlatchOwn(lock);
    }

    private void admitLatched(Lock own) {
        if (!own.thin && table.hasWaiters(own)) {
            promoteWaiters(own);
        }
    }

    /** It takes no latch, since the result only goes into the counts of conflicts. */
    private void namePredecessors() {
        for (int i = 0; i < attempt.accessCount(); i++) {
            Lock lock = entry(i);
            if (lock.blocked) {
                nameConflict(lock, lock.previous);
            }
        }
    }

    private boolean isCommitDecided() {
        long current = status.load(core);
        return Status.predecessors(current) == 0 || Status.isDoomed(current);
    }
}
