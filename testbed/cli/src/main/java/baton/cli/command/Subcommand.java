package baton.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A picocli command that {@link java.util.ServiceLoader} finds. It returns one of the codes of {@link Exit}. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    /** The text of {@code --plugin} that a file among these arguments gives. It is asked before they are parsed. */
    public Optional<String> configuredPlugins(List<String> arguments) {
        return Optional.empty();
    }

    protected final CommandSpec spec() {
        return spec;
    }

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected final void note(String text) {
        err().println("note: " + text);
        err().flush();
    }
}
