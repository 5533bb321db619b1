package baton.protocols.locking;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.Field.C;
import static baton.engine.stepping.SmallTables.W;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.protocols.bamboo.Bamboo;
import baton.protocols.rebirthretire.RebirthRetire;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Bamboo and Rebirth-Retire have in common. */
class RetiringLockerTest {
    static Stream<Protocol> protocols() {
        return Stream.of(new Bamboo(), new RebirthRetire());
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aSecondWriterGoesOnAtOnceButCommitsAfterTheFirst(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            assertThat(t2.add(X, A, 10).value()).isEqualTo(1);
            assertThat(t2.commit().isBlocked()).isTrue();
            assertThat(t2.waitsFor()).containsExactly(t1.worker());
            assertThat(script.committed(X, A)).isZero();

            t1.commit();

            assertThat(t2.isCommitted()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(11);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aRowReadForUpdateIsKeptUntilItIsWritten(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session owner = script.begin();
            owner.readForUpdate(X, A);
            Step waiting = script.begin().read(X, A);
            assertThat(waiting.isBlocked()).isTrue();

            owner.write(X, A, 7);

            assertThat(waiting.value()).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void eachColumnComesFromItsNearestWriterOrFromTheRow(Protocol protocol) {
        try (Script script = Script.of(protocol).row(X, 1, 2, 3).start()) {
            script.begin().write(X, A, 10);
            script.begin().write(X, B, 20);
            script.begin().write(X, B, 21);
            Session reader = script.begin();
            assertThat(reader.read(X, B).value()).isEqualTo(21);
            script.begin().write(X, C, 30);

            assertThat(reader.read(X, A, C).values()).containsExactly(10L, 3L);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aRollbackCascadesThroughEveryoneWhoDependsOnIt(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session t3 = script.begin();
            t1.write(X, A, 1);
            t2.read(X, A);
            t2.write(Y, A, 1);
            t3.read(Y, A);
            List<Step> commits = List.of(t2.commit(), t3.commit());

            assertThat(t1.rollback().isDone()).isTrue();
            assertThat(commits).map(Step::cause).containsExactly("cascade", "cascade");
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aRollbackTakesBackItsWritesAndWaitsForThoseItRead(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            t2.add(X, A, 10);
            assertThat(t2.rollback().isBlocked()).isTrue();

            assertThat(script.begin().read(X, A).value()).isEqualTo(1);
            t1.commit();
            assertThat(t2.isRolledBack()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aDoomedWriterThatReadsOnDoesNotBringItsWriteBack(Protocol protocol) {
        List<Long> seen = atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session first = script.begin();
            Session doomed = script.begin();
            Session reader = script.begin();
            first.write(X, A, 1);
            doomed.write(X, A, 2);
            first.rollback();
            pause.within(doomed, session -> session.read(X, B));
            Step read = reader.read(X, A);
            doomed.resume();
            return read.value();
        });

        assertThat(seen).containsOnly(0L);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aWriterSurvivesAnAbortedReaderAndStillFollowsTheOthers(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session source = script.begin();
            Session aborted = script.begin();
            Session reader = script.begin();
            Session writer = script.begin();
            source.write(Y, A, 1);
            aborted.read(Y, A);
            aborted.read(X, A);
            reader.read(X, A);
            writer.write(X, A, 1);
            source.rollback();
            assertThat(aborted.commit().cause()).isEqualTo("cascade");

            assertThat(writer.commit().isBlocked()).isTrue();
            reader.commit();
            assertThat(writer.isCommitted()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void writingARetiredRowAgainAbortsThoseWhoCameBetween(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session writer = script.begin();
            Session early = script.begin();
            writer.write(X, A, 1);
            early.read(X, B);

            writer.write(X, B, 2);

            assertThat(early.commit().cause()).isEqualTo("re-update");
            assertThat(script.begin().read(X, A, B).values()).containsExactly(1L, 2L);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void anUpgradeWoundsTheWriterBehindItsRead(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session upgrader = script.begin();
            Session writer = script.begin();
            upgrader.read(X, A);
            writer.add(X, A, 10);

            upgrader.write(X, A, 1);

            assertThat(writer.commit().cause()).isEqualTo("wounded");
            assertThat(upgrader.commit().isDone()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void anUpgradeCommitsAfterAnOlderReaderThatCameLater(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session older = script.begin();
            Session upgrader = script.begin();
            makeOlder(script, older);
            upgrader.read(X, A);
            older.read(X, A);

            upgrader.write(X, A, 1);

            assertThat(upgrader.commit().isBlocked()).isTrue();
            assertThat(older.commit().isDone()).isTrue();
            assertThat(upgrader.isCommitted()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void anOlderReaderGoesBeforeAWriterUnlessThatHasBegunToCommit(Protocol protocol) {
        List<String> outcomes = atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session reader = script.begin();
            Session writer = script.begin();
            makeOlder(script, reader);
            writer.write(X, A, 1);
            writer.write(Y, A, 1);
            pause.within(writer, Session::commit);
            Step first = reader.read(X, A);
            writer.resume();
            boolean writerWaited = writer.isBlocked();
            Step second = reader.read(Y, A);
            reader.commit();
            assertThat(reader.isCommitted() && writer.isCommitted()).isTrue();
            return first.value() + " " + second.value() + " " + writerWaited;
        });

        assertThat(outcomes).containsOnly("0 0 true", "1 1 false");
    }

    /** Gives the session its timestamp now, through a conflict on a row of its own. */
    private static void makeOlder(Script script, Session session) {
        session.read(W, A);
        script.begin().write(W, A, 1);
    }
}
