/**
 * YCSB: one table of wide rows, and transactions of a few operations on skewed keys. Its defaults are the transactional
 * YCSB of concurrency-control papers; a workload file gives the meanings of YCSB's own {@code CoreWorkload}.
 *
 * <p>A table has up to 10<sup>12</sup> rows, a field 8 bytes or more, and a row under 16 MiB. A field's value is its first
 * eight bytes: 0 after loading, and unique to each write of each attempt. With more than 63 fields, neighbours share a
 * column, and are read, written and locked together. Without scans a key is its record's number; with them, hashed keys
 * are scattered over 40 bits. Ascending order leaves out the keys of inserts. An operation that finds no row commits
 * without effect. A long read is never urgent, and both options are shares of all transactions.
 *
 * <ul>
 *   <li>{@code rows}: no row is missing without deletes, and none is added without inserts.
 *   <li>{@code whole-fields}: each field's last eight bytes belong with its value and its place. It needs fields of 16 bytes.
 *   <li>{@code ledger-sum}: the values sum to the committed writes' new minus old values. It catches lost updates, and is
 *       left out with blind updates or deletes.
 *   <li>{@code ledger-inserts}, {@code ledger-deletes}: the number of rows has changed by the committed inserts, less the
 *       committed deletes.
 *   <li>{@code ledger-latest-writes}: of each worker's last 256 writes, no aborted one is stored, and no committed one lies
 *       under an older value of that worker.
 * </ul>
 *
 * <p>A workload file's class may be {@code core}, or {@code CoreWorkload} in {@code site.ycsb} or {@code com.yahoo.ycsb}. A
 * comment may follow a value and a blank. Proportions are scaled to sum to 1. A name within two letters of a known one
 * counts as misspelt. Counts are plain digits, decimals have a point, and booleans are {@code true} or {@code false}. An
 * {@code operationcount} of 100 million a second or more is out of reach. The values of ignored properties are never shown,
 * since they may be passwords; what looks like the wrapped end of one is listed by its line.
 */
@Internal
@NullMarked
package baton.workloads.ycsb;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
