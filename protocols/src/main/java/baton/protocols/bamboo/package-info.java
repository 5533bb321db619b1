/**
 * Bamboo: Guo, Wu, Yan and Yu, "Releasing Locks As Early As You Can: Reducing Contention of Hotspots by Violating
 * Two-Phase Locking", SIGMOD 2021. Written from the paper's abstract and the behaviour of the authors' code,
 * ScarletGuo/Bamboo-Public.
 *
 * <p>Bamboo is wound-wait in which a transaction retires a lock as soon as it has used the row, so that younger ones go
 * on with its uncommitted values. A commit semaphore counts the rows on which a conflicting holder still comes first.
 * When a writer aborts, so does everybody behind it.
 *
 * <p>Invariant: of two conflicting holders the earlier is older or already committing, and likewise whoever a waiter
 * waits for. So there is no deadlock, and commits follow the order of every row.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Nothing tells a procedure's last write of a row from its first, so each write retires. Writing the row again
 *       aborts whoever came in between.
 *   <li>Uncommitted values stay in their writer's image, and a successor takes each column from the nearest writer. The
 *       authors' code copies whole rows in place, and back on abort.
 *   <li>An upgrade wounds the writers behind its shared lock, and moves to the end of the holders.
 *   <li>With the starvation guard, the oldest transaction that has aborted many times keeps its timestamp. In the
 *       authors' code every retry draws a new one, as the others do here.
 *   <li>A request drops doomed attempts from the end of the holders. In the authors' code it follows them, and aborts
 *       with them.
 *   <li>TPC-C's last writes are kept by the same threshold as YCSB's. The authors' TPC-C retires every write.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.bamboo;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
