package baton.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.point.Flags;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContestTest {
    @ParameterizedTest
    @CsvSource({
        "--threads=1,,",
        "--threads=2,true,epyc-9754",
        "--threads=128 --simulate,true,epyc-9754",
        "--threads=129,true,",
        "--threads=128 --rtt=1ms,,",
        "--threads=128 --simulate=off,off,",
        "--threads=128 --machine=flat,,flat"
    })
    void itSimulatesWhatOneCpuCannotRun(String flags, String simulate, String machine) {
        Contest contest = contest("--pin=0 " + flags);

        assertThat(contest.flags().get("simulate")).isEqualTo(simulate);
        assertThat(contest.flags().get("machine")).isEqualTo(machine);
        assertThat(contest.notes()).hasSize("true".equals(simulate) ? 1 : 0);
    }

    @Test
    void itsDefaultsYieldToTheUsersFlags() {
        assertThat(contest("--machine=epyc-9754").flags())
                .containsAllEntriesOf(Map.of("backoff", "adaptive", "duration", "6ms", "warmup", "1200us"));
        assertThat(contest("--machine=epyc-9754 --backoff=none --transactions=9")
                        .flags())
                .containsEntry("backoff", "none")
                .doesNotContainKeys("duration", "warmup");
    }

    private static Contest contest(String flags) {
        return new Contest(
                Flags.parse(List.of(("--protocol=rcc,silo " + flags).split(" ")))
                        .options(),
                "3",
                false);
    }
}
