package baton.cli.results;

import baton.cli.io.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A point that another JVM has measured, and what that printed. */
public record ForkedRun(Scratch.Ended ended) {
    private static final String NOTE = "note: ";

    /** Runs a command from {@link baton.cli.io.FreshJvm} with these flags, and kills it when the limit is up. */
    public static ForkedRun of(List<String> java, List<String> flags, Scratch scratch, Duration limit)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(java);
        command.add("--format=json");
        command.addAll(flags);
        return new ForkedRun(scratch.run(command, Path.of(""), limit));
    }

    /**
     * The result of a run that ended well, or with a failed check.
     *
     * @throws baton.api.BadInput that begins with {@code source}, if the result is malformed
     */
    public Optional<StoredResult> result(String source) {
        // JVM flags such as -Xlog print to standard output too.
        return ended.out()
                .lines()
                .filter(line -> line.startsWith("{") && line.endsWith("}"))
                .flatMap(line -> ResultFiles.parse(line, source).stream())
                .filter(result -> ended.succeeded() || result.status() == StoredResult.Status.WRONG)
                .findFirst();
    }

    public List<String> notes() {
        return ended.err()
                .lines()
                .filter(line -> line.startsWith(NOTE))
                .map(line -> line.substring(NOTE.length()))
                .toList();
    }

    /** Why it has no result, with the cause on the first line. The JVM's own warnings may precede Baton's error. */
    public String complaint() {
        String text = ended.err()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("Picked up ") && !line.startsWith(NOTE))
                .collect(Collectors.joining("\n"))
                .replaceFirst("(?ms)\\A.*?^error: ", "");
        if (!text.isEmpty()) {
            return text;
        }
        return ended.exit() > 128 ? "signal " + (ended.exit() - 128) + " ended it" : "it printed no result";
    }
}
