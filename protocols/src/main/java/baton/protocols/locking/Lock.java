package baton.protocols.locking;

import baton.api.Access;
import org.jspecify.annotations.Nullable;

/**
 * One attempt's lock on one row. The row's latch guards every field that others read or write. Others only ever grant
 * the lock to its waiting owner, retire it, block it, or take it from a doomed owner.
 */
public final class Lock {
    final Locker locker;
    final Access access;
    final int index;

    /** Stands for this lock in a shared word. Never 0. */
    final long id;

    /** Whether the attempt has asked for this lock. Only its own worker uses this. */
    boolean requested;

    /** Whether it was taken as a thin lock, and not yet found inflated. Only its own worker uses this. */
    boolean thin;

    /** The address of the row's word that is thin, or names its last holder. */
    long word;

    /** Its attempt's number and age, kept here so that a conflict touches no other line of its owner's. */
    int attempt;

    long age;
    /** The mode that it waits for. */
    boolean wantsExclusive;

    // Its place among the row's waiters.
    long rank;
    Lock ahead = this;
    Lock behind = this;

    /** Whether it is among the row's holders, which {@link #previous} and {@link #next} link in order. */
    boolean held;

    boolean exclusive;

    @Nullable
    Lock previous;

    @Nullable
    Lock next;

    /** Whether conflicting locks may be granted behind this one. */
    boolean retired;

    /** Whether a conflicting holder comes before this one. The attempt's status counts its blocked locks. */
    boolean blocked;

    /** The columns that successors take from this attempt's image. */
    long published;

    /** A superset of the columns that earlier holders have published. */
    long speculative;

    Lock(Locker locker, Access access, int index) {
        this.locker = locker;
        this.access = access;
        this.index = index;
        this.id = LockTable.idOf(locker.worker(), index);
    }

    public Access access() {
        return access;
    }

    public Locker locker() {
        return locker;
    }

    /** The row's place among the accesses of its attempt. */
    public int index() {
        return index;
    }

    public int attempt() {
        return attempt;
    }

    public long age() {
        return age;
    }

    public boolean isHeld() {
        return held;
    }

    public boolean isExclusive() {
        return exclusive;
    }

    public boolean isRetired() {
        return retired;
    }

    public boolean isBlocked() {
        return blocked;
    }

    public boolean isWritten() {
        return published != 0;
    }

    public @Nullable Lock previous() {
        return previous;
    }

    public @Nullable Lock next() {
        return next;
    }

    /** Whether this lock conflicts with another attempt's request. */
    public boolean conflictsWith(boolean exclusiveRequest) {
        return exclusive || exclusiveRequest;
    }
}
