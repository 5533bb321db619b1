package baton.protocols.optimistic;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.SmallTables.X;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Protocol;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.silo.Silo;
import baton.protocols.tictoc.TicToc;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ByColumnTest {
    static Stream<Protocol> protocols() {
        return Stream.of(new Silo(), new TicToc());
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void updatesOfDifferentColumnsOfOneRowBothCommit(Protocol protocol) {
        try (Script script = Script.of(protocol).option("granularity", "column").start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            t2.add(X, B, 2);
            t2.commit();
            t1.commit();

            assertThat(List.of(t1, t2)).allMatch(Session::isCommitted);
            assertThat(List.of(script.committed(X, A), script.committed(X, B))).containsExactly(1L, 2L);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void updatesOfOneColumnStillConflict(Protocol protocol) {
        try (Script script = Script.of(protocol).option("granularity", "column").start()) {
            Session t1 = script.begin();
            Session t2 = script.begin();
            t1.add(X, A, 1);
            t2.add(X, A, 2);
            t2.commit();

            assertThat(t1.commit().cause()).isIn("validation", "preemptive");
        }
    }
}
