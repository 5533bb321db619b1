/**
 * Silo: Tu, Zheng, Kohler, Liskov and Madden, "Speedy Transactions in Multicore In-Memory Databases", SOSP 2013.
 * Written from published summaries of the paper's commit protocol, not from its full text.
 *
 * <p>A read writes nothing shared: it copies the row between two equal readings of its TID word. A commit locks the
 * write set in a fixed order, reads the epoch, and checks that no row it read has changed or is locked by another. Its
 * TID comes from that epoch and the TIDs it saw, so there is no shared counter.
 *
 * <p>Invariants: a row's data changes only while its word is locked, and each change raises its TID.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>The first commit that began in a new 40 ms period advances the epoch. A background thread would have no core
 *       of its own, and no place in a simulation.
 *   <li>Locks are ordered by table and key, not by address, so that a seed gives the same run everywhere.
 *   <li>A commit stops locking as soon as a row that it wrote proves to have been replaced. It could only fail, and
 *       would hold up a queue of others that can only fail too.
 *   <li>A first attempt locks in the order of its accesses, and sorts only once it finds a row locked.
 *   <li>Absent rows, phantoms, logging and reclaiming are the engine's, as for every protocol. So the word has no
 *       absent or latest-version bit, there is no node set, and results do not wait for the end of their epoch.
 *   <li>Read-only transactions validate like any other; there are no snapshot epochs.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.silo;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
