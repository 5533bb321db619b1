package baton.cli;

import baton.api.BadInput;
import baton.cli.command.Exit;
import baton.cli.command.Subcommand;
import baton.cli.point.Help;
import baton.engine.point.Nearest;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the subcommands, and gives them all the same parsing, help and errors. */
final class Subcommands {
    private static final String PROGRAM = "./run.sh";

    private Subcommands() {}

    /** What each command does, by name. */
    static Map<String, String> descriptions() {
        Map<String, String> descriptions = new TreeMap<>();
        providers()
                .forEach((name, provider) -> descriptions.put(
                        name,
                        Arrays.stream(declaration(provider).description())
                                .findFirst()
                                .orElse("")));
        return descriptions;
    }

    static int run(String name, List<String> arguments, PrintWriter out, PrintWriter err) throws Exception {
        Map<String, ServiceLoader.Provider<Subcommand>> providers = providers();
        ServiceLoader.Provider<Subcommand> provider = providers.get(name);
        if (provider == null) {
            throw new BadInput("there is no command '" + name + "'" + Nearest.hint(name, providers.keySet(), "")
                    + " (known: " + String.join(", ", providers.keySet()) + ")");
        }
        Subcommand subcommand = provider.get();
        CommandLine line = commandLine(name, subcommand).setOut(out).setErr(err);
        CommandFlags.yieldToPlugins(line.getCommandSpec(), subcommand, arguments)
                .forEach(flag -> err.println("note: A plug-in declares --" + flag + ", so " + name
                        + " passes it on to the" + " points. Rename the plug-in's to use both."));
        try {
            if (CommandLine.printHelpIfRequested(line.parseArgs(arguments.toArray(String[]::new)))) {
                return Exit.DONE;
            }
            return subcommand.call();
        } catch (CommandLine.ParameterException e) {
            throw new BadInput(explain(name, e), e);
        }
    }

    private static CommandLine commandLine(String name, Subcommand subcommand) {
        CommandLine line = new CommandLine(subcommand);
        CommandSpec spec = line.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        spec.usageMessage().width(Help.WIDTH).sortOptions(false).abbreviateSynopsis(true);
        // A file may be named @run.
        return line.setCommandName(PROGRAM + " " + name)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static String explain(String name, CommandLine.ParameterException e) {
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String given = unmatched.getUnmatched().get(0).split("=", 2)[0];
            List<String> known = e.getCommandLine().getCommandSpec().options().stream()
                    .map(OptionSpec::longestName)
                    .toList();
            return name + " has no option " + given + Nearest.hint(given, known, "");
        }
        return e.getMessage() + "; see " + PROGRAM + " " + name + " --help";
    }

    private static Map<String, ServiceLoader.Provider<Subcommand>> providers() {
        Map<String, ServiceLoader.Provider<Subcommand>> providers = new TreeMap<>();
        ServiceLoader.load(Subcommand.class).stream()
                .forEach(provider -> providers.put(declaration(provider).name(), provider));
        return providers;
    }

    private static CommandLine.Command declaration(ServiceLoader.Provider<Subcommand> provider) {
        return Objects.requireNonNull(provider.type().getAnnotation(CommandLine.Command.class));
    }
}
