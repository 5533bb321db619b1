/**
 * The synthetic benchmark of the RCC paper: one hot update among reads that never conflict. The reads are of distinct
 * random rows in the worker's own partition of the table, which has 1,024 rows, or twice the reads if that is more, of one
 * 8-byte column. {@code ledger-counter} checks that the hot row counts the commits, and {@code cold-rows} that no other
 * row has changed.
 */
@Internal
@NullMarked
package baton.workloads.hotspot;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
