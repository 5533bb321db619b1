/**
 * Polaris: Ye, Hwang, Chen and Yu, "Polaris: Enabling Transaction Priority in Optimistic Concurrency Control", SIGMOD 2023.
 * Written from the published design, with the settings of the authors' code, chenhao-ye/polaris.
 *
 * <p>Polaris is Silo with reservations. A transaction reserves each row that it uses, unless one of higher priority has, and
 * one of lower priority may read such a row but not write it. The workload sets a priority, and aborts raise it.
 *
 * <p>Invariant: reservations only decide who aborts. Serializability rests on Silo's validation alone.
 *
 * <p>Departure: the reservation has a word of its own beside the TID, on the same cache line, since Baton's TID has no bits
 * to spare.
 */
@Internal
@NullMarked
package baton.protocols.polaris;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
