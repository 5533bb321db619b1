package baton.cli.sweep;

import baton.api.Option;
import baton.cli.point.Flags;
import baton.engine.plugin.Plugins;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A config and flags, merged and checked setting by setting: what the user asks of a sweep. */
final class Request {
    private final Config config;
    private final Map<String, Setting> singles = new HashMap<>();
    private final Catalog catalog;
    private final Grid flags;
    private final List<Grid> grids;

    Request(Config config, Map<String, String> flagTexts) {
        this.config = config;
        List<Setting> given = settings(flagTexts, config);
        takeSingles(config.common().settings());
        takeSingles(given.stream());
        simulateIfMachineIsNamed(given);
        if (isSimulated()) {
            takeSingles(config.simulated().settings());
            takeSingles(given.stream());
        }
        catalog = loadCatalog();

        Vocabulary vocabulary = new Vocabulary(catalog);
        flags = new Grid(given.stream().map(vocabulary::list).map(Axis::of).toList());
        Stream.concat(config.tables(), Stream.of(flags)).flatMap(Grid::settings).forEach(vocabulary::check);
        grids = config.grids(isSimulated() ? List.of(config.simulated(), flags) : List.of(flags));
        Grid.requireWithinLimit(grids.stream().mapToDouble(Grid::size).sum() * repeats());
        if (jobs() > 1 && !isSimulated()) {
            throw single(SweepOptions.JOBS)
                    .orElseThrow()
                    .refusal(
                            "jobs is " + jobs() + ", but native points would slow each other; add --simulate or use 1");
        }
        if (find(SweepOptions.POINT_TIMEOUT).orElse(1L) == 0) {
            throw single(SweepOptions.POINT_TIMEOUT).orElseThrow().refusal("point-timeout is 0; it must be more");
        }
    }

    String name() {
        return config.name();
    }

    Catalog catalog() {
        return catalog;
    }

    List<Grid> grids() {
        return grids;
    }

    /** The options' names, in the order of their first mention. */
    List<String> order() {
        return Stream.concat(config.tables(), Stream.of(flags))
                .flatMap(grid -> grid.names().stream())
                .distinct()
                .toList();
    }

    /** Whether flags or the simulated table may have taken away the only points that an option was meant for. */
    boolean isNarrowed() {
        List<String> names = new ArrayList<>(flags.names());
        names.addAll(isSimulated() ? config.simulated().names() : List.of());
        return names.contains(RunOptions.PROTOCOL.name())
                || names.contains(RunOptions.WORKLOAD.name())
                || (names.contains(RunOptions.SIMULATE.name()) && !isSimulated());
    }

    boolean hasFlag(String name) {
        return flags.names().contains(name);
    }

    boolean isSimulated() {
        return find(RunOptions.SIMULATE).orElse(false);
    }

    int repeats() {
        return find(SweepOptions.REPEAT).orElse(1L).intValue();
    }

    int jobs() {
        return find(SweepOptions.JOBS).orElse(1L).intValue();
    }

    /** The value of an option that holds for the whole sweep, if it was given. */
    <T> Optional<T> find(Option<T> option) {
        return single(option).map(setting -> setting.as(option));
    }

    private static List<Setting> settings(Map<String, String> flagTexts, Config config) {
        List<Setting> given = new ArrayList<>();
        flagTexts.forEach((name, text) -> given.add(Setting.flag(name, text)));
        List<String> names = Stream.concat(config.tables().flatMap(Grid::settings), given.stream())
                .map(Setting::name)
                .distinct()
                .toList();
        Flags.impliedWorkload(names)
                .ifPresent(workload -> given.add(Setting.flag(RunOptions.WORKLOAD.name(), workload)));
        return given;
    }

    private Catalog loadCatalog() {
        return single(RunOptions.PLUGIN)
                .map(plugin -> plugin.located(() -> Plugins.of(Map.of(plugin.name(), plugin.text()))))
                .orElseGet(Catalog::builtIn);
    }

    /** A machine in the simulated table is only for a sweep that is simulated anyway. */
    private void simulateIfMachineIsNamed(List<Setting> given) {
        Stream<Grid> tables = Stream.concat(Stream.of(config.common()), config.series().stream());
        List<String> names = Stream.concat(tables.flatMap(Grid::settings), given.stream())
                .map(Setting::name)
                .toList();
        if (names.contains(SimulationOptions.MACHINE.name()) && Point.namesMachine(loadCatalog(), names)) {
            singles.putIfAbsent(RunOptions.SIMULATE.name(), Setting.flag(RunOptions.SIMULATE.name(), "true"));
        }
    }

    private Optional<Setting> single(Option<?> option) {
        return Optional.ofNullable(singles.get(option.name()));
    }

    private void takeSingles(Stream<Setting> settings) {
        settings.filter(setting -> SweepOptions.SINGLE.contains(setting.name()))
                .forEach(setting -> singles.put(setting.name(), setting));
    }
}
