package baton.engine.history;

/** Every distinct key and value of a history, numbered from 1, with who wrote it and its place in the version order. */
final class VersionTable {
    /** No version, and no attempt: both are numbered from 1. */
    static final int NONE = 0;

    static final int MAX_SIZE = 250_000_000;

    /** Written by an attempt that failed. */
    static final int ABORTED = 1;
    /** Its writer wrote the key again. */
    static final int INTERMEDIATE = 2;
    /** Written by {@link Operations#overwrite}. */
    static final int EXPLICIT = 4;
    /** More than one committed write replaced it. */
    static final int FORKED = 8;

    private static final int FLAG_BITS = 4;

    private static final int KEY = 0;
    private static final int VALUE = 2;
    private static final int NEXT_IN_BUCKET = 4;
    private static final int WRITER_AND_FLAGS = 5;
    private static final int REPLACED = 6;
    // A loaded version replaced nothing, so that field holds the version that its key ended with.
    private static final int FINAL = REPLACED;
    private static final int OVERWRITER = 7;
    private static final int FIELDS = 8;

    /** Keys that differ only in these low bits are stored side by side. */
    static final int NEIGHBOUR_BITS = 6;

    private static final int PREFETCH_DEPTH = 3;

    private final Allowance allowance;
    private final Ints fields;
    private final int[] ahead = new int[512];
    private int[] buckets = new int[16];
    private int size;

    VersionTable(Allowance allowance) {
        this.allowance = allowance;
        fields = new Ints(allowance);
        fields.extend(FIELDS);
    }

    int size() {
        return size;
    }

    int find(long key, long value) {
        int version = buckets[bucket(key, value)];
        while (version != NONE && (key(version) != key || value(version) != value)) {
            version = get(version, NEXT_IN_BUCKET);
        }
        return version;
    }

    /**
     * Pulls what the look-ups of these operations will need into the cache. Each pass is a run of independent loads,
     * so the misses overlap instead of queueing.
     */
    void prefetch(Operations operations, int[] indices, int length) {
        int count = Math.min(length, ahead.length);
        for (int i = 0; i < count; i++) {
            ahead[i] = bucket(operations.key(indices[i]), operations.value(indices[i]));
        }
        for (int i = 0; i < count; i++) {
            ahead[i] = buckets[ahead[i]];
        }
        for (int depth = 0; depth < PREFETCH_DEPTH; depth++) {
            for (int i = 0; i < count; i++) {
                int next = get(ahead[i], NEXT_IN_BUCKET);
                ahead[i] = key(ahead[i]) == operations.key(indices[i]) ? NONE : next;
            }
        }
    }

    int findOrAdd(long key, long value) {
        int version = find(key, value);
        return version == NONE ? add(key, value) : version;
    }

    long key(int version) {
        return getLong(version, KEY);
    }

    long value(int version) {
        return getLong(version, VALUE);
    }

    int writer(int version) {
        return get(version, WRITER_AND_FLAGS) >>> FLAG_BITS;
    }

    void setWriter(int version, int attempt) {
        mark(version, attempt << FLAG_BITS);
    }

    boolean is(int version, int flags) {
        return (get(version, WRITER_AND_FLAGS) & flags) != 0;
    }

    void mark(int version, int flags) {
        set(version, WRITER_AND_FLAGS, get(version, WRITER_AND_FLAGS) | flags);
    }

    /** Whether it is the last write of its key by a committed attempt. */
    boolean isInstalled(int version) {
        return writer(version) != NONE && !is(version, ABORTED | INTERMEDIATE);
    }

    /** Whether it has a place in the version order: loaded or installed. */
    boolean isCommitted(int version) {
        return isInstalled(version) || value(version) == 0;
    }

    /** The version that an installed one replaced. */
    int replaced(int version) {
        return get(version, REPLACED);
    }

    void setReplaced(int version, int replaced) {
        set(version, REPLACED, replaced);
    }

    /** The first committed attempt found to have replaced it. */
    int overwriter(int version) {
        return get(version, OVERWRITER);
    }

    void setOverwriter(int version, int attempt) {
        set(version, OVERWRITER, attempt);
    }

    /** The version that the store held at the end, if the history says. */
    int finalOf(long key) {
        int loaded = find(key, 0);
        return loaded == NONE ? NONE : get(loaded, FINAL);
    }

    void setFinal(int version) {
        set(findOrAdd(key(version), 0), FINAL, version);
    }

    private int add(long key, long value) {
        if (size == MAX_SIZE) {
            throw Allowance.tooMany(MAX_SIZE, "versions");
        }
        if (size == buckets.length / 4 * 3) {
            rehash();
        }
        fields.extend(FIELDS);
        size++;
        setLong(size, KEY, key);
        setLong(size, VALUE, value);
        link(size);
        return size;
    }

    private void rehash() {
        int old = buckets.length;
        buckets = allowance.ints(2 * old);
        allowance.giveBack((long) Integer.BYTES * old);
        for (int version = 1; version <= size; version++) {
            link(version);
        }
    }

    private void link(int version) {
        int bucket = bucket(key(version), value(version));
        set(version, NEXT_IN_BUCKET, buckets[bucket]);
        buckets[bucket] = version;
    }

    // Neighbouring keys with one value, such as a row's columns, get neighbouring buckets and so share cache misses.
    private int bucket(long key, long value) {
        long hash = scramble(scramble(key >>> NEIGHBOUR_BITS) + value);
        return (int) (hash + key) & (buckets.length - 1);
    }

    static long scramble(long bits) {
        long mixed = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        return mixed ^ (mixed >>> 32);
    }

    private int get(int version, int field) {
        return fields.get(version * FIELDS + field);
    }

    private void set(int version, int field, int value) {
        fields.set(version * FIELDS + field, value);
    }

    private long getLong(int version, int field) {
        return (long) get(version, field) << Integer.SIZE | Integer.toUnsignedLong(get(version, field + 1));
    }

    private void setLong(int version, int field, long value) {
        set(version, field, (int) (value >>> Integer.SIZE));
        set(version, field + 1, (int) value);
    }
}
