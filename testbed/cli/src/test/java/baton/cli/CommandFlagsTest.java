package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import baton.cli.command.Subcommand;
import baton.cli.sweep.SweepCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CommandFlagsTest {
    /** A command of a later release, one of whose flags the test plug-in declares too. */
    static final class Later extends Subcommand {
        @CommandLine.Option(names = "--step")
        boolean step;

        @CommandLine.Option(names = "--other")
        boolean other;

        @CommandLine.Unmatched
        List<String> ofPoints = new ArrayList<>();

        @Override
        public Integer call() {
            return Exit.DONE;
        }
    }

    private static Later parse(String... arguments) {
        Later command = new Later();
        CommandLine line = new CommandLine(command);
        CommandFlags.yieldToPlugins(line.getCommandSpec(), command, List.of(arguments));
        line.parseArgs(arguments);
        return command;
    }

    @Test
    void aPluginTakesOnlyTheNewerFlagThatItDeclares() {
        Later command = parse("--step=3", "--other", Printed.COUNTER);
        assertThat(command.ofPoints).containsExactly("--step=3", Printed.COUNTER);
        assertThat(command.other).isTrue();
        assertThat(parse("--step").step).isTrue();
    }

    @Test
    void aSweepKnowsThePluginsOfItsConfig(@TempDir Path directory) throws IOException {
        Path config = Files.writeString(directory.resolve("a.toml"), "plugin = 'Mine.java'");
        assertThat(new SweepCommand().configuredPlugins(List.of("--step", config.toString())))
                .contains(directory.toRealPath().resolve("Mine.java").toString());
    }
}
