package baton.engine.threads;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.worker.Window;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JitWatchTest {
    private static final long POLL = 100_000_000;
    private static final long SECOND = 10 * POLL;

    @ParameterizedTest
    @CsvSource({
        // warm-up, how long the compiler works, when the window opens; in polls
        "20, 5, 20",
        "20, 30, 34",
        "20, 1000, 120",
        "600, 1000, 700",
        "3, 1000, 3"
    })
    void theWindowWaitsForTheCompilerWithinALimitAndKeepsItsLength(long warmup, long compiling, long opening) {
        Window window = new Window(warmup * POLL, warmup * POLL + SECOND);
        AtomicLong compilerNanos = new AtomicLong();
        JitWatch watch = new JitWatch(window, compilerNanos::get);

        for (long poll = 1; poll <= 1000; poll++) {
            compilerNanos.set(Math.min(poll, compiling) * POLL / 2);
            watch.poll(poll * POLL);
        }

        assertThat(window.opensAt()).isEqualTo(opening * POLL);
        assertThat(window.closesAt()).isEqualTo(opening * POLL + SECOND);
    }
}
