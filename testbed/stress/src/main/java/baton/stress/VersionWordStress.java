package baton.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import baton.api.Column;
import baton.api.Row;
import baton.api.Schema;
import baton.api.Table;
import baton.engine.store.Memory;
import baton.protocols.silo.Silo;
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
    private static final Workers WORKERS = new Workers(new Silo(), PAIRS);

    private final long key = Words.nextIndex();

    @Actor
    public void writer() {
        WORKERS.commit(0, txn -> {
            Row row = txn.readForUpdate(PAIRS, key, BOTH);
            long next = row.getLong(FIRST) + 1;
            txn.update(row).putLong(FIRST, next).putLong(SECOND, next);
        });
    }

    @Actor
    public void reader(J_Result result) {
        WORKERS.commit(1, txn -> {
            Row row = txn.read(PAIRS, key, BOTH);
            result.r1 |= row.getLong(FIRST) - row.getLong(SECOND);
        });
    }

    private static Column afterPadding() {
        PAIRS.addBytes("padding", Memory.LINE);
        return PAIRS.addLong("second");
    }
}
