package baton.cli.io;

import baton.api.BadInput;
import baton.engine.host.Writable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a command will write whole. It is checked first, so that a wrong path costs no work. */
public final class Destination {
    private final String flag;
    private final Path file;

    /** Throws {@link BadInput} if {@code file} cannot be written, or is among the {@code others} in use. */
    public Destination(String flag, Path file, List<Path> others) {
        this.flag = flag;
        this.file = file;
        Writable.requireFile(flag, file);
        if (others.stream().anyMatch(this::isSameFile)) {
            throw new BadInput(
                    flag + "=" + file + " cannot be written: this command also reads or writes it; name another file");
        }
    }

    public void write(String text) {
        try {
            Files.write(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new BadInput(Writable.failure(flag, file, e), e);
        }
    }

    private boolean isSameFile(Path other) {
        try {
            return Files.isSameFile(
                    file.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
        } catch (IOException e) {
            return false;
        }
    }
}
