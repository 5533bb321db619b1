package baton.cli.gate;

import baton.api.BadInput;
import baton.cli.io.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarFile;

/** What {@code --baseline} or {@code --candidate} names. A file wins over a git ref of the same name. */
sealed interface Side {
    /** A result file. */
    record Results(Path file) implements Side {}

    /** Something to run. */
    sealed interface Program extends Side {
        Path jar(Consumer<String> notes) throws IOException, InterruptedException;
    }

    /** A jar that is already built. */
    record Jar(Path file) implements Program {
        @Override
        public Path jar(Consumer<String> notes) {
            return file;
        }
    }

    /** A commit to build. */
    record Commit(Repository repository, String ref, String id) implements Program {
        @Override
        public Path jar(Consumer<String> notes) throws IOException, InterruptedException {
            if (repository.commit("HEAD").equals(Optional.of(id)) && repository.hasUncommittedChanges()) {
                notes.accept(ref + " is built as committed, without the changes in " + repository.root());
            }
            return repository.build(ref, id, notes);
        }
    }

    static boolean isFile(String text) {
        return Files.exists(Path.of(text)) && !Files.isDirectory(Path.of(text));
    }

    static Side of(String flag, String text, Scratch scratch) throws IOException, InterruptedException {
        Path file = Path.of(text);
        if (isFile(text)) {
            return text.toLowerCase(Locale.ROOT).endsWith(".jar") ? checkedJar(flag, file) : new Results(file);
        }
        Repository repository = Repository.find(scratch)
                .orElseThrow(() -> new BadInput(
                        flag + "=" + text + " is not a file; for a git ref, run the gate inside a checkout of Baton"));
        return new Commit(repository, text, repository.requireCommit(flag, text));
    }

    private static Jar checkedJar(String flag, Path file) {
        try (JarFile jar = new JarFile(file.toFile())) {
            if (jar.getManifest() == null
                    || jar.getManifest().getMainAttributes().getValue("Main-Class") == null) {
                throw new BadInput(flag + "=" + file + " has no main class; use testbed/cli/target/baton.jar");
            }
            return new Jar(file);
        } catch (IOException e) {
            throw new BadInput(flag + "=" + file + " cannot be read as a jar: " + e.getMessage(), e);
        }
    }
}
