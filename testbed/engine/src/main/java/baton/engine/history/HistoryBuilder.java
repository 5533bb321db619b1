package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;
import static baton.engine.history.WrittenKeys.ABSENT;

import baton.api.BadInput;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Collects attempts, in any order, into a {@link History}. It keeps 4 bytes for each committed operation and about 40
 * for each version. A method throws {@link BadInput} when the history is malformed or outgrows its share of the heap;
 * the builder is then of no further use. Not thread-safe.
 */
public final class HistoryBuilder {
    private static final int GRAPH_BYTES_PER_OPERATION = 12;
    private static final int GRAPH_BYTES_PER_ATTEMPT = 80;
    private static final int SPARE_BYTES_PER_VERSION = 28;

    private final Allowance allowance;
    private final VersionTable versions;
    private final VersionCache cache;
    private final AttemptTable attempts;
    private final VersionOrder order;
    private final Wording wording;
    private final AnomalyCounts findings = new AnomalyCounts();
    private final Ints finalReads;
    private final WrittenKeys writtenKeys = new WrittenKeys();

    // By the index of an operation in the current attempt. The reads that come before a key's first write form a list,
    // which starts at that write and runs backwards.
    private int[] earlierRead = new int[0];
    private int[] versionAt = new int[0];

    private long committed;
    private long failed;
    private long operationCount;
    private boolean built;

    /** Witnesses call a key by its number. */
    public HistoryBuilder() {
        this(Wording::numberedKey);
    }

    /** Witnesses call a key by {@code keyNames}, and the n-th attempt added "Tn". */
    public HistoryBuilder(LongFunction<String> keyNames) {
        this(keyNames, false, Allowance.ofHeap());
    }

    HistoryBuilder(LongFunction<String> keyNames, boolean hasLines, long maxBytes) {
        allowance = new Allowance(maxBytes);
        versions = new VersionTable(allowance);
        cache = new VersionCache(versions, allowance);
        attempts = new AttemptTable(allowance);
        wording = new Wording(versions, attempts, keyNames, hasLines);
        order = new VersionOrder(versions, wording, allowance);
        finalReads = new Ints(allowance);
    }

    /** Adds an attempt. The caller may then reuse {@code operations}. */
    public void add(boolean isCommitted, int process, Operations operations) {
        if (committed + failed == Integer.MAX_VALUE) {
            throw Allowance.tooMany(Integer.MAX_VALUE, "attempts");
        }
        add((int) (committed + failed + 1), isCommitted, process, operations);
    }

    /** What the store held for a key after the workers stopped. A key that is left out is not compared. */
    public void finalRead(long key, long value) {
        requireOpen();
        int version = versions.findOrAdd(key, value);
        versions.setFinal(version);
        finalReads.add(version);
    }

    /** Whether a run should stop recording, so that the final reads and the check still fit in the heap. */
    public boolean isNearlyFull() {
        long reserve = (long) GRAPH_BYTES_PER_OPERATION * attempts.operations()
                + (long) GRAPH_BYTES_PER_ATTEMPT * attempts.size()
                + (long) SPARE_BYTES_PER_VERSION * versions.size();
        return reserve > allowance.left()
                || Math.max(versions.size(), attempts.size()) > VersionTable.MAX_SIZE / 10 * 9
                || attempts.operations() > Integer.MAX_VALUE / 10 * 9;
    }

    /** Ends the history. */
    public History build() {
        requireOpen();
        built = true;
        order.link(findings);
        new ReadCheck(versions, attempts, wording, findings).run(finalReads);
        History.Counts counts = new History.Counts(committed, failed, operationCount);
        return new History(versions, attempts, order.hasForks(), wording, findings, counts, allowance);
    }

    void add(int line, boolean isCommitted, int process, Operations operations) {
        requireOpen();
        operationCount += operations.size();
        if (isCommitted) {
            committed++;
            addCommitted(attempts.begin(line, process), operations);
        } else {
            failed++;
            if (operations.writes() > 0) {
                addFailed(attempts.begin(line, process), operations);
            }
        }
    }

    /** Whether an attempt so far, or the final state, has this value of the key. */
    boolean hasVersion(long key, long value) {
        return versions.find(key, value) != NONE;
    }

    /** Refuses a history whose final reads leave out a key that a committed attempt wrote. */
    void requireFinalReads() {
        for (int version = 1; version <= versions.size(); version++) {
            if (versions.isInstalled(version) && versions.finalOf(versions.key(version)) == NONE) {
                throw new BadInput("the final line does not read " + wording.key(version) + ", which "
                        + wording.place(versions.writer(version)) + " wrote; it must read every written key");
            }
        }
    }

    private void addFailed(int attempt, Operations operations) {
        for (int i = 0; i < operations.size(); i++) {
            if (operations.isWrite(i)) {
                int version = versions.findOrAdd(operations.key(i), operations.value(i));
                claim(attempt, operations, i, version);
                versions.mark(version, VersionTable.ABORTED);
            }
        }
    }

    private void addCommitted(int attempt, Operations operations) {
        int size = operations.size();
        if (size > versionAt.length) {
            versionAt = new int[size];
            earlierRead = new int[size];
        }
        Arrays.fill(earlierRead, 0, size, ABSENT);
        int[] resolved = cache.resolve(operations);
        writtenKeys.collect(operations);
        for (int i = 0; i < size; i++) {
            int firstWrite = writtenKeys.firstWrite(operations, operations.key(i));
            if (operations.isWrite(i)) {
                write(attempt, operations, i, resolved[i], firstWrite);
            } else {
                read(attempt, operations, i, resolved[i], firstWrite);
            }
        }
        for (int i = 0; i < size; i++) {
            if (operations.isWrite(i) && writtenKeys.firstWrite(operations, operations.key(i)) == i) {
                noteReadsOfOwnFuture(attempt, earlierRead[i]);
                install(operations, i);
            }
        }
    }

    private void read(int attempt, Operations operations, int index, int version, int firstWrite) {
        if (firstWrite == ABSENT || operations.kind(index) == Operations.PREDICATE_READ) {
            attempts.add(operations.kind(index), version);
        } else if (index < firstWrite) {
            attempts.add(Operations.READ, version);
            versionAt[index] = version;
            earlierRead[index] = earlierRead[firstWrite];
            earlierRead[firstWrite] = index;
        } else if (version != versionAt[firstWrite]) {
            int own = versionAt[firstWrite];
            findings.add(Anomaly.Kind.INTERNAL, () -> wording.missedOwnWrite(attempt, own, version));
        }
    }

    /** Leaves the attempt's latest version of the key at the index of its first write. */
    private void write(int attempt, Operations operations, int index, int version, int firstWrite) {
        claim(attempt, operations, index, version);
        if (index != firstWrite && versionAt[firstWrite] != version) {
            versions.mark(versionAt[firstWrite], VersionTable.INTERMEDIATE);
        }
        versionAt[firstWrite] = version;
    }

    private void claim(int attempt, Operations operations, int index, int version) {
        boolean explicit = operations.kind(index) == Operations.OVERWRITE;
        int writer = versions.writer(version);
        if (operations.value(index) == 0) {
            throw new BadInput("a write of " + wording.version(version) + " repeats the value after loading;"
                    + " each write of a key needs a value of its own");
        }
        if (writer != NONE && !(explicit && writer == attempt && !versions.is(version, VersionTable.INTERMEDIATE))) {
            throw new BadInput("a write of " + wording.version(version) + " repeats one of " + wording.place(writer)
                    + "; each write of a key needs a value of its own");
        }
        versions.setWriter(version, attempt);
        versions.mark(version, explicit ? VersionTable.EXPLICIT : 0);
    }

    private void install(Operations operations, int firstWrite) {
        int version = versionAt[firstWrite];
        int lastRead = earlierRead[firstWrite];
        attempts.add(Operations.WRITE, version);
        if (operations.kind(firstWrite) == Operations.OVERWRITE) {
            int replaced = versions.findOrAdd(operations.key(firstWrite), operations.replaced(firstWrite));
            versions.setReplaced(version, replaced);
            noteUnseenReplacement(version, lastRead);
        } else if (lastRead == ABSENT) {
            throw new BadInput("the write of " + wording.version(version)
                    + " follows no read of that key, so the version that it replaced is unknown");
        } else if (earlierRead[lastRead] == ABSENT) {
            versions.setReplaced(version, versionAt[lastRead]);
        } else {
            order.replacesNewestOf(version, versionsRead(lastRead));
        }
    }

    private void noteReadsOfOwnFuture(int attempt, int lastRead) {
        for (int read = lastRead; read != ABSENT; read = earlierRead[read]) {
            int version = versionAt[read];
            if (versions.writer(version) == attempt && !versions.is(version, VersionTable.EXPLICIT)) {
                findings.add(Anomaly.Kind.INTERNAL, () -> wording.usedOwnFuture(attempt, "read", version));
            }
        }
    }

    private int[] versionsRead(int lastRead) {
        return IntStream.iterate(lastRead, read -> read != ABSENT, read -> earlierRead[read])
                .map(read -> versionAt[read])
                .distinct()
                .toArray();
    }

    private void noteUnseenReplacement(int version, int lastRead) {
        int stale = NONE;
        for (int read = lastRead; read != ABSENT; read = earlierRead[read]) {
            if (versionAt[read] == versions.replaced(version)) {
                return;
            }
            if (versions.writer(versionAt[read]) != versions.writer(version)) {
                stale = versionAt[read];
            }
        }
        if (stale != NONE) {
            int seen = stale;
            findings.add(Anomaly.Kind.LOST_UPDATE, () -> wording.replacedUnseen(version, seen));
        }
    }

    private void requireOpen() {
        if (built) {
            throw new IllegalStateException("the history is already built");
        }
    }
}
