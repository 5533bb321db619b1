package baton.cli.sweep;

import baton.cli.results.PluginVersions;
import baton.cli.results.StoredPoint;
import baton.cli.results.StoredResult;
import baton.engine.point.RunOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One run of one point.
 *
 * @param repeat from 1
 */
record PlannedRun(SweepPlan.Entry entry, int repeat, long seed) {
    /** The same for a trial and its stored result. */
    record Key(Identity identity, long seed) {
        static Key of(StoredResult result) {
            return new Key(Identity.of(result.json()), result.seed());
        }

        Key withPlugins(String version) {
            return new Key(identity.withPlugins(version), seed);
        }
    }

    Key key() {
        return new Key(entry.identity(), seed);
    }

    /** The key of its result from 1.0.0, which knew a plug-in only by its file's name. */
    Key keyWithoutHashes() {
        return key().withPlugins(PluginVersions.fileNames(entry.options().getOrDefault(RunOptions.PLUGIN.name(), "")));
    }

    /** The options of its JVM. Each run has output paths of its own. */
    Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>(entry.options());
        options.put(RunOptions.SEED.name(), Long.toString(seed));
        options.replaceAll((name, text) -> SweepOptions.isOutputOfARun(name) ? ownPath(name, Path.of(text)) : text);
        return options;
    }

    /** The same run with more options. */
    PlannedRun with(Map<String, String> more) {
        Map<String, String> options = new LinkedHashMap<>(entry.options());
        options.putAll(more);
        String told = more.entrySet().stream().map(option -> " " + option).collect(Collectors.joining());
        return new PlannedRun(entry.changed(options, entry.description() + told), repeat, seed);
    }

    /** A run of the same point that is only a try, and so writes no files but for a log, which costs time. */
    PlannedRun rehearsal(long otherSeed) {
        Map<String, String> options = new LinkedHashMap<>(entry.options());
        options.keySet().removeIf(name -> SweepOptions.isOutputOfARun(name) && !name.equals(RunOptions.LOG.name()));
        return new PlannedRun(entry.changed(options, entry.description()), 0, otherSeed);
    }

    /** What tells it from the sweep's other runs. */
    String describe() {
        return entry.description() + " seed=" + seed;
    }

    private String ownPath(String option, Path given) {
        StoredPoint point = entry.identity().point();
        String tag = point.protocol() + "-t" + point.threads() + "-s" + seed + "-"
                + entry.identity().digest();
        if (SweepOptions.FILES_OF_A_RUN.contains(option)) {
            String name = String.valueOf(given.getFileName());
            int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
            return given.resolveSibling(name.substring(0, dot) + "-" + tag + name.substring(dot))
                    .toString();
        }
        // A run that was cut off may have left a log, and a log is never overwritten.
        Path directory = given.resolve(tag);
        for (int attempt = 2; Files.exists(directory); attempt++) {
            directory = given.resolve(tag + "." + attempt);
        }
        return directory.toString();
    }
}
