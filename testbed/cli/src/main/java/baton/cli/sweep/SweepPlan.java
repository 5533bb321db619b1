package baton.cli.sweep;

import baton.api.BadInput;
import baton.api.Settings;
import baton.cli.io.Shell;
import baton.cli.point.Flags;
import baton.cli.results.StoredPoint;
import baton.engine.host.Writable;
import baton.engine.measure.Result;
import baton.engine.measure.Run;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The distinct points of a request. Making a plan checks each of them, so that a mistake costs no run. */
final class SweepPlan {
    private static final String LABEL = SweepOptions.LABEL.name();
    private static final String SEED = RunOptions.SEED.name();
    private static final String MEMORY = RunOptions.MEMORY.name();
    private static final List<String> LINES = List.of(RunOptions.PROTOCOL.name(), RunOptions.WORKLOAD.name());

    private final Request request;
    private final boolean runsHere;
    private final boolean tunes;
    private final List<String> order;
    private final List<String> axes;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<PlannedRun.Key, Entry> entries = new LinkedHashMap<>();
    /** When tuning: the back-off settings that the request has for each point. */
    private final Map<Identity, Set<Map<String, String>>> backoffs = new HashMap<>();

    /**
     * A point.
     *
     * @param options as given, without those that do not apply to it
     * @param nativeNanos the real time that its warm-up and window take, as far as that is known
     */
    record Entry(Map<String, String> options, Identity identity, long firstSeed, String description, long nativeNanos) {
        Entry changed(Map<String, String> newOptions, String newDescription) {
            return new Entry(newOptions, identity, firstSeed, newDescription, nativeNanos);
        }
    }

    /** If it is not to run here, as from a cluster's login node, this machine's memory and CPUs are not checked. */
    SweepPlan(Request request, boolean runsHere) {
        this(request, runsHere, false);
    }

    /** When it tunes, points that differ only in their back-off are one. */
    SweepPlan(Request request, boolean runsHere, boolean tunes) {
        this.tunes = tunes;
        this.request = request;
        this.runsHere = runsHere;
        order = request.order().stream()
                .filter(name -> !SweepOptions.SINGLE.contains(name))
                .toList();
        List<Map<String, Setting>> combinations = request.grids().stream()
                .flatMap(grid -> grid.combinations(order).stream())
                .toList();
        axes = axes(combinations);
        dropWhatDoesNotApply(combinations);
        request.grids().stream().flatMap(Grid::settings).distinct().forEach(SweepPlan::requireWritable);
        combinations.forEach(this::add);
        if (tunes && backoffs.values().stream().anyMatch(settings -> settings.size() == 1)) {
            if (StoredPoint.BACKOFF.stream().anyMatch(request::hasFlag)) {
                throw new BadInput("--tune chooses the back-off; leave out --backoff and --backoff-max, or list several"
                        + " settings for it to choose from");
            }
            notes.add("--tune tries " + Tuning.usualSettings(0).size() + " settings of the back-off for each point that"
                    + " does not list its own.");
        }
    }

    boolean tunes() {
        return tunes;
    }

    /** The back-off settings to try for a point. */
    List<Map<String, String>> backoffs(Entry entry) {
        Set<Map<String, String>> given = backoffs.getOrDefault(entry.identity(), Set.of());
        String rtt = entry.identity().point().options().getOrDefault(RunOptions.RTT.name(), "0");
        return given.size() > 1 ? List.copyOf(given) : Tuning.usualSettings(RunOptions.RTT.parse(rtt));
    }

    /** One below any seed that measures. */
    long tuningSeed() {
        return entries.values().stream().mapToLong(Entry::firstSeed).min().orElse(1) - 1;
    }

    int points() {
        return entries.size();
    }

    Set<String> notes() {
        return notes;
    }

    /**
     * A shard's runs, in rounds that hold one repeat of each point, so that a machine's drift reaches all points alike.
     * A point's repeats are dealt to successive shards for the same reason, unless they must share one tuning.
     */
    List<PlannedRun> trials(Shard shard) {
        List<Entry> points = List.copyOf(entries.values());
        LongSummaryStatistics seeds =
                points.stream().mapToLong(Entry::firstSeed).summaryStatistics();
        long stride = seeds.getMax() - seeds.getMin() + 1;
        List<PlannedRun> trials = new ArrayList<>();
        for (int round = 0; round < request.repeats(); round++) {
            for (int point = 0; point < points.size(); point++) {
                if (shard.has(tunes ? point : point * request.repeats() + round)) {
                    Entry entry = points.get(point);
                    trials.add(new PlannedRun(entry, round + 1, entry.firstSeed + round * stride));
                }
            }
        }
        return trials;
    }

    /** The {@code sweep} field of a result. */
    ObjectNode describe(PlannedRun trial) {
        return sweepField(trial.entry().identity().label()).put("repeat", trial.repeat());
    }

    /** The fields that say which run a result is of, for a run that gave none. */
    ObjectNode identify(Map<String, String> options) {
        return Result.identity(resolve(options, note -> {}));
    }

    private ObjectNode sweepField(String label) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("name", request.name())
                .put("title", request.find(SweepOptions.TITLE).orElse(null))
                .put("label", label.isEmpty() ? null : label);
        axes.forEach(json.putArray("axes")::add);
        if (tunes) {
            json.put(StoredPoint.TUNING_SEED, tuningSeed());
        }
        return json;
    }

    /** The options that vary, in the order given, but with numbers first: those make an x axis. */
    private List<String> axes(List<Map<String, Setting>> combinations) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String name : order) {
            List<String> texts = combinations.stream()
                    .map(settings ->
                            settings.containsKey(name) ? settings.get(name).text() : "")
                    .distinct()
                    .toList();
            boolean tuned = tunes && StoredPoint.BACKOFF.contains(name);
            if (texts.size() > 1
                    && !tuned
                    && !List.of(LABEL, SEED).contains(name)
                    && !SweepOptions.isOutputOfARun(name)) {
                values.put(name, texts);
            }
        }
        return values.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<String, List<String>> axis) -> LINES.contains(axis.getKey()))
                        .thenComparing(axis -> !axis.getValue().stream().allMatch(text -> text.matches("[-+.0-9].*"))))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** An option of one protocol or workload is for its points alone. One that no point takes is a mistake. */
    private void dropWhatDoesNotApply(List<Map<String, Setting>> combinations) {
        Map<Setting, Map<String, Setting>> dropped = new LinkedHashMap<>();
        Set<Setting> applied = new HashSet<>();
        for (Map<String, Setting> settings : combinations) {
            settings.keySet().retainAll(order);
            Settings typed = new Settings(texts(settings));
            Set<String> applicable = Point.applicable(
                            request.catalog(),
                            request.catalog().protocol(typed.get(RunOptions.PROTOCOL)),
                            request.catalog().workload(typed.get(RunOptions.WORKLOAD)),
                            request.isSimulated())
                    .keySet();
            for (Setting setting : List.copyOf(settings.values())) {
                String name = setting.name();
                if (applicable.contains(name) || name.equals(LABEL) || SweepOptions.isOutputOfARun(name)) {
                    applied.add(setting);
                } else {
                    settings.remove(name);
                    dropped.putIfAbsent(setting, settings);
                }
            }
        }
        // Such a setting goes back into a point, whose check then says what it is an option of.
        dropped.forEach((setting, settings) -> {
            if (!applied.contains(setting) && (setting.isFlag() || !request.isNarrowed())) {
                settings.put(setting.name(), setting);
            }
        });
    }

    private static void requireWritable(Setting setting) {
        String flag = "--" + setting.name();
        try {
            if (SweepOptions.FILES_OF_A_RUN.contains(setting.name())) {
                Writable.requireFile(flag, Writable.path(flag, setting.text()));
            } else if (SweepOptions.DIRECTORIES_OF_A_RUN.contains(setting.name())) {
                Writable.requireDirectory(flag, Writable.path(flag, setting.text()));
            }
        } catch (BadInput mistake) {
            throw setting.refusal(String.valueOf(mistake.getMessage()));
        }
    }

    private void add(Map<String, Setting> settings) {
        Map<String, String> options = texts(settings);
        String description = describe(options);
        String label = Objects.requireNonNullElse(options.remove(LABEL), "");
        options.put(RunOptions.SIMULATE.name(), Boolean.toString(request.isSimulated()));
        request.find(RunOptions.PLUGIN).ifPresent(files -> options.put(RunOptions.PLUGIN.name(), files));
        try {
            Point point = check(options);
            Identity identity = Identity.of(Result.identity(point).set("sweep", sweepField(label)));
            boolean timed = !request.isSimulated() && !point.settings().isGiven(RunOptions.TRANSACTIONS);
            long nanos = timed ? point.get(RunOptions.WARMUP) + point.get(RunOptions.DURATION) : 0;
            long seed = point.get(RunOptions.SEED);
            if (tunes) {
                Map<String, String> backoff = new LinkedHashMap<>(options);
                backoff.keySet().retainAll(StoredPoint.BACKOFF);
                options.keySet().removeAll(StoredPoint.BACKOFF);
                backoffs.computeIfAbsent(identity, key -> new LinkedHashSet<>()).add(backoff);
            }
            entries.putIfAbsent(
                    new PlannedRun.Key(identity, seed), new Entry(options, identity, seed, description, nanos));
        } catch (BadInput mistake) {
            throw located(mistake, settings, description);
        }
    }

    private Point check(Map<String, String> options) {
        Point point = resolve(options, notes::add);
        if (!runsHere) {
            Run.configure(point);
            return point;
        }
        if (request.jobs() > 1 && !axes.contains(MEMORY)) {
            options.put(MEMORY, Math.max(1, (point.get(RunOptions.MEMORY) >> 20) / request.jobs()) + "m");
            point = resolve(options, notes::add);
        }
        // Creating a run checks it, and loads nothing.
        new Run(point, Progress.SILENT);
        return point;
    }

    private Point resolve(Map<String, String> options, Consumer<String> listener) {
        Map<String, String> ofRun = Flags.ofRun(options, request.catalog());
        if (!runsHere && !axes.contains(RunOptions.PIN.name())) {
            ofRun.remove(RunOptions.PIN.name());
        }
        return Point.resolve(request.catalog(), ofRun, listener);
    }

    /** Blames the setting that the message names first. */
    private BadInput located(BadInput mistake, Map<String, Setting> settings, String description) {
        String message = String.valueOf(mistake.getMessage());
        String shared =
                request.jobs() > 1 && message.contains("--memory") ? ", which " + request.jobs() + " jobs share" : "";
        String problem = message + shared + " (at " + description + ")";
        return Stream.of(message.split("[^a-z0-9-]+"))
                .map(word -> settings.get(word.replaceFirst("^--", "")))
                .filter(Objects::nonNull)
                .findFirst()
                .map(setting -> setting.refusal(problem))
                .orElseGet(() -> new BadInput(problem, mistake));
    }

    private String describe(Map<String, String> options) {
        String protocol = new Settings(options).get(RunOptions.PROTOCOL);
        return Stream.concat(axes.stream(), Stream.of(LABEL))
                .filter(name -> options.containsKey(name) && !name.equals(RunOptions.PROTOCOL.name()))
                .map(name -> " " + name + "="
                        + Shell.quote(options.getOrDefault(name, "").replaceAll("\\p{Cc}", " ")))
                .collect(Collectors.joining("", protocol, ""));
    }

    private Map<String, String> texts(Map<String, Setting> settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        order.stream().map(settings::get).filter(Objects::nonNull).forEach(set -> texts.put(set.name(), set.text()));
        return texts;
    }
}
