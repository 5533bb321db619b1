package baton.engine.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.api.Settings;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationOptionsTest {
    @ParameterizedTest
    @CsvSource({"1, 0, 200ms", "8, 0, 160ms", "128, 0, 20ms", "4096, 0, 20ms", "128, 1ms, 10s", "1, 10s, 500000s"})
    void theWindowSuitsThreadsAndRoundTrip(String threads, String rtt, String window) {
        Settings settings = withDefaults(Map.of("threads", threads, "rtt", rtt));
        assertThat(settings.get(RunOptions.DURATION)).isEqualTo(RunOptions.DURATION.parse(window));
        assertThat(settings.get(RunOptions.STALL_TIMEOUT))
                .isGreaterThan(settings.get(RunOptions.WARMUP) + settings.get(RunOptions.DURATION));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "3, 7us", "128, 0", "128, 1ms"})
    void theDefaultWindowIsSmallEnoughForATimeline(String threads, String rtt) {
        Settings settings = withDefaults(Map.of("threads", threads, "rtt", rtt, "timeline", "on"));
        assertThatCode(() -> SimulationOptions.requireSmallTimeline(settings, MachineSpec.FLAT))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({"129, seed, 1, 128 or less", "8, duration, 1s, 2500us or less", "8, transactions, 10001, 10000 or less"
    })
    void aTimelineOfALargeRunIsRefusedWithItsLimit(String threads, String option, String value, String limit) {
        Settings settings = withDefaults(Map.of("threads", threads, option, value, "timeline", "on"));
        assertThatThrownBy(() -> SimulationOptions.requireSmallTimeline(settings, MachineSpec.FLAT))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(limit);
    }

    @ParameterizedTest
    @CsvSource({"WORD, 0", "STATEMENT, 0ns", "WAKE, 40", "VISIT, -1ns"})
    void aCostThatWouldStopTheClockOrLacksItsUnitIsRefused(Cost cost, String text) {
        assertThatThrownBy(() -> cost.option().parse(text)).isInstanceOf(BadInput.class);
    }

    private static Settings withDefaults(Map<String, String> given) {
        Map<String, String> texts = new HashMap<>(SimulationOptions.defaults(new Settings(given), MachineSpec.FLAT));
        texts.putAll(given);
        return new Settings(texts);
    }
}
