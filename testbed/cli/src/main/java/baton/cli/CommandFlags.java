package baton.cli;

import baton.cli.command.Subcommand;
import baton.cli.point.Flags;
import baton.engine.plugin.Plugins;
import baton.engine.point.FirstRelease;
import baton.engine.point.RunOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** Lets a plug-in win over the flags that a command has gained since 1.0.0, as it does over a point's. */
final class CommandFlags {
    /** Those of the commands that pass other flags on to points. This list never grows. */
    private static final Pattern FIRST_RELEASE = Pattern.compile("baseline|candidate|junit|markdown|max-allocation"
            + "|threshold|time|dry-run|jobs|label|point-timeout|repeat|shard|slurm|slurm-tasks|title");

    private CommandFlags() {}

    /** Removes from the command each newer flag that is given and that a plug-in declares, and returns their names. */
    static List<String> yieldToPlugins(CommandSpec spec, Subcommand command, List<String> arguments) {
        List<String> newer = arguments.stream()
                .filter(argument -> argument.startsWith("--")
                        && !spec.unmatchedArgsBindings().isEmpty())
                .map(argument -> argument.substring(2).split("=", 2)[0])
                .filter(name -> !FIRST_RELEASE.matcher(name).matches() && !FirstRelease.hadEngineFlag(name))
                .filter(name -> spec.findOption("--" + name) != null)
                .distinct()
                .toList();
        if (newer.isEmpty()) {
            return newer;
        }
        Map<String, String> options = new HashMap<>(Flags.parse(arguments).options());
        command.configuredPlugins(arguments).ifPresent(files -> options.putIfAbsent(RunOptions.PLUGIN.name(), files));
        List<String> taken =
                newer.stream().filter(Plugins.of(options)::fileDeclares).toList();
        taken.forEach(name -> spec.remove(spec.findOption("--" + name)));
        return taken;
    }
}
