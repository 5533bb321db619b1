package baton.protocols.nowait;

import baton.api.Protocol;
import baton.protocols.locking.LockTable;
import baton.protocols.locking.Lockers;

/** The {@code no-wait} protocol. */
public final class NoWait implements Protocol {

    @Override
    public String name() {
        return "no-wait";
    }

    @Override
    public String summary() {
        return "Two-phase locking that aborts instead of waiting";
    }

    @Override
    public int rowWords() {
        return LockTable.ROW_WORDS;
    }

    @Override
    public Executors start(Setup setup) {
        return Lockers.executors(setup, 0, NoWaitExecutor::new);
    }
}
