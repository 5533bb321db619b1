package baton.workloads.ycsb;

/** How an operation picks its record. */
enum Distribution {
    /** A true Zipf over the loaded records, with record 0 the hottest. */
    ZIPF,
    UNIFORM,
    /** YCSB's "zipfian": ranks drawn over ten billion items, and hashed onto the records. */
    SCRAMBLED,
    /** A true Zipf over the records' ages, with the newest the hottest. */
    LATEST,
    /** A share of the accesses goes to the first records, and the rest to the others. */
    HOTSPOT,
    /** The loaded records in order, from one counter for all workers, and then from the first again. */
    SEQUENTIAL,
    /** A weight that falls exponentially with a record's age. */
    EXPONENTIAL;

    boolean usesTheta() {
        return this == ZIPF || this == SCRAMBLED || this == LATEST;
    }
}
