package baton.protocols.rebirthretire;

import baton.api.Protocol;
import baton.protocols.locking.LockTable;
import baton.protocols.locking.Lockers;
import baton.protocols.locking.Timestamps;

/** The {@code rebirth-retire} protocol. */
public final class RebirthRetire implements Protocol {
    @Override
    public String name() {
        return "rebirth-retire";
    }

    @Override
    public String summary() {
        return "Bamboo that retires on demand, and takes a new timestamp instead of wounding";
    }

    @Override
    public int rowWords() {
        return LockTable.ROW_WORDS;
    }

    @Override
    public Executors start(Setup setup) {
        Timestamps timestamps = new Timestamps(setup, true);

        return Lockers.executors(
                setup,
                RebirthRetireExecutor.words(setup.workers()),
                (attempt, lockers) -> new RebirthRetireExecutor(attempt, lockers, timestamps));
    }
}
