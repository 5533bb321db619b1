package baton.protocols.silo;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.Field.B;
import static baton.engine.stepping.SmallTables.X;
import static baton.protocols.Races.atEveryPrimitive;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import java.util.List;
import org.junit.jupiter.api.Test;

class SiloTest {
    @Test
    void abortsWhenARowThatItReadHasBeenReplaced() {
        try (Script script = Script.of(new Silo()).start()) {
            Session reader = script.begin();
            Session writer = script.begin();
            reader.read(X, A);
            writer.write(X, B, 1);
            writer.commit();

            assertThat(reader.commit().cause()).isEqualTo("validation");
        }
    }

    @Test
    void aReaderLeavesNoTraceThatCouldAbortOthers() {
        try (Script script = Script.of(new Silo()).start()) {
            Session writer = script.begin();
            Session reader = script.begin();
            writer.add(X, A, 1);
            reader.read(X, A);

            assertThat(reader.commit().isDone()).isTrue();
            assertThat(writer.commit().isDone()).isTrue();
        }
    }

    @Test
    void aCommitWhoseWriteIsOutOfDateHoldsUpNobody() {
        List<Boolean> blocked = atEveryPrimitive(Script.of(new Silo()), (script, pause) -> {
            Session loser = script.begin();
            loser.add(X, A, 1);
            commitAnUpdate(script.begin());
            pause.within(loser, Session::commit);
            return script.begin().read(X, A).isBlocked();
        });

        assertThat(blocked).containsOnly(false);
    }

    @Test
    void aTidExceedsThoseItSawAndLiesInTheCurrentEpoch() {
        try (Script script = Script.of(new Silo()).start()) {
            long first = commitAnUpdate(script.begin());
            long second = commitAnUpdate(script.begin());
            script.advance(3 * Epoch.PERIOD_NANOS);
            long third = commitAnUpdate(script.begin());

            assertThat(second).isEqualTo(Tid.after(first, 0)).isGreaterThan(first);
            assertThat(third).isEqualTo(Tid.after(0, 3)).isGreaterThan(Tid.after(second, 2));
        }
    }

    /** Returns the TID that the commit left in the row. */
    private static long commitAnUpdate(Session session) {
        session.add(X, A, 1);
        session.commit();
        return session.attempt().core().load(session.attempt().access(0).word(0));
    }
}
