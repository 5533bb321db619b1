/**
 * Cicada: Lim, Kaminsky and Andersen, "Cicada: Dependably Fast Multi-Core In-Memory Transactions", SIGMOD 2017. Written from
 * the published design, not from the paper's full text.
 *
 * <p>Each attempt takes a timestamp from its worker's own clock, and reads the versions that are visible at that time. To
 * commit it marks its writes as pending, raises the read timestamps of what it read, and checks that no other version has
 * come in between. A read-only transaction reads at a time before all running writers, so it neither validates nor aborts.
 *
 * <p>Invariants: the serial order is that of timestamps, not of commits. A row's versions are installed in that order.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>The latest version is always in the row, and an older one has only the columns that were replaced. The paper keeps
 *       whole rows, and inlines one where it can.
 *   <li>Every write is a read-modify-write, since it keeps the row's other columns. So none goes in behind a later version.
 *   <li>A read waits for any pending version, and not only for an earlier one, since the row is changed in place.
 *   <li>Any worker that finds it due does the leader's work, and clocks catch up with that worker's. There is no leader.
 *   <li>Back-off is the engine's, as for every protocol. {@code --backoff=adaptive} takes the place of the paper's.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.cicada;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
