package baton.engine.history;

/**
 * The attempts of a history, numbered from 1. A committed one has its reads of others' versions, then the versions that
 * it installed. A failed one has no operations: what it read does not matter, and its writes are in {@link VersionTable}.
 */
final class AttemptTable {
    static final int MAX_SIZE = 250_000_000;

    private static final int KIND_BITS = 2;

    private final Ints lines;
    private final Ints processes;
    private final Ints starts;
    private final Ints operations;

    AttemptTable(Allowance allowance) {
        lines = new Ints(allowance);
        processes = new Ints(allowance);
        starts = new Ints(allowance);
        operations = new Ints(allowance);
        begin(0, 0);
    }

    /** Adds an attempt, to which the next operations belong, and returns its number. */
    int begin(int line, int process) {
        if (size() == MAX_SIZE) {
            throw Allowance.tooMany(MAX_SIZE, "attempts");
        }
        lines.add(line);
        processes.add(process);
        starts.add(operations.size());
        return size();
    }

    /** The kind is {@link Operations#READ}, {@link Operations#PREDICATE_READ} or {@link Operations#WRITE}. */
    void add(byte kind, int version) {
        operations.add(version << KIND_BITS | kind);
    }

    int size() {
        return lines.size() - 1;
    }

    int operations() {
        return operations.size();
    }

    int line(int attempt) {
        return lines.get(attempt);
    }

    int process(int attempt) {
        return processes.get(attempt);
    }

    int start(int attempt) {
        return starts.get(attempt);
    }

    int end(int attempt) {
        return attempt == size() ? operations.size() : starts.get(attempt + 1);
    }

    int kind(int operation) {
        return operations.get(operation) & ((1 << KIND_BITS) - 1);
    }

    int version(int operation) {
        return operations.get(operation) >>> KIND_BITS;
    }
}
