package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import baton.engine.point.FirstRelease;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A script that was written against a release still finds its commands, flags, protocols and workloads. */
class ReleasedNamesTest {
    private static final Pattern FLAG_IN_HELP = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z0-9-]+)");

    @Test
    void everyReleasedNameRemains() throws IOException {
        List<String> current = new ArrayList<>(flags("point", "--help"));
        Subcommands.descriptions().keySet().forEach(command -> current.addAll(flags(command, command + " --help")));
        JsonNode catalog = Printed.by("list --format=json").json();
        catalog.path("protocols").forEach(protocol -> current.addAll(names("protocol", protocol)));
        catalog.path("workloads").forEach(workload -> current.addAll(names("workload", workload)));

        assertThat(Released.list("names.txt", current))
                .isNotEmpty()
                .filteredOn(name -> !current.contains(name))
                .as("released names that are gone")
                .isEmpty();
    }

    private static List<String> flags(String command, String help) {
        return FLAG_IN_HELP
                .matcher(Printed.by(help).out())
                .results()
                .map(flag -> command + " " + flag.group(1))
                .toList();
    }

    private static List<String> names(String kind, JsonNode plugin) {
        String name = kind + " " + plugin.path("name").asText();
        List<String> names = new ArrayList<>(List.of(name));
        plugin.path("options")
                .forEach(option -> names.add(name + " --" + option.path("name").asText()));
        plugin.path("isolation").forEach(level -> names.add(name + " --isolation=" + level.asText()));
        return names;
    }

    /** A plug-in may take any other name, and a result from then is read by these. */
    @Test
    void theNamesKeptFromPluginsAreThoseThatTheFirstReleasesResultsUse() throws IOException {
        for (StoredResult result : ResultFiles.read(Released.DIRECTORY.resolve("1.0/results.jsonl"))) {
            String protocol = result.point().protocol();
            String workload = result.point().workload();
            assertThat(FirstRelease.had("protocol", protocol) && FirstRelease.had("workload", workload))
                    .as(result.where())
                    .isTrue();
            assertThat(result.options().keySet())
                    .allMatch(flag -> FirstRelease.hadEngineFlag(flag)
                            || FirstRelease.had("protocol", protocol, flag)
                            || FirstRelease.had("workload", workload, flag));
        }
    }
}
