package baton.protocols;

import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Runs a script once for each place at which one of its sessions can be stopped. */
public final class Races {
    private Races() {}

    /** One run of a script. */
    @FunctionalInterface
    public interface Race<T> {
        /** Stops a session through {@code pause}, lets its rival go, and returns what came of it. */
        T run(Script script, Pause pause);
    }

    /** Stops one step of one session. */
    public static final class Pause {
        private final int primitive;
        private boolean reached;

        private Pause(int primitive) {
            this.primitive = primitive;
        }

        /** Makes the step, and leaves its session paused within it. In the last run the step goes through. */
        public Step within(Session session, Function<Session, Step> step) {
            Step made = step.apply(session.pauseBefore(primitive));
            reached = session.isPaused();
            if (!reached) {
                session.resume();
            }
            return made;
        }
    }

    /** The results in the order of the pauses. */
    public static <T> List<T> atEveryPrimitive(Script.Builder setup, Race<T> race) {
        List<T> results = new ArrayList<>();
        Pause pause;
        do {
            pause = new Pause(results.size() + 1);
            try (Script script = setup.start()) {
                results.add(race.run(script, pause));
            }
        } while (pause.reached);
        return results;
    }
}
