/**
 * RCC, from the paper on redo logs as speculative write versions that docs/rcc.md summarises, read in full; {@code
 * rcc-o}, which is Baton's own; and {@code rcc-erw}, written from a description of the authors' later code, FlashSQL/RCC.
 *
 * <p>An update takes the row's latest speculative version, keeps its own redo delta in its transaction log area, and
 * unlocks at once. Its entry stays in the row's queue, so conflicting transactions run as a pipeline and commit in the
 * order of their accesses. The protocols are one implementation with two axes: what is done about cycles ({@link
 * baton.protocols.rcc.DeadlockPolicy}), and whether rows or columns conflict.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>Of two conflicting entries whose owners are not doomed, one owner is a predecessor of the other, directly or
 *       through transactions whose abort would doom the later one.
 *   <li>A transaction commits only after all its predecessors have finished, and only committed deltas reach a row.
 *   <li>Whoever took a version is doomed if that version is aborted, withdrawn or re-updated.
 *   <li>A holder of a row waits only for earlier entries of that row, and nobody takes two latches.
 * </ul>
 *
 * <p>Departures from the paper. Where its formal model and its MySQL version differ, we follow the model:
 *
 * <ul>
 *   <li>Readers do not conflict with readers. In MySQL serializable reads are exclusive; {@code --exclusive-reads=on}
 *       does that here.
 *   <li>At {@code serializable} a read-only transaction takes entries like any other, where MySQL gives it a snapshot.
 *   <li>An abort cascades along data edges only, where MySQL aborts all successors.
 *   <li>Inserts and deletes are speculative too. Otherwise two New-Orders that drew one order id would not conflict.
 *   <li>The committing transaction walks the graph itself, where MySQL leaves that to its detector thread.
 *   <li>An access steps over a doomed version, where the paper waits for the cascade to end.
 *   <li>{@code rcc-erw} certifies a commit by its time, where the authors search a graph that keeps committed
 *       transactions. See {@link baton.protocols.rcc.Certifier}.
 *   <li>The log area holds only the columns accessed, not whole speculative rows.
 *   <li>The {@link baton.protocols.rcc.StarvationQueue} is ours: as published, RCC can livelock.
 * </ul>
 */
@Internal
@NullMarked
package baton.protocols.rcc;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
