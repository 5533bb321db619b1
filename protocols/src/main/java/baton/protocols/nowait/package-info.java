/**
 * No-wait: two-phase locking as Yu, Bezerra, Pavlo, Devadas and Stonebraker run it in "Staring into the Abyss", VLDB 2014.
 * Written from the textbook rule, not from the paper's text.
 *
 * <p>Transactions hold shared and exclusive locks until they end. One that meets a conflicting lock aborts at once.
 *
 * <p>Invariant: nobody waits for a lock, so there is no deadlock. Nothing but back-off prevents a livelock.
 *
 * <p>It uses the lock table of the other locking protocols, so that a comparison with them shows only the rule.
 */
@Internal
@NullMarked
package baton.protocols.nowait;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
