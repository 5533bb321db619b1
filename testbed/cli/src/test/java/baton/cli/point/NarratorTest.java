package baton.cli.point;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.worker.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class NarratorTest {
    private static final String ERASE = "\r\033[K";

    private final StringWriter err = new StringWriter();

    @Test
    void aPipeGetsNotesAndNoProgress() {
        narrate(false);
        assertThat(err.toString()).isEqualTo("note: hello\n");
    }

    @Test
    void aTerminalsProgressMakesWayForNotesAndIsGoneAtTheEnd() {
        narrate(true);
        assertThat(err.toString())
                .isEqualTo(ERASE + "measuring  [##########          ]  50%  1,234 transactions" + ERASE
                        + "note: hello\n" + ERASE + "verifying" + ERASE);
    }

    private void narrate(boolean terminal) {
        try (Narrator narrator = new Narrator(new PrintWriter(err), () -> terminal, () -> false)) {
            narrator.begin();
            narrator.progress(Progress.Phase.MEASURING, 0.5, 1234);
            narrator.note("hello");
            narrator.progress(Progress.Phase.VERIFYING, 0, 0);
        }
    }
}
