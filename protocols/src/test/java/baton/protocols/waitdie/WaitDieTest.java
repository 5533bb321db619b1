package baton.protocols.waitdie;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import org.junit.jupiter.api.Test;

class WaitDieTest {
    @Test
    void theOlderWaitsAndTheYoungerDies() {
        try (Script script = Script.of(new WaitDie()).start()) {
            Session older = script.begin();
            Session holder = script.begin();
            Session younger = script.begin();
            holder.add(X, A, 1);

            assertThat(younger.read(X, A).cause()).isEqualTo("died");
            Step waiting = older.read(X, A);
            assertThat(waiting.isBlocked()).isTrue();
            holder.commit();
            assertThat(waiting.value()).isEqualTo(1);
        }
    }

    @Test
    void youngReadersCannotKeepAnOldWriterWaiting() {
        try (Script script = Script.of(new WaitDie()).start()) {
            Session writer = script.begin();
            Session reader = script.begin();
            reader.read(X, A);
            Step write = writer.add(X, A, 1);

            assertThat(script.begin().read(X, A).cause()).isEqualTo("died");
            reader.commit();
            assertThat(write.isDone()).isTrue();
        }
    }
}
