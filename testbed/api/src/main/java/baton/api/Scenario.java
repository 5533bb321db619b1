package baton.api;

import java.util.List;
import java.util.Optional;

/** A workload with its options settled, for one run. */
public interface Scenario {
    /** The tables, all of one {@link Schema}. */
    List<Storage> storage();

    /** The names under which results give latencies. */
    List<String> transactionTypes();

    /** How many parts {@link #load} has. Parts run in parallel, in any order. */
    default int loadParts() {
        return 1;
    }

    /** Loads one part. What it loads depends only on the part, the settings and the seed. */
    void load(int part, Loader loader);

    /** Creates a worker's client, on that worker's thread. All its inputs come from {@code inputs}. */
    Client client(int worker, Rng inputs, Trace trace);

    /** Checks what must hold in any committed state. */
    List<Check> verify(Database database);

    /** Compares the state with what the clients saw commit. Recovery, which has no clients, skips this. */
    default List<Check> verifyLedger(Database database) {
        return List.of();
    }

    /** A row's name for a person, such as "district 3 of warehouse 1", where its key alone would not say that. */
    default Optional<String> describeRow(Table table, long key) {
        return Optional.empty();
    }

    /** Present if the clients report to their {@link Trace}. Otherwise the engine tracks versions itself. */
    default Optional<Registers> registers() {
        return Optional.empty();
    }

    /** Reads the registers of a {@link Trace} from the store. Each holds 0 after loading. */
    @FunctionalInterface
    interface Registers {
        long value(Database database, long register);
    }
}
