package baton.cli.point;

import baton.api.Names;
import baton.cli.io.StatusLine;
import baton.engine.worker.Progress;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** Tells the user of a run on standard error: notes always, and one line of progress if that is a terminal. */
final class Narrator implements Progress, AutoCloseable {
    private static final int BAR = 20;

    private final PrintWriter err;
    private final StatusLine status;
    private final BooleanSupplier isTerminal;
    private final BooleanSupplier isInterrupted;
    private final List<String> heldNotes = new ArrayList<>();
    private boolean begun;
    private boolean drawsProgress;
    private volatile boolean seenWorkers;

    Narrator(PrintWriter err, BooleanSupplier isTerminal, BooleanSupplier isInterrupted) {
        this.err = err;
        status = new StatusLine(err);
        this.isTerminal = isTerminal;
        this.isInterrupted = isInterrupted;
    }

    /** The input is good. Notes wait until now, since bad input gets one message and no other. */
    synchronized void begin() {
        begun = true;
        drawsProgress = isTerminal.getAsBoolean();
        heldNotes.forEach(this::note);
    }

    /** Whether the run has got past its loading. */
    boolean hasSeenWorkers() {
        return seenWorkers;
    }

    @Override
    public synchronized void note(String text) {
        if (begun) {
            status.show("");
            err.println("note: " + text);
            err.flush();
        } else {
            heldNotes.add(text);
        }
    }

    @Override
    public synchronized void progress(Phase phase, double done, long transactions) {
        seenWorkers = phase != Phase.LOADING;
        if (!drawsProgress) {
            return;
        }
        String line = Names.of(phase).replace('-', ' ');
        if (phase != Phase.VERIFYING) {
            double share = Math.max(0, Math.min(1, done));
            line = String.format(
                    Locale.ROOT, "%-10s [%-" + BAR + "s] %3.0f%%", line, "#".repeat((int) (BAR * share)), 100 * share);
        }
        status.show(line + (transactions == 0 ? "" : String.format(Locale.ROOT, "  %,d transactions", transactions)));
    }

    @Override
    public boolean isInterrupted() {
        return isInterrupted.getAsBoolean();
    }

    /** Ends the progress, and leaves the terminal clean for a result or an error. */
    @Override
    public synchronized void close() {
        drawsProgress = false;
        status.close();
    }
}
