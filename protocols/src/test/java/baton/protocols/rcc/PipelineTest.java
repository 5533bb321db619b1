package baton.protocols.rcc;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.Field.C;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Isolation;
import baton.api.Protocol;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Speculative versions, commit order and cascades. */
class PipelineTest {
    private static final Protocol RCC = new RccFamily.Rcc();
    private static final Protocol RCC_C = new RccFamily.RccC();

    static Stream<Protocol> family() {
        return Stream.of(RCC, new RccFamily.RccW(), new RccFamily.RccD(), RCC_C, new RccFamily.RccO());
    }

    @ParameterizedTest
    @MethodSource("family")
    void aSecondWriterGoesOnBeforeTheFirstCommitsAndCommitsAfterIt(Protocol protocol) {
        try (Script script = Script.of(protocol).row(X, 5).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);

            assertThat(t2.add(X, A, 1).value()).isEqualTo(6);
            assertThat(t2.commit().isBlocked()).isTrue();
            assertThat(t2.waitsFor()).containsExactly(t1.worker());
            assertThat(script.committed(X, A)).isEqualTo(5);

            t1.commit();
            assertThat(t2.isCommitted()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(7);
        }
    }

    /** The paper's overview figure: T1 to T3 update one column of R in turn, and T4 another. */
    @ParameterizedTest
    @CsvSource({"column,true", "row,false"})
    void theFourthOfThePapersExampleCommitsAloneOnlyByColumn(String granularity, boolean commitsAlone) {
        try (Script script =
                Script.of(RCC).option("granularity", granularity).workers(4).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session t3 = script.begin();
            Session t4 = script.begin();
            t1.add(X, A, 1);
            assertThat(t2.add(X, A, 10).value()).isEqualTo(1);
            assertThat(t3.add(X, A, 100).value()).isEqualTo(11);
            t4.add(X, B, 7);

            t4.commit();
            assertThat(t4.isCommitted()).isEqualTo(commitsAlone);
            assertThat(script.committed(X, A)).isZero();

            t3.commit();
            t1.commit();
            assertThat(script.committed(X, A)).isEqualTo(1);
            assertThat(t3.isBlocked()).isTrue();

            t2.commit();
            assertThat(List.of(t1, t2, t3, t4)).allMatch(Session::isCommitted);
            assertThat(script.committed(X, A)).isEqualTo(111);
            assertThat(script.committed(X, B)).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @MethodSource("family")
    void disjointColumnsCommitIndependentlyOnlyWhereColumnsAreTheDefault(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            script.begin().add(X, A, 1);
            Session t2 = script.begin();
            t2.add(X, B, 1);
            t2.commit();

            assertThat(t2.isCommitted()).isEqualTo(Set.of("rcc-c", "rcc-o").contains(protocol.name()));
        }
    }

    @Test
    void oneReadTakesItsColumnsFromSeveralPredecessorsAndTheRow() {
        try (Script script = Script.of(RCC_C).row(X, 1, 2, 3).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session reader = script.begin();
            t1.write(X, A, 10);
            t2.write(X, B, 20);

            assertThat(reader.read(X, A, B, C).values()).containsExactly(10L, 20L, 3L);
            reader.commit();
            t2.commit();
            assertThat(reader.isBlocked()).isTrue();
            t1.commit();
            assertThat(reader.isCommitted()).isTrue();
        }
    }

    @Test
    void aRollbackCascadesDownTheChainAndNewcomersStepOverIt() {
        try (Script script = Script.of(RCC).row(X, 5).workers(4).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session t3 = script.begin();
            t1.add(X, A, 1);
            t2.add(X, A, 1);
            t3.add(X, A, 1);

            t1.rollback();
            Session newcomer = script.begin();
            assertThat(newcomer.add(X, A, 1).value()).isEqualTo(5);
            newcomer.commit();

            assertThat(newcomer.isCommitted()).isTrue();
            assertThat(t2.commit().cause()).isEqualTo("cascade");
            assertThat(t3.commit().cause()).isEqualTo("cascade");
        }
    }

    @Test
    void reUpdateAbortsReadersOfTheEarlierVersion() {
        try (Script script = Script.of(RCC).start()) {
            Session t1 = script.begin();
            Session early = script.begin();
            Session late = script.begin();
            t1.write(X, A, 1);
            early.read(X, A);
            t1.write(X, A, 2);

            assertThat(late.read(X, A).value()).isEqualTo(2);
            assertThat(early.commit().cause()).isEqualTo("re-update");
            t1.commit();
            late.commit();
            assertThat(late.isCommitted()).isTrue();
        }
    }

    @Test
    void aWriterBehindAnAbortedReaderSurvivesAndStillFollowsTheFirstWriter() {
        try (Script script = Script.of(RCC).workers(4).start()) {
            Session first = script.begin();
            Session other = script.begin();
            Session reader = script.begin();
            Session second = script.begin();
            first.add(X, A, 1);
            other.add(Y, A, 1);
            reader.read(Y, A);
            reader.read(X, A);
            second.add(X, A, 1);
            second.commit();

            other.rollback();
            assertThat(reader.commit().cause()).isEqualTo("cascade");
            assertThat(second.isBlocked()).isTrue();

            first.commit();
            assertThat(second.isCommitted()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"off,true", "on,false"})
    void readersFollowReadersOnlyWhenReadsAreExclusive(String exclusive, boolean commitsAlone) {
        try (Script script = Script.of(RCC).option("exclusive-reads", exclusive).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.read(X, A);
            t1.read(Y, A);
            t2.read(X, A);
            t2.commit();

            assertThat(t2.isCommitted()).isEqualTo(commitsAlone);
        }
    }

    @Test
    void aReadForUpdateHoldsTheRowUntilItsUpdate() {
        try (Script script = Script.of(RCC).start()) {
            Session t1 = script.begin();
            t1.readForUpdate(X, A);
            Step second = script.begin().readForUpdate(X, A);
            assertThat(second.isBlocked()).isTrue();

            t1.write(X, A, 9);

            assertThat(second.value()).isEqualTo(9);
        }
    }

    @Test
    void thoseWhoWaitForAHoldSeeAnUpdateThatGoesBeyondIt() {
        try (Script script = Script.of(RCC_C).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.readForUpdate(X, A);
            Step second = t2.read(X, A, B);

            t1.write(X, B, 9);
            assertThat(second.values()).containsExactly(0L, 9L);
            t2.commit();
            t1.commit();
            assertThat(List.of(t1, t2)).allMatch(Session::isCommitted);
        }
    }

    @Test
    void aCascadeCrossesRowsBeforeItsVictimsNotice() {
        try (Script script = Script.of(RCC).row(Y, 5).workers(4).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            Session t3 = script.begin();
            t1.add(X, A, 1);
            t2.add(X, A, 1);
            t2.add(Y, A, 1);
            t3.add(Y, A, 1);

            t1.rollback();
            assertThat(script.begin().read(Y, A).value()).isEqualTo(5);
        }
    }

    @Test
    void anUpdateAfterALapsedHoldClosesACycleInsteadOfLosingAnUpdate() {
        try (Script script = Script.of(RCC).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.readForUpdate(X, A);
            Step second = t2.add(X, A, 10);
            t1.read(Y, A);
            assertThat(second.isDone()).isTrue();

            t1.write(X, A, 1);

            assertThat(t1.commit().cause()).isEqualTo("deadlock");
        }
    }

    @Test
    void aDoomedWaiterLeavesTheLineForAHeldRow() {
        try (Script script = Script.of(RCC).workers(4).start()) {
            Session writer = script.begin();
            Session holder = script.begin();
            Session doomed = script.begin();
            writer.write(Y, A, 1);
            doomed.read(Y, A);
            holder.readForUpdate(X, A);
            Step first = doomed.readForUpdate(X, A);
            Step next = script.begin().readForUpdate(X, A);

            writer.rollback();
            assertThat(first.cause()).isEqualTo("cascade");
            assertThat(next.isBlocked()).isTrue();

            holder.write(X, A, 4);
            assertThat(next.value()).isEqualTo(4);
        }
    }

    @Test
    void anInsertIsASpeculativeVersionOfAnAbsentRow() {
        try (Script script = Script.of(RCC_C).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.insert(item(15), 3);

            assertThat(t2.read(item(15), A).value()).isEqualTo(3);
            t1.rollback();
            assertThat(t2.commit().cause()).isEqualTo("cascade");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void atSnapshotASecondUpdaterWaitsAndGoesOnOnlyIfTheFirstGivesUp(boolean firstCommits) {
        try (Script script = Script.of(RCC).isolation(Isolation.SNAPSHOT).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            Step second = t2.add(X, A, 10);
            assertThat(second.isBlocked()).isTrue();

            if (firstCommits) {
                t1.commit();
                assertThat(second.cause()).isEqualTo("write-conflict");
            } else {
                t1.rollback();
                assertThat(second.value()).isZero();
            }
        }
    }
}
