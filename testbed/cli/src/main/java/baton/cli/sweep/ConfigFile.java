package baton.cli.sweep;

import baton.api.BadInput;
import baton.cli.io.TextFile;
import baton.cli.io.TomlFile;
import baton.cli.io.TomlFile.Entry;
import baton.engine.host.Writable;
import baton.engine.plugin.Plugins;
import baton.engine.point.Nearest;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads a TOML config, and keeps the line of every value. */
final class ConfigFile {
    private static final TextFile TEXT = new TextFile("a config", 1_000_000, "1 MB, the limit for a config");
    private static final String PAIRED = "paired";
    private static final String SERIES = "series";
    private static final String SIMULATED = "simulated";

    static final List<String> TABLES = List.of(PAIRED, SERIES, SIMULATED);

    private final Path file;
    private final TomlFile toml;

    private ConfigFile(Path file) {
        this.file = file;
        toml = new TomlFile(file.toString());
    }

    static Config read(Path file) {
        return new ConfigFile(file).config();
    }

    private Config config() {
        List<Entry> common = new ArrayList<>();
        List<Grid> series = new ArrayList<>();
        Grid simulated = Grid.EMPTY;
        String advice = "Text needs straight quotes, as in duration = \"5s\", and a list brackets";
        for (Entry entry : toml.parse(TEXT.read(file), advice)) {
            if (entry.name().equals(SERIES)) {
                tables(entry).forEach(table -> series.add(grid(toml.entries(table), SweepOptions.SINGLE)));
            } else if (entry.name().equals(SIMULATED) && entry.value() instanceof TomlTable table) {
                simulated = grid(toml.entries(table), List.of(RunOptions.SIMULATE.name()));
            } else if (entry.name().equals(SIMULATED)) {
                throw entry.refusal("simulated must be one table, [simulated]; to simulate, write simulate = true");
            } else {
                common.add(entry);
            }
        }
        if (common.isEmpty() && series.isEmpty() && simulated.axes().isEmpty()) {
            throw new BadInput(file + " sets no options; write some, such as threads = [1, 2, 4]");
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.toml$", "");
        return new Config(name, grid(common, List.of()), series, simulated);
    }

    private Grid grid(List<Entry> entries, List<String> onlyAtTop) {
        List<Axis> axes = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.name().equals(PAIRED)) {
                tables(entry).forEach(table -> axes.add(paired(entry, toml.entries(table))));
            } else if (onlyAtTop.contains(entry.name()) || TABLES.contains(entry.name())) {
                throw entry.refusal(
                        entry.name() + " belongs to the whole sweep, not inside this table; move it to the top level");
            } else {
                axes.add(Axis.of(values(entry)));
            }
        }
        Map<String, Setting> seen = new HashMap<>();
        axes.stream().flatMap(axis -> axis.steps().get(0).stream()).forEach(setting -> {
            Setting earlier = seen.put(setting.name(), setting);
            if (earlier != null) {
                throw setting.refusal(setting.name() + " is already set at " + earlier.where() + "; keep one");
            }
        });
        return new Grid(axes);
    }

    private Axis paired(Entry table, List<Entry> entries) {
        if (entries.size() < 2) {
            throw table.refusal("paired needs two or more options, each with a list of the same length");
        }
        List<List<Setting>> lists = entries.stream().map(this::values).toList();
        int length = lists.get(0).size();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (SweepOptions.SINGLE.contains(entry.name())) {
                throw entry.refusal(
                        entry.name() + " belongs to the whole sweep, so it cannot be paired; move it to the top level");
            }
            if (lists.get(i).size() != length) {
                throw entry.refusal(
                        entry.name() + " is paired with " + entries.get(0).name() + ", so it must have " + length
                                + " values too, not " + lists.get(i).size());
            }
        }
        return new Axis(IntStream.range(0, length)
                .mapToObj(step -> lists.stream().map(list -> list.get(step)).toList())
                .toList());
    }

    private List<Setting> values(Entry entry) {
        if (!(entry.value() instanceof TomlArray array)) {
            return List.of(setting(entry));
        }
        if (array.isEmpty()) {
            throw entry.refusal(entry.name() + " is an empty list; give it a value, or remove it");
        }
        List<Setting> values = IntStream.range(0, array.size())
                .mapToObj(i -> setting(new Entry(entry.name(), array.get(i), toml.where(array.inputPositionOf(i)))))
                .toList();
        if (entry.name().equals(RunOptions.PLUGIN.name())) {
            return List.of(
                    values.get(0).withText(values.stream().map(Setting::text).collect(Collectors.joining(","))));
        }
        if (entry.name().equals(RunOptions.PIN.name()) && array.get(0) instanceof Long) {
            throw entry.refusal(
                    "pin is a list of numbers; write \"0,1\" for both CPUs, or [\"0\", \"1\"] for a point on each");
        }
        if (SweepOptions.SINGLE.contains(entry.name()) && values.size() > 1) {
            throw entry.refusal(entry.name() + " is a list; it must be one value for the whole sweep");
        }
        return values;
    }

    private Setting setting(Entry entry) {
        Setting setting = new Setting(entry.name(), text(entry), entry.where());
        return SweepOptions.isPath(entry.name(), setting.text())
                        && !setting.text().isEmpty()
                ? setting.withText(setting.located(() -> resolved(setting)))
                : setting;
    }

    private static String text(Entry entry) {
        if (entry.value() instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (entry.value() instanceof TomlArray array && (array.isEmpty() || !(array.get(0) instanceof TomlTable))) {
            throw entry.refusal(entry.name() + " has a list inside its list; write one flat list");
        }
        if (entry.value() instanceof TomlTable || entry.value() instanceof TomlArray) {
            throw entry.refusal("there is no table " + entry.name() + Nearest.hint(entry.name(), TABLES, "")
                    + " (an option takes text, a number, true, false or a list of them)");
        }
        if (entry.value() instanceof Temporal || entry.value().toString().contains("\0")) {
            throw entry.refusal(entry.name() + " must be plain text in quotes, a number, true or false");
        }
        return entry.value().toString();
    }

    /** Absolute, so that a sweep resumed from another directory has the same points. */
    private String resolved(Setting setting) {
        Path path = Writable.path(setting.name(), setting.text());
        List<Path> paths =
                setting.name().equals(RunOptions.PLUGIN.name()) ? Plugins.paths(setting.text()) : List.of(path);
        try {
            Path directory =
                    Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
            return paths.stream()
                    .map(relative -> directory.resolve(relative).normalize().toString())
                    .collect(Collectors.joining(","));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One table, or an array of them. */
    private static List<TomlTable> tables(Entry entry) {
        List<Object> values = entry.value() instanceof TomlArray array ? array.toList() : List.of(entry.value());
        if (values.isEmpty() || !values.stream().allMatch(TomlTable.class::isInstance)) {
            throw entry.refusal(entry.name() + " must be a table; start it with a line [[" + entry.name() + "]]");
        }
        return values.stream().map(TomlTable.class::cast).toList();
    }
}
