package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.BIT_1;
import static baton.workloads.tatp.TatpTables.DATA_A;
import static baton.workloads.tatp.TatpTables.VLR_LOCATION;

import baton.workloads.KeyedSum;

/** What the loader, or one worker's committed transactions, wrote. */
final class TatpLedger {
    final LastWrites locations = new LastWrites(VLR_LOCATION);
    final LastWrites bits = new LastWrites(BIT_1);
    final LastWrites facilityData = new LastWrites(DATA_A);

    /** The rows of {@code call_forwarding} that were inserted, less those that were deleted. */
    final KeyedSum forwardings = new KeyedSum();
}
