package baton.protocols.locking;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Core;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One worker's view of the holders and waiters of every row. A row is named by any lock on it, and the caller has its
 * latch. The lists start in the row's own words, so a lock that meets no other touches no other worker's memory. A row
 * without holders has no waiters.
 */
public final class LockTable {
    /** The words that a row needs. */
    public static final int ROW_WORDS = 3;

    private static final int LATCH = 0;

    /** A word of {@link ThinLocks}. When queued, it has the id of the last holder, or 0. */
    private static final int LAST_HOLDER = 1;

    /** The id of the lock that the first waiter wants, or 0. Waiters form a ring. */
    private static final int FIRST_WAITER = 2;

    final Signals signals;

    private final Core core;
    private final Lockers lockers;
    private final ThinLocks thin;

    LockTable(Core core, Lockers lockers, ThinLocks thin) {
        this.thin = thin;
        this.core = core;
        this.lockers = lockers;
        signals = new Signals(core, lockers);
    }

    static long idOf(int worker, int index) {
        return ((worker + 1L) << Integer.SIZE) | index;
    }

    static long wordOf(Access row) {
        return row.word(LAST_HOLDER);
    }

    /** Latches a row in order to join its queue, which it first inflates if another has a thin lock there. */
    void latchToRequest(Lock lock, boolean first) {
        Lock owner = visit(idOfThin(thin.latchQueue(lock.access, lock.access.word(LATCH), lock.word, first)));
        if (owner != null) {
            core.writes(owner);
            owner.held = true;
            setLastHolder(lock, owner.id);
        }
    }

    /** Latches a row whose queue the lock is in, or has been. */
    public void latch(Lock row) {
        core.latch(row.access.word(LATCH));
        core.reads(row);
    }

    /** Also frees a row whose queue has emptied, and sends the signals. */
    public void unlatch(Lock row) {
        if (core.load(row.word) == ThinLocks.QUEUED) {
            core.store(row.word, 0);
        }
        core.unlatch(row.access.word(LATCH));
        signals.send();
    }

    /** As {@link #latch}, for a lock of this worker's that may still be thin. Then its row has no queue. */
    void latchOwn(Lock own) {
        if (!(own.thin && thin.tryEnter(own.word, own.index))) {
            own.thin = false;
            latch(own);
        }
    }

    void unlatchOwn(Lock own) {
        if (own.thin) {
            thin.leave(own.word, own.index);
        } else {
            unlatch(own);
        }
    }

    public @Nullable Lock lastHolder(Lock row) {
        return visit(lastId(core.load(row.word)));
    }

    /** The last holder other than the lock itself, only to name a conflict. */
    @Nullable
    Lock peekRival(Conflicts conflicts, Lock own) {
        long id = lastId(conflicts.peek(own.word));
        Lock last = id == 0 ? null : lockOf(id);
        return last == own ? own.previous : last;
    }

    /** Steps to the holder before this one. */
    public @Nullable Lock before(Lock holder) {
        return visit(holder.previous);
    }

    /** Steps to the holder after this one. */
    @Nullable
    Lock after(Lock holder) {
        return visit(holder.next);
    }

    public boolean hasWaiters(Lock row) {
        return core.load(row.access.word(FIRST_WAITER)) != 0;
    }

    /** The lock that a worker is waiting for, if any. It needs no latch, and so may be out of date at once. */
    public @Nullable Lock wantedBy(Locker locker) {
        return visit(core.load(locker.wantedWord));
    }

    void append(Lock lock) {
        Lock last = lastHolder(lock);
        if (last != null) {
            core.writes(last);
            last.next = lock;
            lock.previous = last;
        }
        setLastHolder(lock, lock.id);
        core.writes(lock);
        lock.held = true;
    }

    void insertBefore(Lock lock, Lock holder) {
        Lock previous = before(holder);
        if (previous != null) {
            core.writes(previous);
            previous.next = lock;
        }
        core.writes(lock);
        core.writes(holder);
        lock.previous = previous;
        lock.next = holder;
        holder.previous = lock;
        lock.held = true;
    }

    void remove(Lock holder) {
        core.writes(holder);
        Lock previous = holder.previous;
        Lock next = holder.next;
        if (previous != null) {
            core.writes(previous);
            previous.next = next;
            holder.previous = null;
        }
        if (next != null) {
            core.writes(next);
            next.previous = previous;
            holder.next = null;
        } else {
            setLastHolder(holder, previous == null ? 0 : previous.id);
        }
        holder.held = false;
    }

    /** The lock that the row's first waiter wants. */
    @Nullable
    Lock firstWanted(Lock row) {
        return visit(core.load(row.access.word(FIRST_WAITER)));
    }

    /** The lock that the row's last waiter wants. */
    public @Nullable Lock lastWanted(Lock row) {
        Lock first = firstWanted(row);
        return first == null ? null : visit(first.ahead);
    }

    /** Makes the lock's owner a waiter, behind all those of the same or a lower rank. Returns if it is the first. */
    boolean enqueue(Lock lock, long rank) {
        lock.rank = rank;
        core.store(lock.locker.wantedWord, lock.id);
        Lock first = firstWanted(lock);
        if (first == null) {
            lock.ahead = lock;
            lock.behind = lock;
        } else {
            Lock ahead = first.ahead;
            core.reads(ahead);
            while (first.rank <= rank && ahead.rank > rank) {
                ahead = ahead.ahead;
                core.reads(ahead);
            }
            core.writes(ahead);
            core.writes(ahead.behind);
            lock.ahead = ahead;
            lock.behind = ahead.behind;
            ahead.behind.ahead = lock;
            ahead.behind = lock;
        }
        boolean isFirst = first == null || first.rank > rank;
        if (isFirst) {
            core.store(lock.access.word(FIRST_WAITER), lock.id);
        }
        return isFirst;
    }

    /** Ends the wait for a lock, granted or not. Grant it first: its owner may go on as soon as this is called. */
    void dequeue(Lock lock) {
        Lock behind = lock.behind;
        long first = lock.access.word(FIRST_WAITER);
        if (behind == lock) {
            core.store(first, 0);
        } else {
            core.writes(behind);
            core.writes(lock.ahead);
            behind.ahead = lock.ahead;
            lock.ahead.behind = behind;
            if (core.load(first) == lock.id) {
                core.store(first, behind.id);
            }
        }
        core.store(lock.locker.wantedWord, 0);
    }

    /** The other workers that hold the row of the lock with this id. It takes no latch, for a run that has stalled. */
    Set<Integer> holdersOf(long id, LongUnaryOperator words) {
        Lock row = lockOf(id);
        long last = lastId(words.applyAsLong(row.word));
        return last == 0 ? Set.of() : conflictingHolders(lockOf(last), row, true);
    }

    /** The other workers, from {@code last} backwards, whose locks conflict with a request. It takes no latch. */
    Set<Integer> conflictingHolders(Lock last, Lock own, boolean exclusive) {
        Set<Integer> workers = new TreeSet<>();
        Lock holder = last;
        for (int steps = 0; holder != null && steps < lockers.count(); steps++) {
            if (holder != own && holder.conflictsWith(exclusive)) {
                workers.add(holder.locker.worker());
            }
            holder = holder.previous;
        }
        return workers;
    }

    private void setLastHolder(Lock row, long id) {
        core.store(row.word, ThinLocks.QUEUED | id);
    }

    private static long lastId(long word) {
        return word > 0 ? word & ~ThinLocks.QUEUED : 0;
    }

    private static long idOfThin(long thin) {
        return thin == 0 ? 0 : idOf(ThinLocks.worker(thin), ThinLocks.access(thin));
    }

    private @Nullable Lock visit(long id) {
        return id == 0 ? null : visit(lockOf(id));
    }

    private @Nullable Lock visit(@Nullable Lock lock) {
        if (lock != null) {
            core.reads(lock);
        }
        return lock;
    }

    private Lock lockOf(long id) {
        return lockers.get((int) (id >>> Integer.SIZE) - 1).entry((int) id);
    }
}
