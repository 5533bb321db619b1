package baton.cli.report;

import baton.cli.io.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium or Chrome, in which a test opens a page. */
record Browser(Path program) {
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome", "chrome");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1200,900",
            "--virtual-time-budget=600000",
            "--dump-dom");
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final Pattern ANSWER = Pattern.compile("<output id=\"(answer|error)\">([A-Za-z0-9+/=]*)</output>");

    /** Base64 carries the answer through the browser's HTML serialiser unchanged. */
    private static final String PROBE = """
            <script>
            {
              const reply = (id, text) => {
                const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
                document.documentElement.innerHTML = `<output id="${id}">${btoa(bytes.join(""))}</output>`;
              };
              (async () => { %s })().then((text) => reply("answer", text), (error) => reply("error", error.stack));
            }
            </script>
            """;

    /** The browser that {@code CHROME_BIN} names, or the first on {@code PATH}. */
    static Optional<Browser> find() {
        Stream<Path> onPath = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(directory -> NAMES.stream().map(name -> Path.of(directory, name)));
        return Stream.concat(Stream.ofNullable(System.getenv("CHROME_BIN")).map(Path::of), onPath)
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .map(path -> new Browser(path.toAbsolutePath()));
    }

    /** Opens a page, runs {@code body} in it as an async function, and returns the text that this returns. */
    String evaluate(String page, String body) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.resolve("page.html");
            Files.write(file, (page + PROBE.formatted(body)).getBytes(StandardCharsets.UTF_8));
            List<String> command = new ArrayList<>(List.of(program.toString()));
            command.addAll(FLAGS);
            if ("root".equals(System.getProperty("user.name"))) {
                command.add("--no-sandbox"); // Chromium does not start as root with its sandbox.
            }
            command.add("--user-data-dir=" + scratch.resolve("profile"));
            command.add(file.toUri().toString());
            Scratch.Ended ended = scratch.run(command, scratch.resolve(""), LIMIT);
            Matcher answer = ANSWER.matcher(ended.out());
            if (!answer.find()) {
                throw new IllegalStateException(program + " did not open the page (exit " + ended.exit() + ")");
            }
            String text = new String(Base64.getDecoder().decode(answer.group(2)), StandardCharsets.UTF_8);
            if (answer.group(1).equals("error")) {
                throw new IllegalStateException("the page's script failed: " + text);
            }
            return text;
        }
    }
}
