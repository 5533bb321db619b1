package baton.engine.observe;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Outcome;
import baton.engine.attempt.AttemptRunner;
import baton.engine.worker.Observer;
import java.util.ArrayList;
import java.util.List;

/** The accesses of a sample of one worker's commits. The sample thins out as it fills, and keeps the latest. */
final class HotSample implements Observer {
    private static final int ACCESSES_IN_ALL = 1 << 16;
    private static final int THINNEST = 1024;
    private static final int FIELDS = 5;

    private final long[] fields;
    private int next;
    private boolean full;
    private int stride = 1;
    private int skip;

    /** One access of a sampled commit. */
    record Touch(int table, long key, long known, long written, boolean firstOfAttempt) {}

    HotSample(int workers) {
        fields = new long[FIELDS * Math.max(256, ACCESSES_IN_ALL / workers)];
    }

    @Override
    public boolean ended(AttemptRunner attempt, Outcome outcome, int type, long submitted, boolean pastWarmup) {
        if (outcome == Outcome.OK && --skip <= 0) {
            skip = stride;
            take(attempt);
        }
        return false;
    }

    List<Touch> touches() {
        List<Touch> touches = new ArrayList<>();
        for (int at = 0; at < (full ? fields.length : next); at += FIELDS) {
            touches.add(
                    new Touch((int) fields[at], fields[at + 1], fields[at + 2], fields[at + 3], fields[at + 4] == 0));
        }
        return touches;
    }

    private void take(Attempt attempt) {
        for (int i = 0; i < attempt.accessCount(); i++) {
            Access access = attempt.access(i);
            fields[next] = access.table().id();
            fields[next + 1] = access.key();
            fields[next + 2] = access.known();
            fields[next + 3] = access.written();
            fields[next + 4] = i;
            next += FIELDS;
            if (next == fields.length) {
                next = 0;
                full = true;
                stride = Math.min(4 * stride, THINNEST);
            }
        }
    }
}
