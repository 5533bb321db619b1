package baton.protocols.mocc;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import java.util.List;
import org.junit.jupiter.api.Test;

class MoccTest {
    @Test
    void aRetryLocksTheRowThatFailedSoThatAWriterWaitsForIt() {
        try (Script script = Script.of(new Mocc()).start()) {
            Session reader = script.begin();
            Session writer = script.begin();
            reader.read(X, A);
            writer.add(X, A, 1);
            writer.commit();
            assertThat(reader.commit().cause()).isEqualTo("validation");

            reader.retry();
            reader.read(X, A);
            Session next = script.begin();
            next.add(X, A, 1);
            assertThat(next.commit().isBlocked()).isTrue();
            reader.commit();
            assertThat(List.of(reader, next)).allMatch(Session::isCommitted);
        }
    }
}
