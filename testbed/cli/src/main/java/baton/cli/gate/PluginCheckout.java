package baton.cli.gate;

import baton.cli.io.Scratch;
import baton.engine.plugin.Plugins;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * A plug-in's own repository. There, refs name versions of the plug-in, and this build of Baton runs both.
 *
 * @param files all that {@code --plugin} names, with links resolved. Those outside the repository never change.
 */
record PluginCheckout(Repository repository, List<Path> files) {
    private static final String FLAG = RunOptions.PLUGIN + "=";

    /**
     * The repository around the current directory if it holds one of the files, or else the first that does. Nothing if
     * the gate runs in a checkout of Baton, whose refs are then meant.
     */
    static Optional<PluginCheckout> find(List<Path> plugins, Path directory, Scratch scratch) {
        Optional<Repository> here = Repository.around(real(directory), scratch).findFirst();
        if (here.filter(Repository::isBatons).isPresent()) {
            return Optional.empty();
        }
        List<Path> files =
                plugins.stream().map(file -> real(directory.resolve(file))).toList();
        return files.stream()
                .flatMap(file -> Repository.around(file, scratch).limit(1))
                .filter(repository -> !repository.isBatons())
                .min(Comparator.comparing(repository -> !here.equals(Optional.of(repository))))
                .map(repository -> new PluginCheckout(repository, files));
    }

    /** The text of {@code --plugin} for the files as they were at a ref. */
    String at(String flag, String ref, Consumer<String> notes) throws IOException, InterruptedException {
        String commit = repository.requireCommit(flag, ref);
        StringJoiner copies = new StringJoiner(",");
        for (Path file : files) {
            boolean inside =
                    Repository.around(file, repository.scratch()).findFirst().equals(Optional.of(repository));
            Path copy = inside ? repository.fileAt(ref, commit, file) : file;
            if (inside) {
                String sha256 = Plugins.sha256(copy);
                boolean edited = repository.commit("HEAD").equals(Optional.of(commit))
                        && Files.exists(file)
                        && !Plugins.sha256(file).equals(sha256);
                notes.accept(ref + " has " + file + " with the SHA-256 " + sha256
                        + (edited ? "; its uncommitted changes are not measured" : ""));
            }
            copies.add(copy.toString());
        }
        return copies.toString();
    }

    /** A build that runs with these plug-ins, in place of those that its flags name. */
    static Build running(String plugins, Build baton) {
        return flags -> baton.run(flags.stream()
                .map(flag -> flag.startsWith(FLAG) ? FLAG + plugins : flag)
                .toList());
    }

    /** A file that the work tree has lost may still be in both commits. */
    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }
}
