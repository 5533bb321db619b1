package baton.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What releases have promised to keep. The directory's README says how it grows. */
final class Released {
    static final Path DIRECTORY = Printed.ROOT.resolve("testbed/cli/src/test/resources/released");

    private Released() {}

    /** The lines of a list. {@code -Dbaton.release} first adds the current ones to its file, and removes none. */
    static List<String> list(String name, Collection<String> current) throws IOException {
        Path file = DIRECTORY.resolve(name);
        if (Boolean.getBoolean("baton.release")) {
            SortedSet<String> all = new TreeSet<>(current);
            all.addAll(Files.readAllLines(file));
            Files.write(file, all);
        }
        return Files.readAllLines(file);
    }
}
