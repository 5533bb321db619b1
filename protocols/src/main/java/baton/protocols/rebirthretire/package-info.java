/**
 * Rebirth-Retire: Zhang, Xiang, Wei, Yang, Li, Gong and Liu, "Rebirth-Retire: A Concurrency Control Protocol Adaptable
 * to Different Levels of Contention", PVLDB 18(9), 2025. Written from the paper's abstract and the behaviour of the
 * authors' code, gitzhqian/Rebirth-Retire.
 *
 * <p>It is Bamboo with two changes. Retiring is passive: a writer leaves its lock as it is, and whoever wants the row
 * retires it. And an older transaction that meets younger holders is reborn: it and its descendants take new, higher
 * timestamps, so that it can follow the holders; it wounds only those that are its own descendants.
 *
 * <p>Invariants: each dependency leads from a lower timestamp to a higher one, unless a worker is busy restoring that.
 * Whoever adds a dependency or raises a timestamp checks the order afterwards, so one of two who race sees the other.
 * Nobody waits with a lock that cannot be retired, so waits for locks are part of no cycle.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A rebirth takes no global latch. If others spoil its order three times running, it aborts the transactions that
 *       are out of order. The authors' code looks for a cycle again at commit.
 *   <li>New timestamps lie just above the holder's, as in the authors' test script, but only the descendants that are not above them already are searched and moved.
 *   <li>A row that was read for update can be retired once its owner writes it or a later row, or has to wait.
 *   <li>Two transactions can wound each other for ever, since a rebirth gives up seniority. With the starvation guard,
 *       the oldest that has aborted many times keeps its timestamp and wounds the younger holders. Any other retry
 *       draws a new timestamp, as in the authors' code.
 *   <li>Uncommitted values stay in their writer's image, as for Bamboo here, not in a chain of versions. Long read-only
 *       transactions get no snapshot.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.rebirthretire;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
