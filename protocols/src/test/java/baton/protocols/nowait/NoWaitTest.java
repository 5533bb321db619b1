package baton.protocols.nowait;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoWaitTest {
    @Test
    void readersShareAndAWriterAbortsInsteadOfWaiting() {
        try (Script script = Script.of(new NoWait()).start()) {
            Session oldest = script.begin();
            Session first = script.begin();
            Session second = script.begin();
            first.read(X, A);
            assertThat(second.read(X, A).isDone()).isTrue();

            assertThat(oldest.add(X, A, 1).cause()).isEqualTo("locked");
            first.commit();
            second.add(X, A, 1);
            second.commit();
            assertThat(List.of(first, second)).allMatch(Session::isCommitted);
        }
    }
}
