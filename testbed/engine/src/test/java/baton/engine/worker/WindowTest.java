package baton.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowTest {
    private final Window window = new Window(100, 150);

    @Test
    void aWindowThatIsKeptShutMovesWholeAndOpensOnceThatIsLifted() {
        window.keepShutUntil(800);
        assertThat(window.open(300)).isFalse();
        assertThat(window.closesAt() - window.opensAt()).isEqualTo(50);

        window.keepShutUntil(0);
        assertThat(window.open(330)).isTrue();
    }

    @Test
    void itIsKeptShutNoLongerThanAsked() {
        window.keepShutUntil(800);
        assertThat(window.open(799)).isFalse();
        assertThat(window.open(800)).isTrue();
    }
}
