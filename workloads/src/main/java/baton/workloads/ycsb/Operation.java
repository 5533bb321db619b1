package baton.workloads.ycsb;

/** What a transaction does with one key. {@link #DELETE} comes from YCSB's forks, and {@link #WRITE} is Baton's. */
enum Operation {
    READ(true, false),
    /** Reads for update the fields that it then writes, and no others. */
    WRITE(false, true),
    /** Writes without reading. */
    UPDATE(false, true),
    /** Reads for update what a read would, then writes. */
    READ_MODIFY_WRITE(true, true),
    INSERT(false, false),
    SCAN(true, false),
    DELETE(false, false);

    private final long readMask;
    private final long writeMask;

    Operation(boolean reads, boolean writes) {
        readMask = reads ? -1 : 0;
        writeMask = writes ? -1 : 0;
    }

    /** The columns that it touches in an existing row. Operations come at random, so a branch would be mispredicted. */
    long columns(long ofRead, long ofWrite) {
        return (ofRead & readMask) | (ofWrite & writeMask);
    }
}
