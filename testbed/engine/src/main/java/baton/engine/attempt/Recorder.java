package baton.engine.attempt;

import baton.engine.range.MissingStamps;
import baton.engine.store.Image;
import baton.engine.store.StoredTable;

/**
 * Follows the versions that one worker's attempts read and replace, in a store whose rows are stamped. It hears nothing
 * of gap rows. It must not call the core, so that a simulated run takes the same time with it as without.
 */
public interface Recorder extends MissingStamps {
    /** The protocol has put these columns in the image. */
    void read(Image image, long columns);

    /** The snapshot has put these columns in the image. */
    void readSnapshot(Image image, long columns);

    /** A snapshot read found no row. The stamp was taken before the look-up, so it is not newer than the snapshot. */
    void missed(StoredTable table, long key, long stamp);

    /** A scan holds the stripe's latch, and the index has only these rows from key {@code low} to key {@code high}. */
    void scanned(StoredTable table, long low, long high, long[] rows, int count);

    /** The image has new values of these columns, which need their stamp before the protocol sees them. */
    void writing(Slot slot, long columns);

    /** The written columns are about to replace the row's. */
    void installing(Slot slot);
}
