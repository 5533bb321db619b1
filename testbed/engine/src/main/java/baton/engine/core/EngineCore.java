package baton.engine.core;

import baton.api.Core;
import baton.api.Wait;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;

/** A {@link Core} with what only the engine may ask of it. There is one kind for each way to run workers. */
public abstract class EngineCore implements Core {
    private final int worker;
    private long accessWait;
    private long commitWait;
    private WaitListener listener = (word, nanos) -> {};

    protected EngineCore(int worker) {
        this.worker = worker;
    }

    @Override
    public final int worker() {
        return worker;
    }

    /** A statement, or the commit, travels from the client. */
    public abstract void statement();

    /** Does nothing for this long. */
    public abstract void pause(long nanos);

    /** Copies columns from a row. Later loads stay behind the copy. */
    public abstract void copyIn(Layout layout, long shared, long image, long columns);

    /**
     * The same, from another worker's image, or from an old version, whose {@code writer} is not known and negative.
     * Where those lie depends on whether rows are stamped, so it must not decide a simulated cost.
     */
    public void copyVersion(Layout layout, int writer, long version, long image, long columns) {
        copyIn(layout, version, image, columns);
    }

    /** Copies columns to a row. Earlier stores stay ahead of the copy. */
    public abstract void copyOut(Layout layout, long image, long shared, long columns);

    /** A place in the engine's own lock-free code where a scheduler that looks for bugs may switch workers. */
    public void step() {}

    /** A statement is about to use the row of a key, or to look for it. The worker holds no latch. */
    public void reach(StoredTable table, long key, boolean inserts) {}

    /** The engine has looked a key up in an index, and has had to add a row for it or not. */
    public void lookedUp(StoredTable table, boolean added) {}

    /** The procedure has hinted that it will access these columns of a row. */
    public void hinted(Layout layout, long columns) {}

    /** Returns the time spent in waits of one kind since the last call. */
    public final long takeWaited(Wait kind) {
        long waited = kind == Wait.ACCESS ? accessWait : commitWait;
        addWaited(kind, -waited);
        return waited;
    }

    public final void listen(WaitListener waits) {
        listener = waits;
    }

    /** A wait has ended. See {@link WaitListener#waited}. */
    protected final void waited(Wait kind, long word, long nanos) {
        addWaited(kind, nanos);
        listener.waited(word, nanos);
    }

    protected final void addWaited(Wait kind, long nanos) {
        if (kind == Wait.ACCESS) {
            accessWait += nanos;
        } else {
            commitWait += nanos;
        }
    }
}
