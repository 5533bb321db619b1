package baton.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import baton.api.Client;
import baton.api.Column;
import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Row;
import baton.api.Schema;
import baton.api.Settings;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.store.Memory;
import baton.engine.store.RowFormat;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import baton.protocols.silo.Silo;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/**
 * Silo and TicToc share their read by version word. While a commit raises two columns on different cache lines, a read
 * must hand its procedure both old values or both new ones, before any validation.
 */
@JCStressTest
@Outcome(id = "0", expect = ACCEPTABLE, desc = "Both columns are of one version.")
@Outcome(expect = FORBIDDEN, desc = "The read was torn.")
@State
public class VersionWordStress {
    private static final Table PAIRS = new Schema().table("pairs");
    private static final Column FIRST = PAIRS.addLong("first");
    private static final Column SECOND = afterPadding();
    private static final long BOTH = Column.setOf(FIRST, SECOND);
    private static final List<AttemptRunner> WORKERS = start();

    private final long key = Words.nextIndex();

    @Actor
    public void writer() {
        run(0, txn -> {
            Row row = txn.readForUpdate(PAIRS, key, BOTH);
            long next = row.getLong(FIRST) + 1;
            txn.update(row).putLong(FIRST, next).putLong(SECOND, next);
        });
    }

    @Actor
    public void reader(J_Result result) {
        run(1, txn -> {
            Row row = txn.read(PAIRS, key, BOTH);
            result.r1 = row.getLong(FIRST) - row.getLong(SECOND);
        });
    }

    private static void run(int worker, Consumer<Transaction> procedure) {
        WORKERS.get(worker).newTransaction(0);
        WORKERS.get(worker)
                .run(
                        new Client() {
                            @Override
                            public int next() {
                                return 0;
                            }

                            @Override
                            public void execute(Transaction txn) {
                                procedure.accept(txn);
                            }
                        },
                        0);
    }

    private static Column afterPadding() {
        PAIRS.addBytes("padding", Memory.LINE);
        return PAIRS.addLong("second");
    }

    private static List<AttemptRunner> start() {
        Protocol silo = new Silo();
        RowFormat format = Instance.format(silo, Isolation.SERIALIZABLE, false);
        Store store = new Store(List.of(Storage.of(PAIRS, Words.RING)), format, Long.MAX_VALUE);
        RowLoader loader = store.loader(1);
        for (long key = 0; key < Words.RING; key++) {
            loader.insert(PAIRS, key);
        }
        Instance instance = new Instance(store, silo, new Settings(Map.of()), Isolation.SERIALIZABLE, 2, false);
        return List.of(instance.attempts(Words.core(0)), instance.attempts(Words.core(1)));
    }
}
