package baton.protocols.mocc;

import org.agrona.collections.IntArrayList;

/**
 * The paper's two lists of one worker, both in canonical order: the current locks, and the retrospective ones that the
 * last attempt found it should have had. It waits for a lock only while it has no later one, so there is no deadlock.
 */
final class LockLists {
    private final QueueLocks locks;
    private final IntArrayList current = new IntArrayList();
    private final IntArrayList retrospective = new IntArrayList();
    /** How many of the retrospective locks this attempt has asked for. */
    private int asked;

    LockLists(QueueLocks locks) {
        this.locks = locks;
    }

    void forgetRetrospective() {
        retrospective.clear();
    }

    void addRetrospective(int request) {
        int at = placeOf(retrospective, request);
        if (isAt(retrospective, at, request)) {
            retrospective.setInt(at, retrospective.getInt(at) | request);
        } else {
            retrospective.addInt(at, request);
        }
    }

    boolean isRetrospective(int request) {
        return isAt(retrospective, placeOf(retrospective, request), request);
    }

    /** Takes the retrospective locks that come before this one, and then this, in the stronger of its two modes. */
    void acquire(int request) {
        for (; asked < retrospective.size() && retrospective.getInt(asked) / 2 < request / 2; asked++) {
            take(retrospective.getInt(asked));
        }
        int at = placeOf(retrospective, request);
        take(isAt(retrospective, at, request) ? retrospective.getInt(at) | request : request);
    }

    void releaseAll() {
        releaseFrom(0);
        asked = 0;
    }

    /** Out of order it only tries. If that fails it lets go of the later locks, whose rows validation still guards. */
    private void take(int request) {
        int at = placeOf(current, request);
        if (isAt(current, at, request)) {
            if (current.getInt(at) >= request) {
                return;
            }
            if (locks.tryUpgrade(request)) {
                current.setInt(at, request);
                return;
            }
        } else if (at < current.size() && locks.acquire(request, false)) {
            current.addInt(at, request);
            return;
        }
        releaseFrom(at);
        locks.acquire(request, true);
        current.addInt(request);
    }

    private void releaseFrom(int first) {
        while (current.size() > first) {
            locks.release(current.popInt());
        }
    }

    /** The first place whose lock is this one or a later one. */
    private static int placeOf(IntArrayList list, int request) {
        int at = list.size();
        while (at > 0 && list.getInt(at - 1) / 2 >= request / 2) {
            at--;
        }
        return at;
    }

    private static boolean isAt(IntArrayList list, int at, int request) {
        return at < list.size() && list.getInt(at) / 2 == request / 2;
    }
}
