package baton.engine.conform;

import baton.api.BadInput;
import baton.api.Internal;
import baton.api.Isolation;
import baton.api.Names;
import baton.api.Protocol;
import baton.api.Settings;
import baton.engine.plugin.ApiBoundary;
import baton.engine.point.Offers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the contract on a protocol, as {@code ./run.sh conform} does. In a test:
 *
 * <pre>{@code
 * Conformance.of(new NoWait()).schedules(2_000).assertPasses();
 * }</pre>
 *
 * The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}. From JDK 21, opening {@code
 * jdk.internal.vm} as well makes it several times faster.
 */
public final class Conformance {
    /** How many random schedules run unless {@link #schedules} says otherwise. */
    public static final long DEFAULT_SCHEDULES = 5_000;

    private static final long PATIENCE_MILLIS = 10_000;

    private final Protocol protocol;
    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> plugins = new ArrayList<>();
    private List<Isolation> levels;
    private long schedules = DEFAULT_SCHEDULES;
    private long seed = 1;
    private boolean traced;
    private @Nullable Case tracedCase;
    private LongConsumer progress = passed -> {};

    private Conformance(Protocol protocol) {
        this.protocol = protocol;
        levels = protocol.isolationLevels().stream().sorted().toList();
    }

    /** The contract at every level that the protocol offers, with its default options. */
    public static Conformance of(Protocol protocol) {
        return new Conformance(protocol);
    }

    /** Sets one of the protocol's options, by its flag's name without the dashes. Throws {@link BadInput} if wrong. */
    public Conformance option(String name, String value) {
        Offers.requireOption(protocol, name, value);
        options.put(name, value);
        return this;
    }

    /** Runs only this level. Throws {@link BadInput} if the protocol does not offer it. */
    public Conformance isolation(Isolation level) {
        Offers.requireLevel(protocol, level);
        levels = List.of(level);
        return this;
    }

    /** How many random schedules follow the scripted cases, at all levels together. */
    public Conformance schedules(long count) {
        if (count < 0) {
            throw new BadInput("schedules is " + count + "; it must be 0 or more");
        }
        schedules = count;
        return this;
    }

    /** Fixes the random schedules; 1 unless set. */
    public Conformance seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Has the report show each worker's calls, words and waits in one schedule: the one that fails, or else the first
     * random one. With no random schedules, it is the case "lost update".
     */
    public Conformance trace() {
        traced = true;
        return this;
    }

    /** As {@link #trace()}, but a pass shows this scripted case. Throws {@link BadInput} if there is no such case. */
    public Conformance trace(String scriptedCase) {
        tracedCase = Case.named(scriptedCase);
        return trace();
    }

    /** Names a plug-in file in the command that replays a failure. */
    @Internal
    public Conformance plugin(String file) {
        plugins.add(file);
        return this;
    }

    /** Tells the listener, on another thread, how many random schedules have passed. */
    @Internal
    public Conformance onProgress(LongConsumer listener) {
        progress = listener;
        return this;
    }

    /**
     * Runs up to the first failure.
     *
     * @throws BadInput if the protocol synchronises outside the API, or refuses its options
     */
    public Report run() {
        if (levels.isEmpty()) {
            throw new BadInput("protocol " + protocol.name() + " offers no isolation level");
        }
        ApiBoundary.check(protocol);
        Settings settings = new Settings(options);
        Exploration exploration = new Exploration(
                levels.stream()
                        .map(level -> new Subject(protocol, settings, level))
                        .toList(),
                PATIENCE_MILLIS,
                traced);
        return exploration
                .run(seed, schedules, progress)
                .map(failure -> new Report(false, describe(failure, exploration)))
                .orElseGet(
                        () -> new Report(true, (traced ? traceOfPass(exploration) : "") + describePass(exploration)));
    }

    /** Runs it, and throws an {@link AssertionError} with the report if the protocol fails. */
    public void assertPasses() {
        Report report = run();
        if (!report.passed()) {
            throw new AssertionError(report.text());
        }
    }

    private String traceOfPass(Exploration exploration) {
        String level = " at " + Names.of(levels.get(0)) + ":\n";
        Case scripted = tracedCase == null && schedules == 0 ? Case.named("lost update") : tracedCase;
        return scripted != null
                ? "The scripted case \"" + scripted.name() + "\"" + level
                        + exploration.trace(scripted).indent(2) + "\n"
                : "The random schedule of seed " + seed + level
                        + exploration.trace(seed).indent(2) + "\n";
    }

    private String describePass(Exploration exploration) {
        return String.format(
                Locale.ROOT,
                "%s passes at %s: %d scripted cases in %,d orders, and %,d random schedules from seed %d",
                protocol.name(),
                Offers.names(levels),
                Case.ALL.size(),
                exploration.scriptedSchedules(),
                exploration.randomSchedules(),
                seed);
    }

    private String describe(Exploration.Failure failure, Exploration exploration) {
        boolean scripted = failure.scriptedCase() != null;
        List<String> flags = new ArrayList<>(List.of("--protocol=" + protocol.name()));
        plugins.forEach(file -> flags.add("--plugin=" + quoted(file)));
        options.forEach((name, value) -> flags.add("--" + name + "=" + quoted(value)));
        flags.add("--isolation=" + Names.of(failure.level()));
        flags.add(scripted ? "--schedules=0" : "--seed=" + failure.seed() + " --schedules=1");
        String where = scripted
                ? "the scripted case \"" + failure.scriptedCase() + "\""
                : "random schedule " + exploration.randomSchedules() + " (seed " + failure.seed() + ")";
        return protocol.name() + " FAILS at " + Names.of(failure.level()) + " in " + where + ":\n" + failure.account()
                + (traced ? "" : "\n\nWith --trace, the replay shows each worker's calls, words and waits.")
                + "\n\nReplay:\n  ./run.sh conform " + String.join(" ", flags);
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** The verdict of one run. */
    public static final class Report {
        private final boolean passed;
        private final String text;

        private Report(boolean passed, String text) {
            this.passed = passed;
            this.text = text;
        }

        public boolean passed() {
            return passed;
        }

        /** For a person: what ran, or the failure with its seed, a shrunk schedule and the command that replays it. */
        public String text() {
            return text;
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
