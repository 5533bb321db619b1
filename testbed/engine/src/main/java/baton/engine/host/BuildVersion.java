package baton.engine.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Baton's version and commit, as the build recorded them. */
public final class BuildVersion {
    private BuildVersion() {}

    /** Such as {@code 1.0.0+3f2a9c1}; {@code -dirty} follows if the sources had uncommitted changes. */
    public static String text() {
        Properties build = new Properties();
        try (InputStream in = BuildVersion.class.getResourceAsStream("/baton/build.properties")) {
            if (in != null) {
                build.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String dirty = Boolean.parseBoolean(build.getProperty("git.dirty")) ? "-dirty" : "";
        return build.getProperty("git.build.version", "unknown") + "+"
                + build.getProperty("git.commit.id.abbrev", "unknown") + dirty;
    }
}
