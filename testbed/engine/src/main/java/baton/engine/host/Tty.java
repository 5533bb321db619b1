package baton.engine.host;

import com.sun.jna.Function;
import com.sun.jna.Platform;

/** Whether a person is watching. {@link System#console} speaks only of standard input and output. */
public final class Tty {
    private static final int STANDARD_ERROR = 2;

    private Tty() {}

    /** Whether standard error is a terminal that can redraw a line. */
    public static boolean showsStandardError() {
        try {
            return !"dumb".equals(System.getenv("TERM"))
                    && Function.getFunction(Platform.C_LIBRARY_NAME, "isatty").invokeInt(new Object[] {STANDARD_ERROR})
                            == 1;
        } catch (LinkageError unavailable) {
            return false;
        }
    }
}
