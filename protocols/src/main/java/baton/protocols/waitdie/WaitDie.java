package baton.protocols.waitdie;

import baton.api.Protocol;
import baton.protocols.locking.LockTable;
import baton.protocols.locking.Lockers;

/** The {@code wait-die} protocol. */
public final class WaitDie implements Protocol {

    @Override
    public String name() {
        return "wait-die";
    }

    @Override
    public String summary() {
        return "Two-phase locking: the older waits for the younger, the younger aborts";
    }

    @Override
    public int rowWords() {
        return LockTable.ROW_WORDS;
    }

    @Override
    public Executors start(Setup setup) {
        return Lockers.executors(setup, 0, WaitDieExecutor::new);
    }
}
