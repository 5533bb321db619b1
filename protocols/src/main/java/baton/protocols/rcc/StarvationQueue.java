package baton.protocols.rcc;

import baton.api.Attempt;
import baton.api.Core;
import baton.api.Protocol;
import baton.api.Wait;
import java.util.function.BooleanSupplier;

/**
 * Keeps RCC from livelock, where everyone joins a cycle and all abort. A transaction that has aborted often queues for
 * the single token before its next attempt, holding nothing. The holder wounds those that it would follow, so it has no
 * undecided predecessor: no cycle passes through it, and no abort cascades to it. Nobody wounds it or takes its token.
 * So the protocol aborts a transaction at most {@code --starvation-aborts} times, and its last attempt waits for at
 * most one attempt of each other worker.
 */
final class StarvationQueue {
    private static final long NO_TICKET = -1;

    /**
     * The words of a ticket lock.
     *
     * @param holder the age of the transaction that has the token, or last had it
     * @param waiters a ring of the workers, by ticket
     */
    record Token(long nextTicket, long serving, long holder, long waiters, int workers) {
        static Token create(Protocol.Setup setup) {
            return new Token(
                    setup.allocateWords(1),
                    setup.allocateWords(1),
                    setup.allocateWords(1),
                    setup.allocateWords(setup.workers()),
                    setup.workers());
        }

        long waiter(long ticket) {
            return waiters + ticket % workers * Long.BYTES;
        }
    }

    private final Core core;
    private final Attempt attempt;
    private final Token token;
    private final int starvesAfter;
    private final BooleanSupplier isServed;
    private long ticket = NO_TICKET;

    StarvationQueue(Attempt attempt, Token token, int starvesAfter) {
        this.core = attempt.core();
        this.attempt = attempt;
        this.token = token;
        this.starvesAfter = starvesAfter;
        isServed = () -> core.load(token.serving()) == ticket;
    }

    /** Waits for the token if this transaction starves. Its back-off is behind it, so the token never lies idle. */
    void begin() {
        if (attempt.aborts() >= starvesAfter) {
            ticket = core.getAndAdd(token.nextTicket(), 1);
            core.store(token.waiter(ticket), core.worker());
            // Either this worker sees that it is served, or the last holder sees whom to wake.
            core.fence();
            core.await(isServed, Wait.ACCESS);
            core.store(token.holder(), attempt.age());
        }
    }

    boolean hasToken() {
        return ticket != NO_TICKET;
    }

    boolean protects(Txn other) {
        return core.load(token.holder()) == core.load(other.ageWord);
    }

    /** The attempt has left every row. The engine can abort even the holder, as for a write that a snapshot missed. */
    void end() {
        if (hasToken()) {
            core.getAndAdd(token.serving(), 1);
            core.wake((int) core.load(token.waiter(ticket + 1)));
            ticket = NO_TICKET;
        }
    }
}
