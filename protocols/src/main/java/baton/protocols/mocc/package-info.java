/**
 * MOCC: Wang and Kimura, "Mostly-Optimistic Concurrency Control for Highly Contended Dynamic Workloads on a Thousand Cores",
 * VLDB 2016. Written from the published design, not from the paper's full text.
 *
 * <p>MOCC is Silo that keeps a temperature of failed validations, and takes a reader-writer lock before it reads a hot row.
 * It waits for a lock only in canonical order, and lets go of later ones to restore that order. After an abort it knows
 * which locks it needs, and the retry takes them in order from this retrospective lock list.
 *
 * <p>Invariant: these locks only decide who waits. Serializability rests on Silo's validation alone.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A temperature belongs to a row, since Baton has no pages, so the threshold is lower than the paper's 10. It falls
 *       by one each epoch instead of being reset.
 *   <li>Locks lie in a table to which rows are hashed, and not in the rows: a retry locks rows that it has not looked up yet,
 *       which may have been reclaimed. Canonical order is that table's, not that of addresses.
 *   <li>A lock is a latch with a queue, not the paper's cancellable MCS lock. No request is ever cancelled.
 *   <li>A row on which no validation has lately failed is locked only as under Silo, even by a retry.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.mocc;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
