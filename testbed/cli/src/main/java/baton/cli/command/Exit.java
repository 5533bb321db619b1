package baton.cli.command;

/** Exit codes. Scripts rely on them. */
public final class Exit {
    public static final int DONE = 0;
    public static final int FAULT = 1;
    public static final int BAD_INPUT = 2;
    public static final int CHECK_FAILED = 3;
    public static final int STALLED = 4;
    public static final int INCONCLUSIVE = 5;

    /** What a shell reports for a process that Ctrl-C ended. */
    public static final int INTERRUPTED = 130;

    private Exit() {}
}
