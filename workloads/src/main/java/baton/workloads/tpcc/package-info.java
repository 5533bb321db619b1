/**
 * TPC-C, revision 5.11: nine tables, five transactions and twelve consistency conditions. Clause numbers refer to the
 * specification. There are no terminals, so no keying or think times, and the results are not tpmC.
 *
 * <p>As specified, 60% of the customers are chosen by last name, 1% of the lines and 15% of the payments are remote, and a
 * New-Order may name an item twice. Money is in whole cents. Statements ask only for the columns that the specification
 * uses, and a value that feeds a write is read for update, so the checks hold at every isolation level. At
 * {@code read-committed} Delivery's scans hold no gaps, so it also checks that its order has committed and that the one
 * before it is delivered. Dates start on 1 January 2025, and each worker's advance by a second a transaction.
 *
 * <p>The checks are these. The eleventh condition is checked as orders - new orders = 2,100 + the district's
 * {@code c_delivery_cnt}, which stays true after a Delivery.
 *
 * <ul>
 *   <li>{@code condition-1} to {@code condition-12}: the consistency conditions of clause 3.3.2.
 *   <li>{@code keys}: each row's ids match its key, and no loaded row is missing.
 *   <li>{@code payment-counts}: {@code c_payment_cnt} counts the customer's history rows.
 *   <li>{@code stock-counts}, {@code stock-quantity}: a stock row's counters match the order lines, and its quantity
 *       follows from them.
 *   <li>{@code order-index}: the index by customer matches {@code orders}.
 *   <li>{@code ledger-payments}, {@code -paid}, {@code -orders}, {@code -lines}, {@code -stock}, {@code -deliveries}: the
 *       totals equal those of the committed transactions.
 * </ul>
 *
 * <p>In DBx1000's style a repeated item is dropped, and addresses, {@code c_data}, {@code s_dist_xx} and {@code s_data} are
 * not read. The customer chosen by name is the middle one by first name, where DBx1000 goes by id. Conditions 1 and 12,
 * {@code keys}, {@code stock-quantity} and the ledger are checked.
 */
@Internal
@NullMarked
package baton.workloads.tpcc;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
