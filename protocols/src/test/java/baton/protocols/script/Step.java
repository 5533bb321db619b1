package baton.protocols.script;

import baton.api.Outcome;
import baton.engine.attempt.ProcedureFault;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One statement, or the end, of a {@link Session}. It is live: a blocked step is done once others let it go on. */
public final class Step {
    private final String text;
    private final Map<Long, List<Long>> rows = new LinkedHashMap<>();
    private boolean done;
    private @Nullable Outcome abort;
    private @Nullable ProcedureFault fault;

    Step(String text) {
        this.text = text;
    }

    /** It has not returned: it waits, its session is paused, or an earlier step of its session is blocked. */
    public boolean isBlocked() {
        return !done && abort == null && fault == null;
    }

    /** It returned. For a commit or a rollback, that outcome stands. */
    public boolean isDone() {
        return done;
    }

    /** The attempt aborted before this step could return. */
    public boolean isAborted() {
        return abort != null;
    }

    /** Why the attempt aborted before this step could return, or "ok" if it returned. */
    public String cause() {
        if (abort == null) {
            requireDone();
            return Outcome.OK.cause();
        }
        return abort.cause();
    }

    /** The procedure failed on valid reads before this step could return. */
    public boolean isFaulted() {
        return fault != null;
    }

    /** Whether the statement found a row. */
    public boolean found() {
        return !rows().isEmpty();
    }

    /** The first field that the statement read. For an {@code add}, the value before it. */
    public long value() {
        return values().get(0);
    }

    /** The fields that the statement read from its first row, in the order in which it named them. */
    public List<Long> values() {
        return rows().values().stream().findFirst().orElseThrow(() -> new IllegalStateException(this.toString()));
    }

    /** The keys that a scan found, in its order. */
    public List<Long> keys() {
        return List.copyOf(rows().keySet());
    }

    /** The fields that the statement read, by key, in the order of the scan. */
    public Map<Long, List<Long>> rows() {
        requireDone();
        return Collections.unmodifiableMap(rows);
    }

    @Override
    public String toString() {
        if (abort != null) {
            return text + ": aborted (" + abort + ")";
        }
        if (fault != null) {
            return text + ": failed (" + fault.getMessage() + ")";
        }
        return text + (!done ? ": blocked" : rows.isEmpty() ? "" : ": " + rows);
    }

    void saw(long key, List<Long> values) {
        rows.put(key, values);
    }

    void finish() {
        done = true;
    }

    void abort(Outcome cause) {
        abort = cause;
    }

    void fail(ProcedureFault failure) {
        fault = failure;
    }

    private void requireDone() {
        if (!done) {
            throw new IllegalStateException(toString(), fault);
        }
    }
}
