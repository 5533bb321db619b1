package baton.engine.txn;

import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Settings;
import baton.engine.store.Memory;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the workers of one run share: the store, the started protocol, and the engine's own words. */
public final class Stage implements Protocol.Setup {
    private final Store store;
    private final int workers;
    private final Isolation isolation;
    private final Settings settings;
    private final boolean eager;
    private final Presence presence;
    private final CommitOrder order;
    private final @Nullable GapRows gaps;
    private final Protocol.Executors executors;

    /**
     * Starts a protocol on a store of the right {@link #format}.
     *
     * @param eager reclaims rows and versions and reuses gap rows at the first chance, so that short tests get there
     */
    public Stage(Store store, Protocol protocol, Settings settings, Isolation isolation, int workers, boolean eager) {
        this.store = store;
        this.workers = workers;
        this.isolation = isolation;
        this.settings = settings;
        this.eager = eager;
        presence = new Presence(store.memory(), workers);
        order = new CommitOrder(store.memory(), workers, store.format().versioned(), eager);
        gaps = store.tables().stream().anyMatch(StoredTable::isOrdered) ? new GapRows(store, workers, eager) : null;
        executors = protocol.start(this);
    }

    /** The rows that a protocol needs at a level. */
    public static RowFormat format(Protocol protocol, Isolation isolation, boolean stamped) {
        if (protocol.rowWords() < 0 || protocol.rowWords() > Protocol.MAX_ROW_WORDS) {
            throw new IllegalArgumentException("protocol " + protocol.name() + " asks for " + protocol.rowWords()
                    + " row words; it may have 0 to " + Protocol.MAX_ROW_WORDS);
        }
        return new RowFormat(protocol.rowWords(), isolation != Isolation.SERIALIZABLE, stamped);
    }

    /** Creates one worker's side. Do so for every worker before any runs an attempt. */
    public Attempts attempts(Processor core) {
        return attempts(core, null, false);
    }

    /**
     * The same, for a run with a history or a log.
     *
     * @param recorder needs a stamped store, and one for every worker
     * @param logged numbers every commit that writes
     */
    public Attempts attempts(Processor core, @Nullable Recorder recorder, boolean logged) {
        return new Attempts(this, core, recorder, logged);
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

    boolean isEager() {
        return eager;
    }

    Presence presence() {
        return presence;
    }

    CommitOrder order() {
        return order;
    }

    GapRows gaps() {
        return Objects.requireNonNull(gaps, "no table is ordered");
    }

    Protocol.Executors executors() {
        return executors;
    }
}
