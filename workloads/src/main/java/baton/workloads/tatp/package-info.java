/**
 * TATP, with the schema, mix and uniform subscribers of BenchBase (github.com/cmu-db/benchbase). As there, 92% of the
 * special facilities are active, a read that finds nothing commits, and a write that finds nothing rolls back.
 *
 * <p>Three slips of BenchBase's are corrected. Its loader draws the access types once for all subscribers, so the share
 * of look-ups that hit is an accident of the run. It loads the start times 0, 8 and 6, while its clients ask for 0, 8 and
 * 16. Its UpdateSubscriberData rolls back when the facility exists, instead of when it does not.
 *
 * <p>Small integers take four bytes. A subscriber's number never changes, so finding the id is no statement of its own.
 * A facility can have only three forwardings, so GetNewDestination looks each up by key, which is much cheaper than an
 * ordered index but is a statement each. InsertCallForwarding reads the one facility that it needs, where BenchBase lists
 * all of the subscriber's and ignores them.
 *
 * <p>All updates are blind, and leave no sum to check; {@link baton.workloads.tatp.LastWrites} checks them instead.
 *
 * <p>{@code rows}, {@code forwardings} and {@code number-index} check the keys, the foreign key and the index.
 * {@code ledger-forwardings} checks the inserts and deletes. {@code ledger-locations}, {@code ledger-bits} and
 * {@code ledger-facilities} check the blind writes to the lowest 1,024 keys of their tables.
 */
@Internal
@NullMarked
package baton.workloads.tatp;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
