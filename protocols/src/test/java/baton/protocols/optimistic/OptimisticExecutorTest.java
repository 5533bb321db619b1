package baton.protocols.optimistic;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.Field.C;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.item;
import static baton.engine.stepping.SmallTables.other;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.engine.stepping.Key;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import baton.protocols.silo.Silo;
import baton.protocols.tictoc.TicToc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptimisticExecutorTest {
    static Stream<Protocol> protocols() {
        return Stream.of(new Silo(), new TicToc());
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void nobodyWaitsBeforeCommitAndTheFirstToCommitWins(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);

            assertThat(t2.add(X, A, 10).value()).isZero();
            assertThat(t2.commit().isDone()).isTrue();
            assertThat(t1.commit().isAborted()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(10);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void blindWritesOfOneRowBothCommitInTheOrderOfTheirCommits(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.write(X, A, 1);
            t2.write(X, A, 2);
            t2.write(X, B, 3);
            assertThat(t2.commit().isDone()).isTrue();
            assertThat(t1.commit().isDone()).isTrue();
            assertThat(List.of(script.committed(X, A), script.committed(X, B))).containsExactly(1L, 3L);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aBlindWriteConflictsWithADelete(Protocol protocol) {
        try (Script script = Script.of(protocol).start()) {
            Session writer = script.begin();
            Session deleter = script.begin();
            writer.write(X, A, 1);
            deleter.delete(X);
            assertThat(deleter.commit().isDone()).isTrue();
            assertThat(writer.commit().isAborted()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void furtherColumnsMustComeFromTheSameVersion(Protocol protocol) {
        try (Script script = Script.of(protocol).row(X, 1, 2, 3).start()) {
            Session reader = script.begin();
            reader.read(X, A);
            assertThat(reader.read(X, B).value()).isEqualTo(2);

            Session writer = script.begin();
            writer.write(X, C, 4);
            writer.commit();

            assertThat(reader.read(X, C).cause()).isEqualTo("validation");
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aReadThatAnInstallOvertakesIsNeverTorn(Protocol protocol) {
        List<List<Long>> seen = atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session reader = script.begin();
            Step read = pause.within(reader, session -> session.read(X, A, B));
            Session writer = script.begin();
            writer.write(X, A, 1);
            writer.write(X, B, 1);
            writer.commit();
            reader.resume();
            return read.values();
        });

        assertThat(seen).containsOnly(List.of(0L, 0L), List.of(1L, 1L));
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aReaderWaitsForTheCommitThatHasItsRowLocked(Protocol protocol) {
        List<Set<Integer>> waits = atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session writer = script.begin();
            writer.write(X, A, 1);
            pause.within(writer, Session::commit);
            Session reader = script.begin();
            Step read = reader.read(X, A);
            Set<Integer> awaited = reader.waitsFor();
            writer.resume();
            assertThat(read.isDone()).isTrue();
            return awaited;
        });

        assertThat(waits).containsOnly(Set.of(), Set.of(0));
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void writeSkewCommitsOneSideHoweverTheCommitsOverlap(Protocol protocol) {
        List<Long> commits = atEveryPrimitive(Script.of(protocol), (script, pause) -> {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.read(X, A);
            t2.read(Y, A);
            t1.write(Y, A, 1);
            t2.write(X, A, 1);
            pause.within(t1, Session::commit);
            t2.commit();
            t1.resume();
            return script.committed(X, A) + script.committed(Y, A);
        });

        assertThat(commits).containsOnly(1L);
    }

    @Test
    void aLargeWriteSetIsLockedInTheOrderOfTableAndKey() {
        List<Key> rows = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            rows.addAll(List.of(other(i * 7 % 10), item(i * 7 % 10)));
        }
        Script.Builder setup = Script.of(new Silo());
        rows.forEach(setup::row);

        List<Long> commits = atEveryPrimitive(setup, (script, pause) -> {
            Session forwards = script.begin();
            Session backwards = script.begin();
            for (int i = 0; i < rows.size(); i++) {
                forwards.add(rows.get(i), A, 1);
                backwards.add(rows.get(rows.size() - 1 - i), A, 1);
            }
            pause.within(forwards, Session::commit);
            backwards.commit();
            forwards.resume();
            assertThat(forwards.hasEnded() && backwards.hasEnded()).isTrue();
            return script.committed(item(0), A);
        });

        assertThat(commits).containsOnly(1L);
    }
}
