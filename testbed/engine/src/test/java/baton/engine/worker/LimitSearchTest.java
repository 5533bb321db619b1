package baton.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitSearchTest {
    @ParameterizedTest
    @CsvSource({"2,2", "128,1", "128,6", "128,23", "128,128", "100,100", "4096,11"})
    void findsThePeakAndTheBetterChoiceOfPause(int workers, int peak) {
        for (boolean pauseHelps : new boolean[] {true, false}) {
            LimitSearch search = new LimitSearch(workers);
            sample(search, 14, at -> hill(at.limit(), peak) * (at.pauses() == pauseHelps ? 1 : 0.7));

            assertThat(search.hasSettled()).isTrue();
            assertThat(search.bestLimit()).isEqualTo(peak);
            assertThat(search.bestPauses()).isEqualTo(pauseHelps);
        }
    }

    @Test
    void followsAPeakThatMoves() {
        LimitSearch search = new LimitSearch(128);
        sample(search, 20, at -> hill(at.limit(), 4));
        sample(search, 60, at -> hill(at.limit(), 32));

        assertThat(search.bestLimit()).isEqualTo(32);
    }

    @Test
    void leavesAPlateauAtItsLowEnd() {
        LimitSearch search = new LimitSearch(4096);
        sample(search, 9, at -> Math.min(at.limit(), 8));

        assertThat(search.hasSettled()).isTrue();
        assertThat(search.bestLimit()).isEqualTo(8);
    }

    @Test
    void soonTakesBackAMoveThatOneLuckyTrialCaused() {
        LimitSearch search = new LimitSearch(128);
        sample(search, 20, at -> hill(at.limit(), 8));
        while (search.limit() != 11) {
            sample(search, 1, at -> hill(at.limit(), 8));
        }
        sample(search, 1, at -> 1.1);
        assertThat(search.bestLimit()).isEqualTo(11);
        assertThat(search.sampleSize(0.5)).isEqualTo(256);

        sample(search, 1, at -> hill(at.limit(), 8));
        assertThat(search.bestLimit()).isEqualTo(8);
    }

    @Test
    void triesNothingWhileNothingIsLost() {
        LimitSearch search = new LimitSearch(128);
        for (int sample = 0; sample < 20; sample++) {
            assertThat(search.limit()).isEqualTo(Math.min(128, 2 << sample));
            search.sampled(search.sampleSize(0), 1000, 0);
        }
        assertThat(search.hasSettled()).isTrue();
    }

    private static double hill(int limit, int peak) {
        return (double) Math.min(limit, peak) / Math.max(limit, peak);
    }

    private static void sample(LimitSearch search, int samples, ToDoubleFunction<LimitSearch> rate) {
        for (int sample = 0; sample < samples; sample++) {
            long size = search.sampleSize(0.5);
            search.sampled(size, (long) (1000.0 * (double) size / rate.applyAsDouble(search)), 0.5);
        }
    }
}
