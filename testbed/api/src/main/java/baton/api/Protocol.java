package baton.api;

import java.util.Set;

/**
 * A concurrency-control protocol. The same code runs on pinned threads, in virtual time and under the conformance
 * scheduler, so it must reach time, waiting, randomness and atomic memory only through {@link Core}.
 */
public interface Protocol extends Plugin {
    /** The most words that fit on a row's first cache line. */
    int MAX_ROW_WORDS = 5;

    /** Four for each column that a table can have, and for its existence. */
    int MAX_COLUMN_WORDS = 256;

    /** Accepted with every protocol; those that can livelock read it. */
    Option<Boolean> STARVATION_GUARD = Option.toggle(
            "starvation-guard", true, "Lets a transaction through when a protocol would livelock: on, off.");

    default Set<Isolation> isolationLevels() {
        return Set.of(Isolation.SERIALIZABLE);
    }

    /** How many 64-bit words the protocol keeps in each row. They start as 0. See {@link Access#word}. */
    int rowWords();

    /**
     * How many more words each row of a table has, such as one for each column or group of columns. They follow the
     * {@link #rowWords}, start as 0, and may lie on further cache lines. Up to {@link #MAX_COLUMN_WORDS}.
     */
    default int columnWords(Table table, Settings settings) {
        return 0;
    }

    /** Whether the protocol uses {@link Attempt#versions}, and reads in the past. */
    default boolean keepsVersions() {
        return false;
    }

    /** Creates what the workers of one run share. */
    Executors start(Setup setup);

    /** Makes each worker's executor. */
    @FunctionalInterface
    interface Executors {
        /** Called once a worker, possibly on several threads at once, and before any transaction begins. */
        Executor<?> create(Attempt attempt);
    }

    /** The run that a protocol is started for. The engine implements this. */
    interface Setup {
        int workers();

        Isolation isolation();

        Settings settings();

        /** Returns the address of {@code count} zeroed words, 8 bytes apart, on cache lines of their own. */
        long allocateWords(int count);
    }
}
