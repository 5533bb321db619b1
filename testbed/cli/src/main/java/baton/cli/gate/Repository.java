package baton.cli.gate;

import baton.api.BadInput;
import baton.cli.io.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A git checkout, of Baton or of a plug-in. Commits go to a scratch directory. Its work tree is never touched. */
record Repository(Path root, Scratch scratch) {
    private static final String MODULE = "testbed/cli";
    private static final Duration GIT_LIMIT = Duration.ofMinutes(2);
    private static final Duration BUILD_LIMIT = Duration.ofMinutes(30);
    private static final int ERROR_LINES = 10;

    /** The checkout around the current directory, or else the one that this build came from. */
    static Optional<Repository> find(Scratch scratch) {
        return Stream.of(Path.of("").toAbsolutePath(), ownLocation())
                .flatMap(start -> around(start, scratch))
                .filter(Repository::isBatons)
                .findFirst();
    }

    /** The checkouts that hold a path, the innermost first. */
    static Stream<Repository> around(Path path, Scratch scratch) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(directory -> Files.exists(directory.resolve(".git")))
                .map(root -> new Repository(root, scratch));
    }

    boolean isBatons() {
        return Files.exists(root.resolve(MODULE).resolve("pom.xml"));
    }

    /** The commit that a ref names. */
    Optional<String> commit(String ref) throws IOException, InterruptedException {
        Scratch.Ended ended = git("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}");
        if (!ended.succeeded() && !ended.err().isBlank()) {
            throw new BadInput("git cannot look up " + ref + " in " + root + ": "
                    + ended.err().strip());
        }
        return ended.succeeded() ? Optional.of(ended.out().strip()) : Optional.empty();
    }

    String requireCommit(String flag, String ref) throws IOException, InterruptedException {
        return commit(ref)
                .orElseThrow(() -> new BadInput(flag + "=" + ref + " is neither a file nor a git ref of " + root));
    }

    boolean hasUncommittedChanges() throws IOException, InterruptedException {
        return !git("--no-optional-locks", "status", "--porcelain", "--untracked-files=no")
                .out()
                .isBlank();
    }

    /** Returns a copy of a file of the work tree, as it was at a commit. */
    Path fileAt(String ref, String commit, Path file) throws IOException, InterruptedException {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        Path tree = scratch.resolve(commit);
        Path copy = tree.resolve(name);
        if (!Files.exists(copy) && git("cat-file", "-e", commit + ":" + name).succeeded()) {
            export(commit, tree, name);
        }
        if (!Files.isRegularFile(copy)) {
            throw new BadInput("--plugin=" + file + " is not committed at " + ref
                    + "; commit it, or measure each version and gate on the result files");
        }
        return copy;
    }

    /** Returns the jar of a commit, which is built once however often it is asked for. */
    Path build(String ref, String commit, Consumer<String> notes) throws IOException, InterruptedException {
        Path tree = scratch.resolve(commit);
        Path jar = tree.resolve(MODULE).resolve("target/baton.jar");
        if (Files.exists(jar)) {
            return jar;
        }
        notes.accept("building " + ref + " (" + commit.substring(0, 10) + ")");
        export(commit, tree, ".");
        List<String> maven =
                List.of("mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", MODULE, "-am", "package");
        Scratch.Ended ended = scratch.run(maven, tree, BUILD_LIMIT);
        if (!ended.succeeded() || !Files.exists(jar)) {
            throw new BadInput(ref + " does not build into " + MODULE + "/target/baton.jar\n"
                    + (ended.out() + ended.err()).lines().limit(ERROR_LINES).collect(Collectors.joining("\n")));
        }
        return jar;
    }

    private void export(String commit, Path tree, String path) throws IOException, InterruptedException {
        Path archive = scratch.resolve(commit + ".zip");
        Scratch.Ended ended =
                git("--literal-pathspecs", "archive", "--format=zip", "--output=" + archive, commit, "--", path);
        if (!ended.succeeded()) {
            throw new BadInput(
                    "git cannot export " + commit + ": " + ended.err().strip());
        }
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = tree.resolve(entry.getName()).normalize();
                if (!file.startsWith(tree)) {
                    throw new BadInput(commit + " has a file outside its tree: " + entry.getName());
                }
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (!entry.isDirectory()) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        Files.copy(in, file);
                    }
                }
            }
        }
    }

    private Scratch.Ended git(String... arguments) throws IOException, InterruptedException {
        return scratch.run(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList(), root, GIT_LIMIT);
    }

    private static Path ownLocation() {
        try {
            return Path.of(Repository.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
