/**
 * Wait-die: Rosenkrantz, Stearns and Lewis, "System Level Concurrency Control for Distributed Database Systems", TODS 1978.
 * Written from the textbook rule, not from the paper's text.
 *
 * <p>Transactions hold shared and exclusive locks until they end. One that wants a lock waits if it is older than all whom
 * it would wait for, and otherwise dies, that is aborts. A retry keeps its age, so nobody starves.
 *
 * <p>Invariant: a transaction waits only for younger ones, holders and waiters alike, so there is no deadlock.
 *
 * <p>Departure: ages come from the clock and the worker's number, not from a shared counter.
 */
@Internal
@NullMarked
package baton.protocols.waitdie;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
