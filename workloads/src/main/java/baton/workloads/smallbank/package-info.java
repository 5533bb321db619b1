/**
 * SmallBank, with the schema, mix, amounts and uniform customers of BenchBase (github.com/cmu-db/benchbase).
 *
 * <p>Two of BenchBase's procedures do not do what their names say, and are corrected here. Its Amalgamate adds one
 * customer's savings to the other's checking balance, and subtracts that from the other's savings. Ours empties both of
 * the first customer's accounts into the second's checking account, so that money is conserved. Its WriteCheck takes a
 * dollar less for an overdraft, and ours a dollar more.
 *
 * <p>A name is its customer's id, padded to 64 digits. The index by name is still looked up, but a procedure's prefetch
 * hints take the id from the name, so that all its cache misses overlap. Real names would cost two more misses in a row.
 *
 * <p>Balances are whole cents, not floats, so that totals are exact. A balance that feeds a write is read for update, so
 * the checks hold at every isolation level. WriteCheck's read of savings is plain: it is the benchmark's write skew.
 *
 * <p>{@code rows} and {@code name-index} check that each customer has a row in each table and an entry in the index, and
 * {@code savings} that no savings account is overdrawn. {@code money} checks the bank's total, in a mix that only moves
 * money within it. {@code ledger-savings} and {@code ledger-checking} check each balance against the committed amounts.
 */
@Internal
@NullMarked
package baton.workloads.smallbank;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
