package baton.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import baton.api.Column;
import baton.api.Row;
import baton.api.Schema;
import baton.api.Table;
import baton.protocols.bamboo.Bamboo;
import baton.protocols.rcc.RccFamily;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Two workers increment one row. The first takes a thin lock, and the second may inflate it, wait for it, walk its
 * entry as that leaves, or take its version as that is installed. Whichever it does, the two must see different values.
 */
@Outcome(
        id = {"0, 1", "1, 0"},
        expect = ACCEPTABLE,
        desc = "One came after the other.")
@Outcome(expect = FORBIDDEN, desc = "An update was lost, or a value was seen that nobody wrote.")
public abstract class HandOverStress {
    private static final Table COUNTERS = new Schema().table("counters");
    private static final Column COUNT = COUNTERS.addLong("count");
    private static final Column OWNER = COUNTERS.addLong("owner");

    /** The ring's rows are used again, so a count is this state's only if the state's number is beside it. */
    private final long number = Words.nextNumber();

    private final long key = number & (Words.RING - 1);

    /** Returns what its committed attempt read. */
    final long increment(Workers workers, int worker) {
        long[] seen = new long[1];
        workers.commit(worker, txn -> {
            Row row = txn.readForUpdate(COUNTERS, key, Column.setOf(COUNT, OWNER));
            seen[0] = row.getLong(OWNER) == number ? row.getLong(COUNT) : 0;
            txn.update(row).putLong(COUNT, seen[0] + 1).putLong(OWNER, number);
        });
        return seen[0];
    }

    /** Under RCC. */
    @JCStressTest
    @State
    public static class UnderRcc extends HandOverStress {
        private static final Workers WORKERS = new Workers(new RccFamily.RccC(), COUNTERS);

        @Actor
        public void first(JJ_Result result) {
            result.r1 = increment(WORKERS, 0);
        }

        @Actor
        public void second(JJ_Result result) {
            result.r2 = increment(WORKERS, 1);
        }
    }

    /** Under Bamboo, whose lock table all locking protocols share. */
    @JCStressTest
    @State
    public static class UnderBamboo extends HandOverStress {
        private static final Workers WORKERS = new Workers(new Bamboo(), COUNTERS);

        @Actor
        public void first(JJ_Result result) {
            result.r1 = increment(WORKERS, 0);
        }

        @Actor
        public void second(JJ_Result result) {
            result.r2 = increment(WORKERS, 1);
        }
    }
}
