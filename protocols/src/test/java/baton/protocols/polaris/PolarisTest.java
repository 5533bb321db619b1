package baton.protocols.polaris;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolarisTest {
    @Test
    void aLowerPriorityMayReadAReservedRowButNotWriteIt() {
        try (Script script = Script.of(new Polaris()).start()) {
            Session urgent = script.begin(5, false);
            Session reader = script.begin();
            Session writer = script.begin(4, false);
            urgent.read(X, A);

            reader.read(X, A);
            reader.commit();
            writer.add(X, A, 1);
            assertThat(writer.commit().cause()).isEqualTo("reserved");
            urgent.add(X, A, 1);
            urgent.commit();
            assertThat(List.of(urgent, reader)).allMatch(Session::isCommitted);
        }
    }

    @Test
    void aReservationAlsoStopsAWriteThatCameBeforeIt() {
        try (Script script = Script.of(new Polaris()).start()) {
            Session writer = script.begin();
            writer.add(X, A, 1);
            script.begin(1, false).read(X, A);

            assertThat(writer.commit().cause()).isEqualTo("reserved");
        }
    }

    @Test
    void aReservationEndsWithItsLastReservee() {
        try (Script script = Script.of(new Polaris()).workers(4).start()) {
            Session first = script.begin(3, false);
            Session second = script.begin(3, false);
            first.read(X, A);
            second.read(X, A);
            first.commit();
            assertThat(script.begin().add(X, A, 1).cause()).isEqualTo("reserved");

            second.commit();
            Session late = script.begin();
            late.add(X, A, 1);
            late.commit();
            assertThat(late.isCommitted()).isTrue();
        }
    }
}
