package baton.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.io.Scratch;
import org.junit.jupiter.api.Test;

class ForkedRunTest {
    private static ForkedRun ended(int exit, String out, String err) {
        return new ForkedRun(new Scratch.Ended(exit, false, out, err));
    }

    @Test
    void aResultCountsAfterAGoodEndOrAFailedCheck() {
        String sound = "[0.1s][info][gc] Using Serial\n" + Sample.of("silo", 1).line();
        String wrong = Sample.of("silo", 1).with("verified: {ok: false}").line();
        assertThat(ended(Exit.DONE, sound, "").result("run")).isPresent();
        assertThat(ended(Exit.CHECK_FAILED, wrong, "").result("run")).isPresent();
        assertThat(ended(Exit.FAULT, sound, "").result("run")).isEmpty();
    }

    @Test
    void theComplaintStartsAtBatonsErrorAndLeavesOutItsNotes() {
        ForkedRun run = ended(Exit.FAULT, "", "WARNING: from the JVM\nnote: hello\nerror: it broke\n\tat here\n");
        assertThat(run.complaint()).isEqualTo("it broke\n\tat here");
        assertThat(run.notes()).containsExactly("hello");
        assertThat(ended(137, "", "").complaint()).isEqualTo("signal 9 ended it");
    }
}
