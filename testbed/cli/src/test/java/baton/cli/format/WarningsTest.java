package baton.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.results.Sample;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            jit_ms: 150                                               |
            jit_ms: 250                                               | cold
            warmup_seconds: 0, seconds: 0.3                           | cold
            warmup_seconds: 0, seconds: 0.001, mode: 'simulated'      |
            seconds: 0.05                                             | short-window
            commits: 19                                               | short-window
            commits: 19, rollbacks: 1                                 |
            oldest_unfinished_ns: 50000                               |
            oldest_unfinished_ns: 50001                               | censored
            oldest_unfinished_ns: 9, latency_ns: {all: {max: null}}   | censored
            jit_ms: 250, warnings: [{code: 'turns', message: 'Few.'}] | turns
            """)
    void figuresShowWhenNotToTrustThem(String fields, String codes) {
        JsonNode result = Sample.of("silo", 1000)
                .with("warmup_seconds: 2")
                .with(fields)
                .result()
                .json();
        assertThat(String.join(" ", Warnings.codes(Warnings.of(result)))).isEqualTo(Objects.toString(codes, ""));
    }
}
