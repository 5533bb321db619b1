package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.BIT_1;
import static baton.workloads.tatp.TatpTables.DATA_A;
import static baton.workloads.tatp.TatpTables.VLR_LOCATION;

import baton.api.Rng;

/** What the loader, or one worker's committed transactions, wrote. */
final class TatpLedger {
    final LastWrites locations = new LastWrites(VLR_LOCATION);
    final LastWrites bits = new LastWrites(BIT_1);
    final LastWrites facilityData = new LastWrites(DATA_A);

    /** Rows of {@code call_forwarding}: those inserted, less those deleted. */
    long forwardings;

    /** The same for the sum of their keys' hashes, in which a double insert and a double delete do not cancel. */
    long forwardingHashes;

    /** {@code change} is 1 for an insert, and -1 for a delete. */
    void changedForwarding(long key, int change) {
        forwardings += change;
        forwardingHashes += change * Rng.mix(key);
    }
}
