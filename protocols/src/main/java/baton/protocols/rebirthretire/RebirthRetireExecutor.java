package baton.protocols.rebirthretire;

import baton.api.Attempt;
import baton.api.Outcome;
import baton.protocols.locking.Lock;
import baton.protocols.locking.Locker;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.RetiringLocker;
import baton.protocols.locking.Status;
import baton.protocols.locking.Timestamps;
import org.jspecify.annotations.Nullable;

/** Passive retire and rebirth. */
final class RebirthRetireExecutor extends RetiringLocker {
    /** The {@link Locker#word} that says how many of the attempt's first locks others may retire. */
    private static final int OFFERED = Timestamps.WORDS;

    private static final int DEPENDENCIES = OFFERED + 1;

    /** Below every timestamp. */
    private static final long IN_ORDER = -1;

    private final Dependencies dependencies;
    private final Family family;

    private int offered;

    RebirthRetireExecutor(Attempt attempt, Lockers lockers, Timestamps timestamps) {
        super(attempt, lockers, timestamps, true, true);
        this.dependencies = new Dependencies(core, lockers, DEPENDENCIES);
        this.family = new Family(core, conflicts, lockers, dependencies, timestamps);
    }

    static int words(int workers) {
        return DEPENDENCIES + Dependencies.words(workers);
    }

    @Override
    public void begin() {
        // Only a transaction that has met a conflict has a timestamp, or dependencies.
        if (timestamps.isAssigned(core, this)) {
            dependencies.clear();
        }
        offer(0);
        super.begin();
    }

    /** A first write takes no latch: the offer publishes it. A waiter that this misses gets in at the next wait. */
    @Override
    protected Outcome written(Lock lock, long columns) {
        if (lock.index() < offered) {
            retire(lock, columns);
        } else {
            keep(lock, columns);
            offer(lock.index() + 1);
            admitWaiters(lock);
        }
        return outcome();
    }

    @Override
    protected boolean mayRetire(Lock owner) {
        // Pairs with the fence in offerAll: either the waiter sees the offer, or the owner sees the waiter.
        core.fence();
        return owner.index() < core.load(owner.locker().word(OFFERED));
    }

    @Override
    protected void beforeLockWait(Lock wanted) {
        boolean isLast = wanted.index() == attempt.accessCount() - 1;
        offerAll(isLast ? wanted.index() : attempt.accessCount());
    }

    @Override
    protected void beforeCommitWait() {
        offerAll(attempt.accessCount());
    }

    @Override
    protected void grant(Lock lock, boolean exclusive) {
        Locker requester = lock.locker();
        long youngest = youngestConflicting(lock, exclusive);
        boolean collected = youngest >= timestamps.of(core, requester);
        if (collected) {
            family.collect(requester, youngest);
            wound(lock, exclusive);
        }
        super.grant(lock, exclusive);
        long followed = addParents(lock);
        if (followed != IN_ORDER) {
            if (!collected) {
                family.collect(requester, followed);
            }
            family.rebirth(followed);
        }
    }

    /** To follow a descendant would close a cycle. */
    @Override
    protected boolean mustWound(Locker requester, Locker holder) {

        return family.contains(holder) || (requester.isFavoured() && isOlder(requester, holder));
    }

    @Override
    protected void onPassed(Lock reader, Lock writer) {
        long followed = Math.max(addParents(reader), addDependency(this, writer.locker()));
        if (followed != IN_ORDER) {
            family.collect(this, followed);
            family.rebirth(followed);
        }
    }

    /** The highest timestamp of the holders that a request would directly follow. */
    private long youngestConflicting(Lock lock, boolean exclusive) {
        long youngest = IN_ORDER;
        for (Lock parent = nearest(table.lastHolder(lock), exclusive); parent != null; parent = next(parent)) {
            if (parent != lock) {
                youngest = Math.max(youngest, timestamps.of(core, parent.locker()));
            }
        }
        return youngest;
    }

    /** Records whom a new holder directly follows, and returns the highest timestamp that is out of order. */
    private long addParents(Lock lock) {
        long followed = IN_ORDER;
        for (Lock parent = nearest(table.before(lock), lock.isExclusive()); parent != null; parent = next(parent)) {
            followed = Math.max(followed, addDependency(parent.locker(), lock.locker()));
        }
        return followed;
    }

    /** Returns the parent's timestamp if it is out of order. A parent that is doomed or committing waits for nobody. */
    private long addDependency(Locker parent, Locker child) {
        if (!Status.isUndecided(parent.status().load(core))) {
            return IN_ORDER;
        }
        dependencies.add(parent.worker(), child.worker());
        // Timestamps only rise, so the child's is read first.
        long childTimestamp = timestamps.of(core, child);
        long parentTimestamp = timestamps.of(core, parent);
        return parentTimestamp < childTimestamp ? IN_ORDER : parentTimestamp;
    }

    /** The first holder, from this one backwards, that conflicts with a request. */
    private @Nullable Lock nearest(@Nullable Lock from, boolean exclusive) {
        Lock holder = from;
        while (holder != null && !holder.conflictsWith(exclusive)) {
            holder = holder.isBlocked() ? table.before(holder) : null;
        }
        return holder;
    }

    /** Direct parents end at a writer: it follows all before it, and its abort takes those behind it along. */
    private @Nullable Lock next(Lock parent) {
        return parent.isExclusive() ? null : table.before(parent);
    }

    private void offer(int locks) {
        offered = locks;
        core.store(word(OFFERED), locks);
    }

    private void offerAll(int locks) {
        offer(Math.max(offered, locks));
        core.fence();
        for (int i = 0; i < locks; i++) {
            if (entry(i).isExclusive()) {
                admitWaiters(entry(i));
            }
        }
    }
}
