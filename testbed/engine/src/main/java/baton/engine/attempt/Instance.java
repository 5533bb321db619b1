package baton.engine.attempt;

import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Table;
import baton.engine.core.EngineCore;
import baton.engine.range.GapRows;
import baton.engine.range.GracePeriods;
import baton.engine.snapshot.CommitOrder;
import baton.engine.store.Memory;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import org.jspecify.annotations.Nullable;

/** What the workers of one run share: the store, the started protocol, and the engine's own words. */
public final class Instance implements Protocol.Setup {
    private final Store store;
    private final int workers;
    private final Isolation isolation;
    private final Settings settings;
    private final boolean eager;
    private final boolean keepsVersions;
    private final GracePeriods gracePeriods;
    private final CommitOrder order;
    private final GapRows gaps;
    private final ConflictTracker[] trackers;
    private final WriterNotes notes = new WriterNotes();
    private final Protocol.Executors executors;

    /**
     * Starts a protocol on a store of the right {@link #format}.
     *
     * @param eager reclaims rows and versions and reuses gap rows at the first chance, so that short tests get there
     */
    public Instance(
            Store store, Protocol protocol, Settings settings, Isolation isolation, int workers, boolean eager) {
        this.store = store;
        this.workers = workers;
        this.isolation = isolation;
        this.settings = settings;
        this.eager = eager;
        keepsVersions = protocol.keepsVersions();
        gracePeriods = new GracePeriods(store.memory(), workers);
        order = new CommitOrder(store.memory(), workers, store.format().versioned(), eager);
        gaps = new GapRows(store, workers, eager);
        trackers = new ConflictTracker[workers];
        executors = protocol.start(this);
    }

    /** The rows that a protocol needs at a level. */
    public static RowFormat format(Protocol protocol, Settings settings, Isolation isolation, boolean stamped) {
        if (protocol.rowWords() < 0 || protocol.rowWords() > Protocol.MAX_ROW_WORDS) {
            throw new IllegalArgumentException("protocol " + protocol.name() + " asks for " + protocol.rowWords()
                    + " row words; it may have 0 to " + Protocol.MAX_ROW_WORDS);
        }
        return new RowFormat(
                table -> protocol.rowWords() + columnWords(protocol, settings, table),
                isolation != Isolation.SERIALIZABLE,
                stamped);
    }

    private static int columnWords(Protocol protocol, Settings settings, Table table) {
        int words = protocol.columnWords(table, settings);
        if (words < 0 || words > Protocol.MAX_COLUMN_WORDS) {
            throw new IllegalArgumentException("protocol " + protocol.name() + " asks for " + words
                    + " column words in " + table + "; it may have 0 to " + Protocol.MAX_COLUMN_WORDS);
        }
        return words;
    }

    /** Creates one worker's side. Do so for every worker before any runs an attempt. */
    public AttemptRunner attempts(EngineCore core) {
        return attempts(core, null, false);
    }

    /**
     * The same, for a run with a history or a log.
     *
     * @param recorder needs a stamped store, and one for every worker
     * @param logged numbers every commit that writes
     */
    public AttemptRunner attempts(EngineCore core, @Nullable Recorder recorder, boolean logged) {
        return new AttemptRunner(this, core, recorder, logged);
    }

    @Override
    public int workers() {
        return workers;
    }

    @Override
    public Isolation isolation() {
        return isolation;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public long allocateWords(int count) {
        // The spare line keeps the adjacent-line prefetcher from pairing two workers' words.
        return store.memory().allocate((long) count * Long.BYTES + Memory.LINE);
    }

    public Store store() {
        return store;
    }

    ConflictTracker trackConflicts(EngineCore core, AccessSet accesses) {
        ConflictTracker tracker = new ConflictTracker(trackers, accesses, notes);
        trackers[core.worker()] = tracker;
        core.listen(tracker);
        return tracker;
    }

    boolean isEager() {
        return eager;
    }

    boolean keepsVersions() {
        return keepsVersions;
    }

    GracePeriods gracePeriods() {
        return gracePeriods;
    }

    CommitOrder order() {
        return order;
    }

    GapRows gaps() {
        return gaps;
    }

    Protocol.Executors executors() {
        return executors;
    }
}
