package baton.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.Option;
import baton.api.Protocol;
import baton.api.Scenario;
import baton.api.Workload;
import baton.engine.measure.Result;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in that ran on 1.0.0 runs the same, whatever names and flags Baton has gained since. */
class ShadowingTest {
    private static final Option<Long> SCALE = Option.integer("scale", 1, 1, 9, "");
    private static final String SOURCE = """
            import baton.api.*;
            import java.util.*;
            public class Mine implements %s {
                public String name() { return "%s"; }
                public List<Option<?>> options() { return List.of(Option.integer("%s", 20, 10, 99, "")); }
                public int rowWords() { return 0; }
                public Protocol.Executors start(Protocol.Setup setup) { return null; }
                public Scenario configure(Workload.Setup setup) { return null; }
            }
            """;

    /** One protocol that is newer than 1.0.0, and an older one that has gained a flag. */
    private final Catalog builtIn = new Catalog(
            List.of(
                    new Named("newer", List.of()),
                    new Named("tictoc", List.of(SCALE, Option.toggle("preemptive-abort", true, "")))),
            List.of(new Empty()));

    @TempDir
    Path directory;

    private record Named(String name, List<Option<?>> options) implements Protocol {
        @Override
        public int rowWords() {
            return 0;
        }

        @Override
        public Executors start(Setup setup) {
            throw new UnsupportedOperationException();
        }
    }

    private record Empty() implements Workload {
        @Override
        public String name() {
            return "tpcc";
        }

        @Override
        public Scenario configure(Setup setup) {
            throw new UnsupportedOperationException();
        }
    }

    private Catalog load(String kind, String name, String flag) throws IOException {
        return Plugins.load(
                builtIn,
                List.of(Files.writeString(directory.resolve("Mine.java"), SOURCE.formatted(kind, name, flag))));
    }

    private static Point resolve(Catalog catalog, Map<String, String> given) {
        return Point.resolve(catalog, given, note -> {});
    }

    @Test
    void aPluginTakesANewerNameAndItsResultSaysSo() throws IOException {
        Catalog catalog = load("Protocol", "newer", "own");
        Point point = resolve(catalog, Map.of("protocol", "newer"));
        JsonNode result = Result.identity(point);

        assertThat(point.protocol().getClass().getName()).isEqualTo("Mine");
        assertThat(result.at("/warnings/0/code").asText()).isEqualTo("shadowed");
        assertThat(result.at("/plugins/0/provides")).hasToString("[\"protocol\"]");
        assertThat(resolve(catalog, Map.of("protocol", "tictoc")).warnings()).isEmpty();
    }

    @Test
    void aPluginsOwnRateOpensNoLoop() throws IOException {
        Point point = resolve(
                load("Workload", "mine", "rate"), Map.of("protocol", "tictoc", "workload", "mine", "rate", "50"));
        assertThat(point.options()).containsEntry("rate", 50L);
        assertThat(point.settings().isGiven(RunOptions.RATE)).isFalse();
    }

    @Test
    void aPluginTakesANewerFlagAndBatonsOwnKeepsItsDefault() throws IOException {
        Catalog catalog = load("Workload", "mine", "scale");
        Option<?> theirs = catalog.workload("mine").options().get(0);
        Point given = resolve(catalog, Map.of("protocol", "tictoc", "workload", "mine", "scale", "50"));
        Point unset = resolve(catalog, Map.of("protocol", "tictoc", "workload", "mine"));

        assertThat(given.settingsOf(given.workload()).get(theirs)).isEqualTo(50L);
        assertThat(unset.settingsOf(unset.workload()).get(theirs)).isEqualTo(20L);
        assertThat(given.options()).containsEntry("scale", 50L);
        for (Point point : List.of(given, unset)) {
            assertThat(point.settingsOf(point.protocol()).get(SCALE)).isEqualTo(1);
            assertThat(point.warnings()).map(Warning::code).containsExactly("shadowed");
        }
    }

    /** A sweep over both protocols then gives the flag to the plug-in's points alone, as it did. */
    @Test
    void aFlagThatAPluginTookDoesNotApplyWithoutIt() throws IOException {
        Catalog catalog = load("Protocol", "mine", "scale");
        assertThatThrownBy(() -> resolve(catalog, Map.of("protocol", "tictoc", "scale", "5")))
                .hasMessage("--scale is an option of protocol mine, not of tictoc");
    }

    @Test
    void whatTheFirstReleaseRefusedIsStillRefused() throws IOException {
        assertThatThrownBy(() -> load("Protocol", "tictoc", "own")).hasMessageContaining("there is one already");
        Catalog catalog = load("Workload", "mine", "preemptive-abort");
        assertThatThrownBy(() -> resolve(catalog, Map.of("protocol", "tictoc", "workload", "mine")))
                .hasMessageContaining("both declare --preemptive-abort");
    }
}
