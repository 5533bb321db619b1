package baton.protocols.contract;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.ITEMS;
import static baton.engine.stepping.SmallTables.W;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.Z;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Column;
import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Rows;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The anomalies of the Hermitage suite. Each case starts with X = 10 and Y = 20, and returns whether the anomaly showed.
 * Only a transaction that commits counts: an attempt that is going to abort may see anything.
 */
final class Hermitage {
    static final List<String> ANOMALIES =
            List.of("G0", "G1a", "G1b", "G1c", "OTV", "PMP", "P4", "G-single", "G2-item", "G2");

    static final String PREVENTED = "✓";
    static final String SHOWN = "—";
    static final String PREVENTED_IF_READ_ONLY = "R/O";

    private static final long END = 99;

    private final Script script;
    private final Session t1;
    private final Session t2;
    private final Session t3;

    private Hermitage(Script script, boolean firstIsOlder) {
        this.script = script;
        Session older = script.begin();
        Session younger = script.begin();
        t1 = firstIsOlder ? older : younger;
        t2 = firstIsOlder ? younger : older;
        t3 = script.begin();
    }

    /** A mark for each of {@link #ANOMALIES}. */
    static List<String> verdicts(Protocol protocol, Isolation level) {
        Function<Predicate<Hermitage>, String> mark = each -> shows(protocol, level, each) ? SHOWN : PREVENTED;
        UnaryOperator<String> ofWriter = verdict -> verdict.equals(SHOWN) ? PREVENTED_IF_READ_ONLY : PREVENTED;
        boolean writeCycle =
                IntStream.rangeClosed(1, 16).anyMatch(n -> shows(protocol, level, run -> run.writeCycle(n)));
        return List.of(
                writeCycle ? SHOWN : PREVENTED,
                mark.apply(Hermitage::abortedRead),
                mark.apply(Hermitage::intermediateRead),
                mark.apply(Hermitage::circularFlow),
                mark.apply(Hermitage::vanishingTransaction),
                shows(protocol, level, Hermitage::predicateRead)
                        ? SHOWN
                        : ofWriter.apply(mark.apply(Hermitage::predicateWrite)),
                mark.apply(Hermitage::lostUpdate),
                shows(protocol, level, Hermitage::readSkew) || shows(protocol, level, Hermitage::readSkewOfScans)
                        ? SHOWN
                        : ofWriter.apply(mark.apply(Hermitage::readSkewOfAWriter)),
                mark.apply(Hermitage::writeSkew),
                mark.apply(Hermitage::insertSkew));
    }

    /** Whether the case shows its anomaly, with either of its first two transactions as the older. */
    static boolean shows(Protocol protocol, Isolation level, Predicate<Hermitage> scriptedCase) {
        boolean shown = false;
        for (boolean firstIsOlder : List.of(true, false)) {
            Script.Builder setup = Script.of(protocol).isolation(level).workers(3);
            try (Script script =
                    setup.row(X, 10).row(Y, 20).without(Z).without(W).start()) {
                Hermitage run = new Hermitage(script, firstIsOlder);
                shown |= scriptedCase.test(run);
                assertThat(List.of(run.t1, run.t2, run.t3)).as("%s", script).noneMatch(Session::isBlocked);
            }
        }
        return shown;
    }

    /** Writes are private until commit, so the cycle needs a second commit in the middle of the first. */
    boolean writeCycle(int primitive) {
        t1.write(X, A, 11);
        t2.write(X, A, 12);
        t1.write(Y, A, 21);
        t2.write(Y, A, 22);
        t1.pauseBefore(primitive).commit();
        t2.commit();
        t1.resume();
        return script.committed(Y, A) - script.committed(X, A) != 10;
    }

    boolean abortedRead() {
        t1.write(X, A, 101);
        Step read = t2.read(X, A);
        t1.rollback();
        t2.commit();
        return t2.isCommitted() && read.value() == 101;
    }

    boolean intermediateRead() {
        t1.write(X, A, 101);
        Step read = t2.read(X, A);
        t1.write(X, A, 11);
        commitBoth();
        return t2.isCommitted() && read.value() == 101;
    }

    boolean circularFlow() {
        t1.write(X, A, 11);
        t2.write(Y, A, 22);
        Step first = t1.read(Y, A);
        Step second = t2.read(X, A);
        return commitBoth() && first.value() == 22 && second.value() == 11;
    }

    /** Having seen a transaction's X, a reader finds a Y from before that transaction. */
    boolean vanishingTransaction() {
        t1.write(X, A, 11);
        t1.write(Y, A, 19);
        t2.write(X, A, 12);
        t1.commit();
        Step x = t3.read(X, A);
        Step y = t3.read(Y, A);
        t2.write(Y, A, 18);
        t2.commit();
        t3.commit();
        return t3.isCommitted() && x.value() + y.value() > 30;
    }

    boolean predicateRead() {
        Step before = t1.scan(0, END, A);
        t2.insert(Z, 30);
        t2.commit();
        Step after = t1.scan(0, END, A);
        t1.commit();
        return t1.isCommitted() && !before.keys().equals(after.keys());
    }

    /** The rows that a transaction deletes for holding 20 are not those that it saw holding 20. */
    boolean predicateWrite() {
        t1.add(X, A, 10);
        t1.add(Y, A, 10);
        Step seen = t2.read(Y, A);
        deleteTwenties(t2);
        return commitBoth() && seen.value() == 20 && script.exists(Y);
    }

    boolean lostUpdate() {
        Step first = t1.read(X, A);
        Step second = t2.read(X, A);
        t1.write(X, A, 11);
        t2.write(X, A, 11);
        return commitBoth() && first.value() == second.value();
    }

    boolean lostUpdateOfLockingReads() {
        Step first = t1.readForUpdate(X, A);
        Step second = t2.readForUpdate(X, A);
        t1.write(X, A, 11);
        t2.write(X, A, 11);
        return commitBoth() && first.value() == second.value();
    }

    boolean readSkew() {
        Step x = t1.read(X, A);
        moveTwoFromYToX();
        Step y = t1.read(Y, A);
        t1.commit();
        return t1.isCommitted() && x.value() + y.value() != 30;
    }

    boolean readSkewOfScans() {
        Step before = t1.scan(0, END, A);
        moveTwoFromYToX();
        Step after = t1.scan(0, END, A);
        t1.commit();
        return t1.isCommitted() && !before.rows().equals(after.rows());
    }

    /** It saw X from before the other's commit, and its delete sees Y from after. */
    boolean readSkewOfAWriter() {
        Step x = t1.read(X, A);
        moveTwoFromYToX();
        deleteTwenties(t1);
        t1.commit();
        return t1.isCommitted() && x.value() == 10 && script.exists(Y);
    }

    boolean writeSkew() {
        Step first = t1.read(Y, A);
        Step second = t2.read(X, A);
        t1.write(X, A, 11);
        t2.write(Y, A, 21);
        return commitBoth() && first.value() == 20 && second.value() == 10;
    }

    boolean insertSkew() {
        return eachInsertsWhatTheOtherMissed(t1.scan(Z.key(), END, A), t2.scan(Z.key(), END, A));
    }

    boolean insertSkewOfLockingScans() {
        return eachInsertsWhatTheOtherMissed(t1.scanForUpdate(Z.key(), END, A), t2.scanForUpdate(Z.key(), END, A));
    }

    /** A read-only transaction closes the cycle: it sees the second's write, and misses the first's, which missed that. */
    boolean readOnlyAnomaly() {
        Step first = t1.read(Y, A);
        t2.add(Y, A, 5);
        t2.commit();
        t3.commit();
        Session reader = t3.next();
        Step seen = reader.scan(0, END, A);
        reader.commit();
        t1.write(X, A, 0);
        t1.commit();
        return t1.isCommitted()
                && reader.isCommitted()
                && first.value() == 20
                && seen.rows().equals(Map.of(X.key(), List.of(10L), Y.key(), List.of(25L)));
    }

    private boolean eachInsertsWhatTheOtherMissed(Step first, Step second) {
        t1.insert(Z, 30);
        t2.insert(W, 42);
        return commitBoth() && !first.found() && !second.found();
    }

    private void moveTwoFromYToX() {
        t2.add(X, A, 2);
        t2.add(Y, A, -2);
        t2.commit();
    }

    private boolean commitBoth() {
        t1.commit();
        t2.commit();
        return t1.isCommitted() && t2.isCommitted();
    }

    private static void deleteTwenties(Session session) {
        session.execute("delete where a = 20", txn -> {
            Column value = A.of(ITEMS);
            Rows rows = txn.scanForUpdate(ITEMS, 0, END, Integer.MAX_VALUE, value.bit());
            for (int i = 0; i < rows.size(); i++) {
                if (rows.get(i).getLong(value) == 20) {
                    txn.delete(ITEMS, rows.get(i).key());
                }
            }
        });
    }
}
