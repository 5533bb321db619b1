package baton.cli.io;

import java.io.PrintWriter;

/** The last line of a terminal, which progress is drawn over. Until something is shown, it writes nothing. */
public final class StatusLine implements AutoCloseable {
    private static final String ERASE = "\r\033[K";

    private final PrintWriter terminal;
    private String shown = "";

    public StatusLine(PrintWriter terminal) {
        this.terminal = terminal;
    }

    public synchronized void show(String text) {
        if (!shown.isEmpty() || !text.isEmpty()) {
            terminal.print(ERASE + text);
            terminal.flush();
        }
        shown = text;
    }

    /** Prints whole lines, to the terminal or to a stream that may share it, and draws this one again below them. */
    public synchronized void printAbove(PrintWriter writer, String lines) {
        String kept = shown;
        show("");
        writer.print(lines);
        writer.flush();
        show(kept);
    }

    @Override
    public void close() {
        show("");
    }
}
