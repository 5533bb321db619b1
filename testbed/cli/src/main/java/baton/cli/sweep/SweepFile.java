package baton.cli.sweep;

import baton.api.BadInput;
import baton.api.Durations;
import baton.cli.format.ResultLines;
import baton.cli.io.TextFile;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import baton.engine.host.Writable;
import baton.engine.point.OutputOptions;
import baton.engine.point.Warning;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** A sweep's result file, which other sweeps may be appending to. What it holds need not be run again. */
final class SweepFile implements Closeable {
    private static final String FLAG = OutputOptions.OUT.toString();
    private static final String LINE_START = "{\"format\":";
    private static final long POLL_MILLIS = 50;

    private final Path file;
    private final ResultLines.Locking locking;

    /** The runs that came to their end, even if they failed verification: they would only fail it again. */
    private final Map<PlannedRun.Key, StoredResult> finished = new ConcurrentHashMap<>();

    /** Null until the file is first needed, and for a pipe or a device. */
    private @Nullable ResultLines lines;

    private Consumer<String> notes = note -> {};
    private long readUpTo;

    SweepFile(Path file) {
        this(file, ResultLines.Locking.SYSTEM);
    }

    SweepFile(Path file, ResultLines.Locking locking) {
        this.file = file;
        this.locking = locking;
        Writable.requireFile(FLAG, file);
    }

    Path file() {
        return file;
    }

    /**
     * Reads what the file holds so far, without creating it.
     *
     * @param repair whether to remove a last line that was cut short, or only to pass over it
     */
    synchronized void read(boolean repair, Consumer<String> listener) {
        notes = listener;
        try {
            if (Files.isRegularFile(file)) {
                opened().guarded(channel -> readAll(channel, repair)).forEach(this::keep);
            }
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, file, e), e);
        }
    }

    Optional<StoredResult> find(PlannedRun trial) {
        return Optional.ofNullable(finished.get(trial.key()))
                .or(() -> Optional.ofNullable(finished.get(trial.keyWithoutHashes())));
    }

    /** How many of these runs have a result from some version of their plug-ins. */
    long countWithAnyPlugins(Collection<PlannedRun> trials) {
        Set<PlannedRun.Key> keys =
                finished.keySet().stream().map(key -> key.withPlugins("")).collect(Collectors.toSet());
        return trials.stream()
                .filter(trial -> keys.contains(trial.key().withPlugins("")))
                .count();
    }

    /**
     * Waits until no other sweep is measuring this run, and then catches up with what they have added. It waits, and does
     * not go on to the next run, since two native runs on one machine would slow each other.
     */
    Closeable claim(PlannedRun trial, Duration patience) throws IOException, InterruptedException {
        if (ResultLines.isStream(file)) {
            return () -> {};
        }
        long started = System.nanoTime();
        while (true) {
            Optional<Closeable> claim = opened().tryClaim(trial.key().toString());
            if (claim.isPresent()) {
                catchUp();
                return claim.get();
            }
            notes.accept("Another sweep is measuring the same runs into " + file + ". Each will be measured once.");
            if (System.nanoTime() - started > patience.toNanos()) {
                throw new IOException("another sweep has held " + trial.describe() + " in " + file + " for "
                        + Durations.format(patience.toNanos()) + "; end that sweep, or name another file");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** What each new result should say about this file. */
    synchronized List<Warning> warnings() {
        return lines != null && lines.isUnlockable()
                ? List.of(new Warning(
                        "unlocked", file + " could not be locked, so another sweep may have measured this run too."))
                : List.of();
    }

    /** Whether processes can share a file in this one's directory. It leaves the directory as it was. */
    boolean canBeShared() throws IOException {
        if (ResultLines.isStream(file)) {
            return true;
        }
        Path probe = Files.exists(file)
                ? file
                : Files.createTempFile(file.toAbsolutePath().getParent(), ".baton-", "");
        try (ResultLines tried = new ResultLines(probe, locking, note -> {})) {
            return tried.guarded(channel -> !tried.isUnlockable());
        } finally {
            if (!probe.equals(file)) {
                Files.delete(probe);
            }
        }
    }

    void append(StoredResult result) throws IOException {
        try {
            if (ResultLines.isStream(file)) {
                ResultLines.append(file, result.json(), notes);
            } else {
                opened().append(result.json());
            }
        } catch (IOException e) {
            throw new IOException(Writable.failure(FLAG, file, e), e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (lines != null) {
            lines.close();
        }
    }

    private synchronized ResultLines opened() throws IOException {
        if (lines == null) {
            lines = new ResultLines(file, locking, note -> notes.accept(note));
        }
        return lines;
    }

    private void keep(StoredResult result) {
        if (result.status() != StoredResult.Status.FAILED && result.status() != StoredResult.Status.ENDED_EARLY) {
            finished.merge(
                    PlannedRun.Key.of(result),
                    result,
                    (earlier, later) -> earlier.model() > later.model() ? earlier : later);
        }
    }

    private synchronized void catchUp() throws IOException {
        byte[] bytes = opened().guarded(channel ->
                Channels.newInputStream(channel.position(readUpTo)).readAllBytes());
        int whole = ArrayUtils.lastIndexOf(bytes, (byte) '\n') + 1;
        readUpTo += whole;
        for (String line :
                new String(bytes, 0, whole, StandardCharsets.UTF_8).lines().toList()) {
            try {
                ResultFiles.parse(line, file + ", among the lines added meanwhile")
                        .forEach(this::keep);
            } catch (BadInput damaged) {
                notes.accept(String.valueOf(damaged.getMessage()));
            }
        }
    }

    private List<StoredResult> readAll(FileChannel channel, boolean repair) throws IOException {
        ResultFiles.TEXT.requireWithinLimit(channel.size(), file);
        byte[] bytes = Channels.newInputStream(channel.position(0)).readAllBytes();
        int lastLine = ArrayUtils.lastIndexOf(bytes, (byte) '\n') + 1;
        boolean cut = isCut(new String(bytes, lastLine, bytes.length - lastLine, StandardCharsets.UTF_8));
        if (ArrayUtils.contains(bytes, (byte) 0)) {
            throw new BadInput(file + " is not UTF-8 text, so results cannot be added to it; name another file");
        }
        String text = TextFile.decode(cut ? Arrays.copyOf(bytes, lastLine) : bytes, file);
        List<StoredResult> results = ResultFiles.parse(text, file.toString());
        if (cut && repair) {
            channel.truncate(lastLine);
            notes.accept("The last line of " + file + " was cut short, and has been removed.");
        }
        readUpTo = cut ? lastLine : bytes.length;
        return results;
    }

    /** Only the start of one of our own lines counts, so that no other file is ever shortened. */
    private static boolean isCut(String line) {
        if (!line.startsWith(LINE_START)) {
            return !line.isEmpty() && LINE_START.startsWith(line);
        }
        try {
            new ObjectMapper().readTree(line);
            return false;
        } catch (JsonProcessingException e) {
            return true;
        }
    }
}
