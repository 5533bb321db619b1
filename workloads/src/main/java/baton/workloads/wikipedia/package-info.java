/**
 * The Wikipedia benchmark, with the schema, mix and distributions of BenchBase (github.com/cmu-db/benchbase). Pages are
 * drawn by Zipf's law with exponent 1.0001, users uniformly, and 26% of the edits are the anonymous user's.
 *
 * <p>Fixed-width rows force three departures. An article stores its first 8,192 bytes, which cuts 41% of them;
 * {@code page_len} and {@code rev_len} keep the whole length. Every other text column takes its declared width, or 255
 * bytes if it has none. Timestamps and ids of revisions take eight bytes, and small integers four.
 *
 * <p>Workers number new revisions in blocks of their own, where SQL has one sequence, so that inputs follow from the seed.
 * Text is cut from one pool of random letters. Only the indexes that a procedure uses are kept: pages by title, and the
 * watchlist in order of page. Foreign keys take no locks. BenchBase leaves {@code user_groups}, {@code ipblocks} and
 * {@code page_restrictions} empty, so each query of them is one look-up that misses. Its loader leaves {@code rev_len} and
 * {@code rev_parent_id} at 0, and ours fills them in for the checks.
 *
 * <p>As in BenchBase, an edit reads its page without a lock and updates it later, and updates its author's row twice.
 * Below {@code snapshot}, two edits can therefore have the same parent, and the chain of revisions is not checked.
 *
 * <p>{@code revisions}, {@code pages}, {@code changes} and {@code edit-counts} check that every edit is whole in each table
 * that it writes, and {@code revision-chain} that none was lost. {@code watchlist} and {@code title-index} check those two.
 * {@code ledger-edits} and {@code ledger-watches} compare the numbers of rows with the committed transactions.
 */
@Internal
@NullMarked
package baton.workloads.wikipedia;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
