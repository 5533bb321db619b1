package baton.cli.gate;

import baton.cli.command.Exit;

/** What the gate concludes, from the best to the worst. */
enum GateVerdict {
    PASS(Exit.DONE),
    INCONCLUSIVE(Exit.INCONCLUSIVE),
    REGRESSION(Exit.CHECK_FAILED);

    final int exit;

    GateVerdict(int exit) {
        this.exit = exit;
    }
}
