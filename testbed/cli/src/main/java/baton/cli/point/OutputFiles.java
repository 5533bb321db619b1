package baton.cli.point;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Settings;
import baton.api.Storage;
import baton.cli.format.Formats;
import baton.cli.format.HistogramLog;
import baton.cli.format.ResultLines;
import baton.engine.dump.Dump;
import baton.engine.host.Writable;
import baton.engine.measure.Result;
import baton.engine.measure.Run;
import baton.engine.plugin.Plugins;
import baton.engine.point.OutputOptions;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The files of one run. All are checked before it starts, and one that fails later does not cost the others. */
final class OutputFiles {
    private static final List<Option<String>> FILES =
            List.of(OutputOptions.OUT, OutputOptions.HISTOGRAM, OutputOptions.SUMMARY, RunOptions.HISTORY);

    private final Settings given;
    private final Consumer<String> notes;
    /** The flag that reads or writes each path. */
    private final Map<Path, String> claims = new HashMap<>();

    private final List<String> failures = new ArrayList<>();
    private final Optional<Dump> dump;

    /** @throws BadInput if a path cannot be written, or two flags name the same */
    OutputFiles(Point point, Settings given, Consumer<String> notes) {
        this.given = given;
        this.notes = notes;
        claimInputs(point);
        for (Option<String> option : FILES) {
            path(option).ifPresent(file -> {
                Writable.requireFile(option.toString(), file);
                claim(option, file);
            });
        }
        path(RunOptions.LOG).ifPresent(directory -> {
            Writable.requireDirectory(RunOptions.LOG.toString(), directory);
            claim(RunOptions.LOG, directory);
        });
        dump = path(RunOptions.DUMP)
                .map(directory -> checkedDump(directory, Run.configure(point).storage()));
    }

    void dump(Store store) {
        try {
            dump.ifPresent(files -> files.write(store));
        } catch (UncheckedIOException | BadInput e) {
            failures.add(String.valueOf(e.getMessage()));
        }
    }

    /** Writes the other files. Returns a message for each that failed, the dump included. */
    List<String> write(Result result) {
        write(OutputOptions.OUT, file -> ResultLines.append(file, result.json(), notes));
        write(OutputOptions.HISTOGRAM, file -> Files.writeString(file, HistogramLog.of(result)));
        write(
                OutputOptions.SUMMARY,
                file -> Files.writeString(file, Formats.print(OutputOptions.Format.DBX1000, result.json())));
        return failures;
    }

    private void write(Option<String> option, Writing writing) {
        path(option).ifPresent(file -> {
            try {
                writing.to(file);
            } catch (IOException e) {
                failures.add(Writable.failure(option.toString(), file, e));
            }
        });
    }

    private Dump checkedDump(Path directory, List<Storage> tables) {
        Dump checked = new Dump(directory);
        checked.requireNothingForeign(tables);
        claim(RunOptions.DUMP, directory);
        checked.files(tables).forEach(file -> claim(RunOptions.DUMP, file));
        if (checked.files(tables).stream().anyMatch(Files::exists)) {
            notes.accept("This run will replace the earlier dump in " + directory + ".");
        }
        return checked;
    }

    /** The plug-ins, and whatever an option named like {@code --ycsb-file} reads. */
    private void claimInputs(Point point) {
        given.find(RunOptions.PLUGIN)
                .map(Plugins::paths)
                .orElse(List.of())
                .forEach(file -> claims.put(resolved(file), RunOptions.PLUGIN.toString()));
        point.options().forEach((name, value) -> {
            if (name.endsWith("-file")) {
                claims.put(resolved(Writable.path("--" + name, value.toString())), "--" + name);
            }
        });
    }

    private void claim(Option<String> option, Path path) {
        boolean device = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
        String other = device ? null : claims.put(resolved(path), option.toString());
        if (other != null) {
            throw new BadInput(other + " and " + option + " both use " + path + "; give each a path of its own");
        }
    }

    private Optional<Path> path(Option<String> option) {
        return given.find(option).map(text -> Writable.path(option.toString(), text));
    }

    /** With links followed as far as the path exists. */
    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            Path parent = path.toAbsolutePath().getParent();
            return parent == null
                    ? path
                    : resolved(parent).resolve(path.getFileName()).normalize();
        }
    }

    private interface Writing {
        void to(Path file) throws IOException;
    }
}
