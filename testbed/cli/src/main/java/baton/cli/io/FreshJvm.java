package baton.cli.io;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The command that starts Baton in a new JVM, with this JVM's java and flags. Baton's arguments follow it. */
public final class FreshJvm {
    /** A jar's manifest opens this too, but counts only with {@code -jar}. */
    private static final String OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

    private FreshJvm() {}

    public static List<String> of(Path jar) {
        return java("-jar", jar.toAbsolutePath().toString());
    }

    public static List<String> ofThisBuild() {
        return ownJar().map(FreshJvm::of).orElseGet(() -> java(OPENS, "-cp", classPath(), "baton.cli.Main"));
    }

    /** Runs a copy of the jar, so that a rebuild meanwhile changes nothing. */
    public static List<String> ofThisBuild(Scratch scratch) throws IOException {
        Optional<Path> jar = ownJar();
        return jar.isEmpty() ? ofThisBuild() : of(Files.copy(jar.get(), scratch.resolve("baton.jar")));
    }

    private static Optional<Path> ownJar() {
        return Optional.of(classPath())
                .filter(path -> !path.contains(File.pathSeparator))
                .map(Path::of)
                .filter(Files::isRegularFile);
    }

    private static String classPath() {
        return System.getProperty("java.class.path");
    }

    private static List<String> java(String... program) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(program));
        return command;
    }
}
