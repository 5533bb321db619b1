package baton.protocols.cicada;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import java.util.List;
import org.junit.jupiter.api.Test;

class CicadaTest {
    @Test
    void anEarlierTimestampReadsTheOldVersionAndCommitsAfterItsReplacement() {
        try (Script script = Script.of(new Cicada()).row(X, 5).start()) {
            Session earlier = script.begin();
            script.advance(100);
            Session later = script.begin();
            later.add(X, A, 1);
            later.commit();

            assertThat(earlier.read(X, A).value()).isEqualTo(5);
            earlier.add(Y, A, 1);
            earlier.commit();
            assertThat(List.of(earlier, later)).allMatch(Session::isCommitted);
        }
    }

    @Test
    void aWriteBehindALaterReadAbortsAtOnce() {
        try (Script script = Script.of(new Cicada()).start()) {
            Session earlier = script.begin();
            script.advance(100);
            Session later = script.begin();
            later.read(X, A);
            later.commit();

            assertThat(earlier.add(X, A, 1).cause()).isEqualTo("early");
        }
    }

    @Test
    void aReadOnlyTransactionStillSeesARowThatWasDeletedAndDoesNotAbort() {
        try (Script script = Script.of(new Cicada()).row(item(15), 7).row(X, 5).start()) {
            Session reader = script.begin(0, true);
            assertThat(reader.read(X, A).value()).isEqualTo(5);
            script.advance(1_000_000);
            Session writer = script.begin();
            writer.delete(item(15));
            writer.add(X, A, 1);
            writer.commit();

            assertThat(reader.scan(0, 20, 5, A).rows()).containsEntry(15L, List.of(7L));
            reader.commit();
            assertThat(List.of(reader, writer)).allMatch(Session::isCommitted);
        }
    }
}
