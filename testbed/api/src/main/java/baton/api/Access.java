package baton.api;

/**
 * One attempt's use of one row: the row's shared words, and the attempt's private image of its columns. The procedure
 * reads and writes the image; the protocol decides what is copied into it, and when it is copied out. The written
 * columns of the image are the attempt's redo delta. The engine implements this, and reuses the objects.
 *
 * <p>Column sets are bit masks. Existence is the column {@link Table#EXISTS}: every access reads it, and an insert or
 * a delete writes every column. A missing row is an ordinary row whose existence is false.
 */
public interface Access {
    Table table();

    long key();

    /** The address of one of the row's {@link Protocol#rowWords}, or of the {@link Protocol#columnWords} after them. */
    long word(int index);

    /** The columns that earlier calls to the executor put in the image, read or written. */
    long known();

    /** The columns that earlier calls to {@link Executor#write} wrote. */
    long written();

    /**
     * Copies committed columns into the image, except {@link #known} ones. The copy is not atomic; later loads stay
     * behind it, so a version word can be checked afterwards.
     */
    void fetch(long columns);

    /**
     * Copies columns from another worker's image of the same row, except {@link #known} ones. Its attempt must be
     * unable to end meanwhile, as when it needs a latch that the caller holds.
     */
    void fetchFrom(Access version, long columns);

    /**
     * Copies the written columns to the row. Call it once for each written row, when the commit is certain, and never
     * at the same time as another install on that row, unless the level is serializable and their columns differ.
     * An attempt's first install fixes its place in the redo log and
     * in snapshots, so it must come before the attempt lets any conflicting one commit.
     */
    void install();

    /**
     * Whether this row stands for the gaps that a scan has passed. The scanner reads it, and an insert into one of the
     * gaps writes it, so a protocol that treats it like any other row has no phantoms.
     */
    boolean isGap();
}
