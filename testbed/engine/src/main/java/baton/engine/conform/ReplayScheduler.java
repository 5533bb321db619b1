package baton.engine.conform;

import baton.engine.stepping.Primitive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the workers these turns, as far as they can take them. Afterwards each in turn runs until it has to stop. */
final class ReplayScheduler implements TrialScheduler {
    /** A turn outlasts this many aborts. Any more could starve the others, and make a livelock of its own. */
    private static final int MOST_RESUMPTIONS = 2;

    private final Deque<Stretch> turns;
    private @Nullable Stretch current;
    private int resumptions;

    ReplayScheduler(List<Stretch> turns) {
        this.turns = new ArrayDeque<>(turns);
    }

    @Override
    public boolean stopsAt(TrialWorker running, Primitive primitive) {
        return stopsAtStatement(running);
    }

    @Override
    public boolean stopsAtStatement(TrialWorker running) {
        return current != null && hasFinished(running, current);
    }

    @Override
    public int next(List<TrialWorker> players, int last) {
        if (current != null
                && players.get(last).isReady()
                && !hasFinished(players.get(last), current)
                && resumptions++ < MOST_RESUMPTIONS) {
            return last;
        }
        resumptions = 0;
        for (current = turns.poll(); current != null; current = turns.poll()) {
            TrialWorker player = players.get(current.worker());
            if ((current.roused() ? !player.isDone() : player.isReady()) && !hasFinished(player, current)) {
                return current.worker();
            }
        }
        return TrialScheduler.nextInTurn(players, last);
    }

    private static boolean hasFinished(TrialWorker player, Stretch turn) {
        return player.place().compareTo(turn.until()) >= 0;
    }
}
