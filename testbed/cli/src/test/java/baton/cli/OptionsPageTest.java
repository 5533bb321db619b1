package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Option;
import baton.api.Plugin;
import baton.engine.point.Catalog;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OptionsPageTest {
    private final String page = Files.readString(Printed.ROOT.resolve("docs/options.md"));

    OptionsPageTest() throws IOException {}

    @Test
    void itNamesEveryDeclaredOption() {
        Catalog catalog = Catalog.builtIn();
        Stream<List<Option<?>>> ofPlugins = Stream.of(catalog.protocols(), catalog.workloads())
                .flatMap(List::stream)
                .map(Plugin::options);
        Stream<List<Option<?>>> ofEngine = Stream.of(RunOptions.ALL, OutputOptions.ALL, SimulationOptions.ALL);
        assertThat(missing(
                        Stream.concat(ofEngine, ofPlugins).flatMap(List::stream).map(Option::toString)))
                .isEmpty();
    }

    @Test
    void itNamesEveryCommand() {
        assertThat(Subcommands.descriptions().keySet()).allMatch(command -> page.contains("`./run.sh " + command));
    }

    @Test
    void itNamesEveryFieldOfAResult() throws IOException {
        for (String mode : List.of("--simulate=off", "--simulate --timeline")) {
            JsonNode result = Printed.by("--workload=ycsb --rows=100 --transactions=10 --format=json " + mode)
                    .json();
            assertThat(missing(Stream.of(result, result.path("host"), result.path("time"))
                            .flatMap(JsonNode::propertyStream)
                            .map(Map.Entry::getKey)))
                    .isEmpty();
        }
    }

    private List<String> missing(Stream<String> names) {
        return names.filter(name -> !page.contains("`" + name + "`")).distinct().toList();
    }
}
