package baton.engine.host;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads what Linux publishes under /proc and /sys. Other systems have none of it. */
public final class HostFiles {
    private HostFiles() {}

    public static Optional<String> read(Path file) {
        try {
            return Optional.of(
                    Files.readString(file, StandardCharsets.ISO_8859_1).strip());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    /** The number that begins a {@link #field}. With an empty name, the number that begins the file. */
    static Optional<Long> number(Path file, String name) {
        return field(file, name)
                .map(text -> text.split("\\s", 2)[0])
                .filter(digits -> digits.matches("[0-9]{1,18}"))
                .map(Long::parseLong);
    }

    /** What follows the name and its colon or space, on the first line that starts with the name. */
    static Optional<String> field(Path file, String name) {
        return read(file).stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(name.length()).replaceFirst("^[\\s:]+", ""))
                .findFirst();
    }
}
