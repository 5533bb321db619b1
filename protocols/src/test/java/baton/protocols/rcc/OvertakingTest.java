package baton.protocols.rcc;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.Y;
import static org.assertj.core.api.Assertions.assertThat;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import org.junit.jupiter.api.Test;

class OvertakingTest {
    @Test
    void aWriterCommitsBeforeAnEarlierReaderWhichStillCommits() {
        try (Script script = Script.of(new RccFamily.RccErw()).start()) {
            Session reader = script.begin();
            Session writer = script.begin();
            reader.read(X, A);
            writer.add(X, A, 1);

            writer.commit();
            assertThat(writer.isCommitted()).isTrue();
            reader.add(Y, A, 1);
            reader.commit();
            assertThat(reader.isCommitted()).isTrue();
        }
    }

    @Test
    void aCycleThroughCommittedTransactionsAbortsTheReader() {
        try (Script script = Script.of(new RccFamily.RccErw()).start()) {
            Session reader = script.begin();
            Session writer = script.begin();
            Session copier = script.begin();
            reader.read(X, A);
            writer.add(X, A, 1);
            writer.commit();
            copier.read(X, A);
            copier.add(Y, A, 1);
            copier.commit();

            assertThat(reader.read(Y, A).cause()).isEqualTo("read-cycle");
        }
    }

    @Test
    void aWriterStillWaitsForTheWriterWhoseVersionItTook() {
        try (Script script = Script.of(new RccFamily.RccErw()).start()) {
            script.begin().add(X, A, 1);
            Session second = script.begin();
            second.add(X, A, 1);

            assertThat(second.commit().isBlocked()).isTrue();
        }
    }
}
