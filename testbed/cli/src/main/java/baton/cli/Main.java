package baton.cli;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.point.Flags;
import baton.cli.point.Help;
import baton.cli.point.PointCommand;
import baton.engine.host.BuildVersion;
import baton.engine.plugin.Plugins;
import baton.engine.worker.Stalled;
import baton.engine.worker.WorkerFault;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands the command line to its command, and turns what that throws into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        System.exit(run(List.of(arguments), out, err));
    }

    /** Runs a command line in this JVM, and returns its exit code. */
    public static int run(List<String> arguments, PrintWriter out, PrintWriter err) {
        try {
            return dispatch(arguments, out, err);
        } catch (BadInput mistake) {
            err.println("error: " + printable(mistake.getMessage()));
            return Exit.BAD_INPUT;
        } catch (Stalled stalled) {
            err.println("error: " + stalled.getMessage());
            return Exit.STALLED;
        } catch (WorkerFault fault) {
            err.println("error: " + fault.getMessage());
            Objects.requireNonNullElse(fault.getCause(), fault).printStackTrace(err);
            return Exit.FAULT;
        } catch (UncheckedIOException failure) {
            err.println("error: " + failure.getMessage());
            return Exit.FAULT;
        } catch (Throwable fault) {
            err.print("error: ");
            fault.printStackTrace(err);
            return Exit.FAULT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** A message may quote the user's input, whose control characters are not for the terminal to obey. */
    private static String printable(@Nullable String message) {
        return String.valueOf(message).replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    /** Only the first argument can name a command, so {@code --dump report} is a directory. */
    private static int dispatch(List<String> arguments, PrintWriter out, PrintWriter err) throws Exception {
        if (!arguments.isEmpty() && arguments.get(0).equals("help")) {
            return dispatch(
                    Stream.concat(arguments.stream().skip(1), Stream.of("--help"))
                            .toList(),
                    out,
                    err);
        }
        if (!arguments.isEmpty() && !arguments.get(0).startsWith("-")) {
            return Subcommands.run(arguments.get(0), arguments.subList(1, arguments.size()), out, err);
        }
        if (arguments.contains("--version")) {
            out.println("Baton " + BuildVersion.text());
            return Exit.DONE;
        }
        if (arguments.contains("--help") || arguments.contains("-h")) {
            Flags flags = Flags.parse(arguments.stream()
                    .filter(argument -> !argument.equals("-h"))
                    .toList());
            out.print(Help.of(Plugins.of(flags.options()), Subcommands.descriptions()));
            return Exit.DONE;
        }
        return new PointCommand(out, err).run(arguments);
    }
}
