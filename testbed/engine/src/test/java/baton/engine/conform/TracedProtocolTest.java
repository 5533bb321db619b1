package baton.engine.conform;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Executor;
import baton.api.Isolation;
import baton.api.Rng;
import baton.api.Settings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TracedProtocolTest {
    @Test
    void tracingChangesNoSchedule() {
        for (int seed = 0; seed < 30; seed++) {
            assertThat(turns(seed, Narration.traced())).isNotEmpty().isEqualTo(turns(seed, Narration.silent()));
        }
    }

    @Test
    void everyCallThatAProtocolCanOverrideReachesIt() {
        assertThat(overridable(TracedProtocol.TracedExecutor.class)).containsAll(overridable(Executor.class));
    }

    private static List<Stretch> turns(int seed, Narration narration) {
        Subject subject = new Subject(Sketch.protocol(Sketch::new), new Settings(Map.of()), Isolation.SERIALIZABLE);
        Rng rng = new Rng(seed, 0);
        Program program = RandomPrograms.starved(RandomPrograms.draw(rng), rng);
        Trial trial = new Trial(
                subject, program, new RandomScheduler(rng, program.workers() + 1), narration, new LoopWatch(0));
        assertThat(trial.run()).isNull();
        return trial.turns();
    }

    private static List<String> overridable(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !Modifier.isFinal(method.getModifiers()))
                .map(Method::getName)
                .toList();
    }
}
