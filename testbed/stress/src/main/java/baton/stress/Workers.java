package baton.stress;

import baton.api.Client;
import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.store.RowFormat;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Two workers under a real protocol, and a table with a row for each state of a test. */
final class Workers {
    private final List<AttemptRunner> runners;

    Workers(Protocol protocol, Table table) {
        RowFormat format = Instance.format(protocol, new Settings(Map.of()), Isolation.SERIALIZABLE, false);
        Store store = new Store(List.of(Storage.of(table, Words.RING)), format, Long.MAX_VALUE);
        RowLoader loader = store.loader(1);
        for (long key = 0; key < Words.RING; key++) {
            loader.insert(table, key);
        }
        Instance instance = new Instance(store, protocol, new Settings(Map.of()), Isolation.SERIALIZABLE, 2, false);
        runners = List.of(instance.attempts(Words.core(0)), instance.attempts(Words.core(1)));
    }

    /** Attempts the procedure until it commits. */
    void commit(int worker, Consumer<Transaction> procedure) {
        Client client = new Client() {
            @Override
            public int next() {
                return 0;
            }

            @Override
            public void execute(Transaction txn) {
                procedure.accept(txn);
            }
        };
        AttemptRunner runner = runners.get(worker);
        runner.newTransaction(0);
        while (runner.run(client, 0).isAbort()) {
            Thread.onSpinWait();
        }
    }
}
