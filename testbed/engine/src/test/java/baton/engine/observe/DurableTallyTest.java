package baton.engine.observe;

import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.worker.Window;
import org.junit.jupiter.api.Test;

class DurableTallyTest {
    @Test
    void aLoggedCommitCountsByWhenItIsDurable() {
        Window window = new Window(100, 200);
        DurableTally durable = new DurableTally(window, 1, false);
        window.open(window.opensAt());
        durable.durable(DurableTally.tag(0, false), 50, 99);
        durable.durable(DurableTally.tag(0, false), 80, 110);
        durable.durable(DurableTally.tag(0, true), 160, 200);
        assertThat(durable.tally().latencies[0].getTotalCount()).isOne();
        assertThat(durable.tally().latencies[0].getMaxValue()).isEqualTo(30);
        assertThat(durable.tally().oldestUnfinished).isEqualTo(40);
    }
}
