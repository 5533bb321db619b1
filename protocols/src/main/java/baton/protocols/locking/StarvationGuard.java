package baton.protocols.locking;

import baton.api.Attempt;
import baton.api.Core;

/**
 * Picks the one transaction that a protocol favours against livelock: the oldest of those that have aborted often has a
 * single token. If all of those were favoured, they would abort so many others that these starved in turn.
 */
public final class StarvationGuard {
    /** The aborts after which a transaction starves, unless its protocol has an option for that. */
    public static final int STARVING_ABORTS = 32;

    private final Core core;
    private final Attempt attempt;
    /** The age of the holder, or 0. */
    private final long token;

    private final int starvesAfter;
    private boolean claimed;

    public StarvationGuard(Attempt attempt, long token, int starvesAfter) {
        this.core = attempt.core();
        this.attempt = attempt;
        this.token = token;
        this.starvesAfter = starvesAfter;
    }

    /** Takes the token if this transaction starves, unless an older one has it. */
    public void begin() {
        claimed = false;
        while (attempt.aborts() >= starvesAfter && !claimed) {
            long holder = core.load(token);
            if (holder != 0 && holder < attempt.age()) {
                return;
            }
            claimed = holder == attempt.age() || core.compareAndSet(token, holder, attempt.age());
        }
    }

    public boolean hasToken() {
        return claimed && core.load(token) == attempt.age();
    }

    public void committed() {
        if (claimed) {
            core.compareAndSet(token, attempt.age(), 0);
        }
    }
}
